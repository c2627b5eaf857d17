package io.dredge.server.route;

import io.dredge.server.access.Gate;
import io.dredge.server.http.Listener;
import io.dredge.server.http.RequestLimits;
import io.dredge.server.http.Router;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** A running server: the routes on a port, over a catalog. */
public final class Server implements Closeable {
  private static final long EXPIRY_MILLIS = 50;

  private final Listener listener;
  private final Backend backend;
  private final Router router;
  private volatile boolean closed;

  /** Starts to answer. Closing the server closes the listener and all of the backend. */
  public Server(
      Listener listener, Backend backend, Gate gate, RequestLimits limits, boolean logRequests) {
    this.listener = listener;
    this.backend = backend;
    router = new Router(gate, limits);
    MetricsRoute metrics = new MetricsRoute(backend);
    Routes.addTo(router, backend, limits, metrics);
    listener.start(router, metrics, logRequests);
    Thread expiry = new Thread(this::expireTransactions, "dredge-expiry");
    expiry.setDaemon(true);
    expiry.start();
  }

  /**
   * An executor's thread would die if a query ran the heap out, and locks would be held for ever.
   */
  private void expireTransactions() {
    while (!closed) {
      try {
        Thread.sleep(EXPIRY_MILLIS);
        backend.transactions().expire();
      } catch (InterruptedException e) {
        return;
      } catch (OutOfMemoryError e) {
        LockSupport.parkNanos(EXPIRY_MILLIS * 1_000_000);
      }
    }
  }

  public int port() {
    return listener.port();
  }

  public List<Router.Entry> routes() {
    return router.entries();
  }

  /** Whether any listed work has not ended. */
  public boolean isBusy() {
    return !backend.watchdog().jobs().isEmpty();
  }

  /** Cancels all work, lets its answers go out, and closes the stores. */
  @Override
  public void close() throws IOException {
    closed = true;
    backend.watchdog().stopAll();
    backend.catalog().hosted().forEach(repository -> repository.changes().close());
    backend.catalog().hosted().forEach(backend.transactions()::finishAll);
    listener.close();
    backend.watchdog().close();
    try {
      backend.catalog().close();
    } finally {
      backend.reach().close();
    }
  }
}
