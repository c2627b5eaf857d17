package io.dredge.server.catalog;

import io.dredge.sail.DredgeSail;
import io.dredge.server.activity.Job;
import io.dredge.server.activity.Owner;
import io.dredge.server.activity.Watchdog;
import io.dredge.server.fault.Printable;
import io.dredge.server.fault.Refusal;
import io.dredge.store.control.Cancellation;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A stored repository that is still opening, or has failed to. What it asserts can be read
 * meanwhile, and it can be opened with other rules or settings. Once it opens, a {@link
 * HostedRepository} takes its place in the catalog.
 */
public final class UnopenedRepository implements CatalogEntry {
  private static final Logger LOG = LoggerFactory.getLogger(UnopenedRepository.class);
  private static final long POLL_MILLIS = 20;

  /** As much as the thread had that parsed and compiled the rules when they were accepted. */
  private static final long STACK_BYTES = 64L << 20;

  private final String id;
  private final String title;
  private final Consumer<DredgeSail> options;
  private final Catalog catalog;
  private final Watchdog watchdog;

  /** Held by whoever is trying to open the repository, or is deleting it. */
  private final ReentrantLock attempt = new ReentrantLock();

  private final AssertedView view;

  private volatile @Nullable Job opening;
  private volatile String failure = "";
  private volatile boolean retired;

  /** {@code options} has the SAIL of each opening in the background before it starts. */
  UnopenedRepository(
      String id, String title, Consumer<DredgeSail> options, Catalog catalog, Watchdog watchdog) {
    this.options = options;
    this.id = id;
    this.title = title;
    this.catalog = catalog;
    this.watchdog = watchdog;
    view = new AssertedView(id, catalog);
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public String title() {
    return title;
  }

  public boolean isOpening() {
    return opening != null || retired;
  }

  /** Why it is not open. */
  public String reason() {
    Job job = opening;
    if (job != null) {
      return "It has been opening for " + job.age().toSeconds() + " s";
    }
    return retired ? "It has only just opened" : failure;
  }

  /** The answer to a request that needs it open. */
  public Refusal refusal() {
    return Refusal.Kind.UNAVAILABLE.because(
        "The repository '"
            + id
            + "' is not open: "
            + reason()
            + (isOpening() ? "\nTry again later, or stop that with /activity. " : "\n")
            + "Unless its files are damaged, its asserted data can be had from statements?infer=false"
            + " and from backup, and a change of its rules or config opens it anew. It can also be"
            + " deleted");
  }

  @Override
  public void readAsserted(Use use) throws IOException {
    view.lend(use);
  }

  /** Opens it on a thread of its own. */
  void openInBackground() {
    Job job = watchdog.begin("opening", id, Owner.SERVER, "Reading and reasoning");
    opening = job;
    Thread thread = new Thread(null, () -> open(job), "dredge-open-" + id, STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
  }

  private void open(Job job) {
    try (job;
        Job.Span entered = job.enter()) {
      Job.lock(attempt);
      try {
        tryToOpen(options);
      } finally {
        attempt.unlock();
      }
    } catch (RuntimeException | Error e) {
      failure = Refusal.of(e).getMessage();
      if (job.reason() == null) {
        LOG.warn("The repository '{}' cannot be opened: {}", id, Printable.line(failure));
      }
    } finally {
      end(job);
    }
  }

  private synchronized void end(Job job) {
    if (opening == job) {
      opening = null;
    }
    notifyAll();
  }

  private boolean tryToOpen(Consumer<DredgeSail> change) {
    if (retired) {
      return false;
    }
    DredgeSail sail = catalog.sail(id, catalog.mode());
    change.accept(sail);
    sail.init();
    catalog.host(id, title, sail);
    retired = true;
    return true;
  }

  /** Waits until it has opened or failed to, but no longer than this. */
  public synchronized void awaitOpening(Duration patience) {
    long start = System.nanoTime();
    try {
      while (opening != null && System.nanoTime() - start < patience.toNanos()) {
        Cancellation.check();
        wait(POLL_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * Opens it with a change of rules or settings. If the change is refused, an opening that it had
   * to stop starts again.
   *
   * @return false, with nothing done, if it has been opened or deleted meanwhile
   */
  boolean amend(Consumer<DredgeSail> change) {
    boolean stopped = stopOpening("Its opening was stopped for a change of rules or settings");
    try {
      Job.lock(attempt);
      try {
        return tryToOpen(change);
      } finally {
        attempt.unlock();
      }
    } finally {
      if (stopped && !retired) {
        openInBackground();
      }
    }
  }

  private boolean stopOpening(String why) {
    Job job = opening;
    if (job != null) {
      job.cancel(why);
    }
    return job != null;
  }

  /** Waits for all attempts to end, and lets no other begin. The last may have succeeded. */
  void retire(String why) {
    watchdog.cancelAll(id, why);
    attempt.lock();
    try {
      retired = true;
    } finally {
      attempt.unlock();
    }
  }
}
