package io.dredge.server.http;

import io.dredge.server.fault.Printable;
import io.dredge.server.fault.Refusal;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.NanoTime;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Jetty on one port. It binds at once, so that a busy port is found before any data is loaded. */
public final class Listener implements AutoCloseable {
  /**
   * Parsers recurse as deep as {@code --max-nesting} allows. Only the part that is used is memory.
   */
  public static final long STACK_BYTES = 64L << 20;

  private static final Logger REQUESTS = LoggerFactory.getLogger("request");
  private static final int THREADS = 256;
  private static final int HEADER_BYTES = 64 * 1024;
  private static final long IDLE_MILLIS = 60_000;
  private static final long STOP_MILLIS = 8_000;

  /** Hears of each request when it has been answered. */
  public interface Observer {
    void answered(String method, String pattern, int status, Duration taken);
  }

  private final Server jetty;
  private final ServerConnector connector;

  /** {@code parked} is how many requests may be waiting at a time for something else to happen. */
  public Listener(InetAddress address, int port, @Nullable Tls tls, int parked) {
    jetty = new Server(threads(THREADS + parked));
    HttpConfiguration configuration = new HttpConfiguration();
    configuration.setSendServerVersion(false);
    configuration.setRequestHeaderSize(HEADER_BYTES);
    configuration.addCustomizer(new SecureRequestCustomizer(false));
    connector =
        new ServerConnector(
            jetty, tls == null ? null : tls.factory(), new HttpConnectionFactory(configuration));
    connector.setHost(address.getHostAddress());
    connector.setPort(port);
    connector.setIdleTimeout(IDLE_MILLIS);
    connector.setShutdownIdleTimeout(100);
    connector.setAcceptQueueSize(1024);
    jetty.addConnector(connector);
    try {
      connector.open();
    } catch (IOException e) {
      String cause = Refusal.sentence(e.getCause() != null ? e.getCause() : e);
      throw Refusal.Kind.CONFLICT.because(
          String.format(
              "Cannot listen on %s port %d: %s. Choose another with --port or --host",
              address.getHostAddress(), port, cause),
          e);
    }
  }

  private static QueuedThreadPool threads(int most) {
    AtomicInteger count = new AtomicInteger();
    return new QueuedThreadPool(most, 4) {
      @Override
      public Thread newThread(Runnable job) {
        return new Thread(null, job, "dredge-http-" + count.incrementAndGet(), STACK_BYTES);
      }
    };
  }

  public int port() {
    return connector.getLocalPort();
  }

  public void start(Handler router, Observer observer, boolean logRequests) {
    jetty.setHandler(new GracefulHandler(router));
    jetty.setStopTimeout(STOP_MILLIS);
    jetty.setErrorHandler(Listener::refuse);
    jetty.setRequestLog(
        (request, response) -> {
          Duration taken = Duration.ofNanos(NanoTime.since(request.getBeginNanoTime()));
          if (request.getAttribute(Router.PATTERN) instanceof String pattern) {
            observer.answered(request.getMethod(), pattern, response.getStatus(), taken);
          } else {
            observer.answered(request.getMethod(), "none", response.getStatus(), taken);
          }
          if (logRequests && REQUESTS.isInfoEnabled()) {
            REQUESTS.info(line(request, response, taken));
          }
        });
    try {
      jetty.start();
    } catch (Exception e) {
      throw Refusal.Kind.FAILED.because("Cannot start the server: " + Refusal.sentence(e), e);
    }
  }

  /** The query string is left out, since it holds users' data. */
  private static String line(Request request, Response response, Duration taken) {
    Object user = request.getAttribute(Router.USER);
    return Printable.line(
        String.join(
            " ",
            Request.getRemoteAddr(request),
            user == null || user.equals("") ? "-" : user.toString(),
            request.getMethod(),
            request.getHttpURI().getPath(),
            Integer.toString(response.getStatus()),
            Response.getContentBytesWritten(response) + "B",
            taken.toMillis() + "ms"));
  }

  /** Answers what Jetty itself refuses, such as a malformed request line. */
  private static boolean refuse(Request request, Response response, Callback callback) {
    int status = response.getStatus();
    String message = HttpStatus.getMessage(status);
    if (status == 414 || status == 431) {
      message = "The URL and headers pass the limit of " + HEADER_BYTES + " bytes. Use POST";
    } else if (status < 500
        && request.getAttribute(ErrorHandler.ERROR_MESSAGE) instanceof String why) {
      message = why;
    }
    // Jetty may drop the connection after these. The client must be told, or its next request is
    // lost.
    response.getHeaders().put(HttpHeader.CONNECTION, "close");
    Router.refuse(status, message, response, callback);
    return true;
  }

  /** Takes no more requests, and gives those in hand a few seconds to finish. */
  @Override
  public void close() {
    try {
      jetty.stop();
    } catch (Exception e) {
      REQUESTS.warn("Requests were cut off: {}", Refusal.sentence(e));
    } finally {
      connector.close();
    }
  }
}
