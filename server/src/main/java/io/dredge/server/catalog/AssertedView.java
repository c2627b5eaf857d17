package io.dredge.server.catalog;

import io.dredge.sail.OpenMode;
import io.dredge.server.activity.Job;
import java.io.IOException;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A stored repository without its inferences. Those who use it at the same time share one copy, and
 * it takes no memory in between.
 */
final class AssertedView {
  private final String id;
  private final Catalog catalog;
  private final ReentrantLock reading = new ReentrantLock();
  private volatile @Nullable HostedRepository copy;
  private int users;

  AssertedView(String id, Catalog catalog) {
    this.id = id;
    this.catalog = catalog;
  }

  void lend(CatalogEntry.Use use) throws IOException {
    synchronized (this) {
      users++;
    }
    try {
      use.of(copy());
    } finally {
      leave();
    }
  }

  private HostedRepository copy() {
    Job.lock(reading);
    try {
      HostedRepository shared = copy;
      if (shared == null) {
        shared = new HostedRepository(id, "", catalog.sail(id, OpenMode.ASSERTED_ONLY), catalog);
        copy = shared;
      }
      return shared;
    } finally {
      reading.unlock();
    }
  }

  private synchronized void leave() {
    HostedRepository shared = copy;
    if (--users == 0 && shared != null) {
      copy = null;
      shared.close();
    }
  }
}
