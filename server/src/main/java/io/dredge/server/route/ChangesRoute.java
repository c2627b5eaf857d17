package io.dredge.server.route;

import com.fasterxml.jackson.core.JsonGenerator;
import io.dredge.sail.Change;
import io.dredge.sail.Triple;
import io.dredge.server.catalog.ChangeLog;
import io.dredge.server.catalog.HostedRepository;
import io.dredge.server.fault.Refusal;
import io.dredge.server.http.Exchange;
import io.dredge.server.http.Parameters;
import io.dredge.server.http.RequestLimits;
import io.dredge.server.http.Route;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.function.Predicate;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** {@code changes}: each commit's net change, as server-sent events. */
final class ChangesRoute implements Route {
  private static final Duration PATIENCE = Duration.ofMillis(500);

  /** A comment now and then keeps proxies from closing a quiet stream. */
  private static final int WAITS_BETWEEN_COMMENTS = 30;

  private final Backend backend;
  private final Semaphore room;

  ChangesRoute(Backend backend, RequestLimits limits) {
    this.backend = backend;
    room = new Semaphore(limits.subscribers());
  }

  @Override
  public void handle(Exchange exchange) throws IOException {
    HostedRepository repository = backend.repository(exchange);
    long since = since(exchange, repository.sail().status().commit());
    repository.changes().checkKept(since);
    Predicate<Triple> filter = filter(exchange.parameters());
    long limit = exchange.parameters().number("limit", Long.MAX_VALUE);
    if (!room.tryAcquire()) {
      throw Refusal.Kind.UNAVAILABLE.because(
          "The limit of "
              + exchange.limits().subscribers()
              + " subscribers has been reached (--max-subscribers)");
    }
    try {
      OutputStream out = exchange.stream("text/event-stream");
      if (!exchange.method().equals("HEAD")) {
        follow(exchange, out, repository.changes(), since, filter, limit);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      room.release();
    }
  }

  private static long since(Exchange exchange, long latest) {
    String resumed = exchange.header("Last-Event-ID");
    long since =
        resumed != null && !resumed.isEmpty()
            ? Parameters.parseNumber(resumed, "Last-Event-ID")
            : exchange.parameters().number("since", latest);
    if (since > latest) {
      throw Refusal.Kind.GONE.because(
          "There has been no commit "
              + since
              + " here: the latest is "
              + latest
              + ". Read the repository again");
    }
    return since;
  }

  private static @Nullable Predicate<Triple> filter(Parameters parameters) {
    Value subject = parameters.term("subj", Value.class);
    Value predicate = parameters.term("pred", Value.class);
    Value object = parameters.term("obj", Value.class);
    if (subject == null && predicate == null && object == null) {
      return null;
    }
    return triple ->
        (subject == null || subject.equals(triple.subject()))
            && (predicate == null || predicate.equals(triple.predicate()))
            && (object == null || object.equals(triple.object()));
  }

  private static void follow(
      Exchange exchange,
      OutputStream out,
      ChangeLog log,
      long since,
      @Nullable Predicate<Triple> filter,
      long limit)
      throws IOException, InterruptedException {
    exchange.setHeader("X-Accel-Buffering", "no");
    // An id without data is no event, but it is what a client sends when it reconnects.
    write(": following from commit " + since + "\nid: " + since + "\n\n", out);
    long sent = since;
    for (int waits = 1; !log.isClosed() && !exchange.isClientGone(); waits++) {
      exchange.push();
      Change change;
      try {
        change = log.after(sent, PATIENCE);
      } catch (Refusal fellBehind) {
        write("event: gone\ndata: " + fellBehind.getMessage() + "\n\n", out);
        return;
      }
      if (change != null) {
        sent = change.commit();
        write("id: " + sent + "\ndata: ", out);
        try (JsonGenerator json = Json.FACTORY.createGenerator(out)) {
          Json.change(change, filter, limit, json);
        }
        write("\n\n", out);
        waits = 0;
      } else if (waits % WAITS_BETWEEN_COMMENTS == 0) {
        write(":\n\n", out);
      }
    }
  }

  private static void write(String text, OutputStream out) throws IOException {
    out.write(text.getBytes(StandardCharsets.UTF_8));
  }
}
