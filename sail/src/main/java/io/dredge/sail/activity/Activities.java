package io.dredge.sail.activity;

import io.dredge.sail.Activity;
import io.dredge.store.control.Cancellation;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** What one SAIL is doing. */
public final class Activities {
  /** One piece of work, listed until it is closed. */
  public final class Running implements Activity, AutoCloseable {
    private final long id = ids.incrementAndGet();
    private final long start = System.nanoTime();
    private final Cancellation cancellation = new Cancellation();
    private final String kind;
    private final Supplier<String> text;
    private final Runnable whenCancelled;

    private Running(String kind, Supplier<String> text, Runnable whenCancelled) {
      this.kind = kind;
      this.text = text;
      this.whenCancelled = whenCancelled;
    }

    public Cancellation cancellation() {
      return cancellation;
    }

    @Override
    public long id() {
      return id;
    }

    @Override
    public String kind() {
      return kind;
    }

    @Override
    public Duration elapsed() {
      return Duration.ofNanos(System.nanoTime() - start);
    }

    @Override
    public String text() {
      return text.get();
    }

    @Override
    public void cancel() {
      if (running.containsKey(id)) {
        cancellation.cancel("The " + kind + " was cancelled");
        whenCancelled.run();
      }
    }

    @Override
    public void close() {
      running.remove(id);
    }
  }

  private final AtomicLong ids = new AtomicLong();
  private final Map<Long, Running> running = new ConcurrentHashMap<>();

  /** Any thread may call {@code text}. */
  public Running start(String kind, Supplier<String> text) {
    return start(kind, text, () -> {});
  }

  /** The same for work that has something to let go of, even if no thread is doing it. */
  public Running start(String kind, Supplier<String> text, Runnable whenCancelled) {
    Running work = new Running(kind, text, whenCancelled);
    running.put(work.id, work);
    return work;
  }

  /** The oldest first. */
  public List<Activity> list() {
    return running.values().stream()
        .<Activity>map(work -> work)
        .sorted(Comparator.comparingLong(Activity::id))
        .toList();
  }
}
