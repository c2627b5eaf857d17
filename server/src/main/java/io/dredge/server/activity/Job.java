package io.dredge.server.activity;

import io.dredge.server.fault.Refusal;
import io.dredge.store.control.Cancellation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A piece of work that is listed, and can be cancelled, until it is closed. */
public final class Job implements AutoCloseable {
  private static final ThreadLocal<@Nullable Job> CURRENT = new ThreadLocal<>();
  private static final int LONGEST_TEXT = 2000;
  private static final long LOCK_MILLIS = 20;

  /** A stretch of work. Closing it ends the stretch. */
  public interface Span extends AutoCloseable {
    @Override
    void close();
  }

  private static final class Wait {
    final Runnable abort;
    int ticks;

    Wait(Runnable abort) {
      this.abort = abort;
    }
  }

  /** Random, so that an id from before a restart names nothing. */
  private final String id = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());

  private final long start = System.nanoTime();
  private final Cancellation cancellation = new Cancellation();
  private final String repository;
  private final Owner owner;
  private final Consumer<Job> unlist;
  private final List<Wait> waits = new ArrayList<>();
  private volatile String kind;
  private volatile String text = "";
  private @Nullable BooleanSupplier clientGone;
  private boolean closed;

  Job(String kind, String repository, Owner owner, Consumer<Job> unlist) {
    this.kind = kind;
    this.repository = repository;
    this.owner = owner;
    this.unlist = unlist;
  }

  public String id() {
    return id;
  }

  public String kind() {
    return kind;
  }

  public String repository() {
    return repository;
  }

  public Owner owner() {
    return owner;
  }

  public String text() {
    return text;
  }

  public Duration age() {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  /** Says what the work is, once more is known. A long text is cut. */
  public void describe(String newKind, String newText) {
    kind = newKind;
    text =
        newText.length() <= LONGEST_TEXT
            ? newText
            : newText.substring(0, newText.offsetByCodePoints(LONGEST_TEXT + 1, -1)) + "...";
  }

  /** Asks the work to stop, unless it has ended. The first reason stands. */
  public synchronized void cancel(String why) {
    if (!closed) {
      cancellation.cancel(why);
    }
  }

  /** Why it was cancelled, or null if it was not. */
  public @Nullable String reason() {
    return cancellation.reason();
  }

  /** Makes this the calling thread's work, inside whatever that is doing. */
  public Span enter() {
    Job outer = CURRENT.get();
    Cancellation.Scope scope = cancellation.enter();
    CURRENT.set(this);
    return () -> {
      CURRENT.set(outer);
      scope.close();
    };
  }

  /**
   * Marks a wait of the calling thread's work that cannot see a cancellation, such as one on a
   * socket. If cancelled work lingers in it, {@code abort} is run from time to time on another
   * thread, but never once the span has been closed.
   */
  public static Span waiting(Runnable abort) {
    Job job = CURRENT.get();
    if (job == null) {
      return () -> {};
    }
    Wait wait = new Wait(abort);
    synchronized (job) {
      job.waits.add(wait);
    }
    return () -> {
      synchronized (job) {
        job.waits.remove(wait);
      }
    };
  }

  /** Takes a lock, unless the calling thread's work is cancelled first. */
  public static void lock(Lock lock) {
    try {
      while (!lock.tryLock(LOCK_MILLIS, TimeUnit.MILLISECONDS)) {
        Cancellation.check();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Refusal.Kind.UNAVAILABLE.because("The work was interrupted", e);
    }
  }

  /** Says how to tell that the client has gone. After null, the last way is not used again. */
  public synchronized void watchClient(@Nullable BooleanSupplier isGone) {
    clientGone = isGone;
  }

  /** Throws if the calling thread's work has been cancelled, or its client has gone by now. */
  public static void checkWanted() {
    Job job = CURRENT.get();
    if (job != null) {
      job.probeClient();
    }
    Cancellation.check();
  }

  synchronized void probeClient() {
    if (clientGone != null && clientGone.getAsBoolean()) {
      cancel("Stopped because the client went away");
    }
  }

  /** Aborts each wait that cancelled work has been in for another so many calls. */
  void abortWaits(int patience) {
    List<Wait> now;
    synchronized (this) {
      now = List.copyOf(waits);
    }
    for (Wait wait : now) {
      synchronized (this) {
        if (++wait.ticks % patience == 0 && waits.contains(wait)) {
          wait.abort.run();
        }
      }
    }
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      clientGone = null;
      waits.clear();
    }
    unlist.accept(this);
  }
}
