package io.dredge.server.route;

import io.dredge.sail.Status;
import io.dredge.server.catalog.Catalog;
import io.dredge.server.catalog.UnopenedRepository;
import io.dredge.server.http.Exchange;
import io.dredge.server.http.Listener;
import io.dredge.server.http.Route;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * {@code /metrics}, for Prometheus. No label is a client's to choose, so their number is bounded.
 */
public final class MetricsRoute implements Route, Listener.Observer {
  private static final Set<String> METHODS =
      Set.of("GET", "HEAD", "POST", "PUT", "DELETE", "OPTIONS");
  private static final Duration[] BUCKETS =
      IntStream.of(1, 5, 25, 100, 500, 2500, 10_000, 60_000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private record Series(String method, String route, int status) {}

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Map<Series, Timer> timers = new ConcurrentHashMap<>();
  private final Map<MultiGauge, Function<Status, Number>> byRepository = new LinkedHashMap<>();
  private final Backend backend;

  public MetricsRoute(Backend backend) {
    this.backend = backend;
    new JvmMemoryMetrics().bindTo(registry);
    new JvmThreadMetrics().bindTo(registry);
    new ProcessorMetrics().bindTo(registry);
    new UptimeMetrics().bindTo(registry);
    Gauge.builder("dredge.queries.running", backend.watchdog()::count).register(registry);
    Gauge.builder("dredge.transactions.open", backend.transactions()::count).register(registry);
    Catalog catalog = backend.catalog();
    Gauge.builder(
            "dredge.repositories.unopened",
            () -> catalog.entries().stream().filter(UnopenedRepository.class::isInstance).count())
        .register(registry);
    gauge("dredge.commit", "The number of the latest commit", Status::commit);
    gauge("dredge.triples.explicit", "Asserted statements", Status::explicit);
    gauge("dredge.triples.inferred", "Inferred triples", Status::inferred);
    gauge("dredge.rules", "Rules in force", Status::rules);
    gauge(
        "dredge.last.commit.seconds",
        "The time that the latest commit took",
        status -> status.lastCommit().millis() / 1000);
  }

  private void gauge(String name, String description, Function<Status, Number> value) {
    byRepository.put(MultiGauge.builder(name).description(description).register(registry), value);
  }

  @Override
  public void answered(String method, String pattern, int status, Duration taken) {
    Series series = new Series(METHODS.contains(method) ? method : "other", pattern, status);
    timers.computeIfAbsent(series, this::timer).record(taken);
  }

  private Timer timer(Series series) {
    return Timer.builder("dredge.http.requests")
        .tag("method", series.method())
        .tag("route", series.route())
        .tag("status", Integer.toString(series.status()))
        .serviceLevelObjectives(BUCKETS)
        .register(registry);
  }

  @Override
  public void handle(Exchange exchange) throws IOException {
    exchange.stream("text/plain; version=0.0.4; charset=utf-8")
        .write(scrape().getBytes(StandardCharsets.UTF_8));
  }

  private synchronized String scrape() {
    Map<String, Status> statuses = new TreeMap<>();
    backend.catalog().hosted().forEach(each -> statuses.put(each.id(), each.sail().status()));
    byRepository.forEach(
        (gauge, value) -> {
          List<MultiGauge.Row<?>> rows = new ArrayList<>();
          statuses.forEach(
              (id, status) ->
                  rows.add(MultiGauge.Row.of(Tags.of("repository", id), value.apply(status))));
          gauge.register(rows, true);
        });
    return registry.scrape();
  }
}
