package io.dredge.server.route;

import com.fasterxml.jackson.core.JsonGenerator;
import io.dredge.server.access.Role;
import io.dredge.server.activity.Job;
import io.dredge.server.activity.Owner;
import io.dredge.server.fault.Refusal;
import io.dredge.server.http.Exchange;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** {@code /activity}: what runs or waits now. A reader sees and cancels only their own. */
record ActivityRoute(Backend backend) {
  private record Row(Job job, Duration age) {}

  void list(Exchange exchange) throws IOException {
    List<Row> oldestFirst =
        visible(exchange)
            .map(job -> new Row(job, job.age()))
            .sorted(Comparator.comparing(Row::age).reversed())
            .toList();
    try (JsonGenerator json = Json.answer(exchange)) {
      json.writeStartObject();
      json.writeArrayFieldStart("activity");
      for (Row row : oldestFirst) {
        Job job = row.job();
        json.writeStartObject();
        json.writeStringField("id", job.id());
        json.writeStringField("kind", job.kind());
        json.writeStringField("repository", job.repository());
        json.writeStringField("user", job.owner().user());
        json.writeNumberField("seconds", (double) row.age().toMillis() / 1000);
        json.writeStringField("text", job.text());
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
  }

  void cancel(Exchange exchange) {
    exchange.caller().requireOwnOrigin();
    String id = exchange.segment("activity");
    String user = exchange.caller().name();
    visible(exchange)
        .filter(job -> job.id().equals(id))
        .findAny()
        .orElseThrow(
            () ->
                Refusal.Kind.NOT_FOUND.because(
                    "There is no activity '" + id + "' that you may see. It may have ended"))
        .cancel(
            "Cancelled" + (user.isEmpty() ? "" : " by " + user) + " with DELETE /activity/" + id);
  }

  private Stream<Job> visible(Exchange exchange) {
    boolean all = exchange.caller().may(Role.WRITE);
    Owner caller = exchange.owner();
    return backend.watchdog().jobs().stream().filter(job -> all || caller.isSameUser(job.owner()));
  }
}
