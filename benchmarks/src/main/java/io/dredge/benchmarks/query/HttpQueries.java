package io.dredge.benchmarks.query;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.dredge.benchmarks.data.DataSource;
import io.dredge.benchmarks.data.Lubm;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Child;
import io.dredge.benchmarks.harness.Clients;
import io.dredge.benchmarks.harness.Sample;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.benchmarks.harness.Subject;
import io.dredge.benchmarks.peer.Fuseki;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * The selective LUBM queries from 16 clients, beside an in-memory Fuseki that holds the same
 * closure. One server runs at a time.
 */
public final class HttpQueries implements Scenario {
  private static final List<Integer> SELECTIVE = List.of(1, 3, 4, 7, 10, 11, 12);
  private static final String QUERY = "application/sparql-query";

  @Override
  public void run(Bench bench) throws Exception {
    Lubm lubm = Lubm.large(bench);
    List<String> all = Lubm.queries(bench);
    List<String> queries = SELECTIVE.stream().map(number -> all.get(number - 1)).toList();
    Path closure = bench.work().resolve("closure-" + lubm.universities() + ".nt");
    List<Long> rows;
    try (Subject dredge = Subject.dredge()) {
      dredge.load(lubm.all());
      Files.deleteIfExists(closure);
      ((DataSource) dredge::forEach).file(closure);
      rows =
          queries.stream()
              .map(
                  query -> dredge.connection().prepareTupleQuery(query).evaluate().stream().count())
              .toList();
    }
    Sample ours =
        measure(
            bench,
            Child.start(
                Child.dredge(
                    "16g",
                    "serve",
                    "--port",
                    "0",
                    bench.corpus("lubm/univ-bench.owl").toString(),
                    lubm.dataFile(bench).toString()),
                bench.work().resolve("server.log")),
            queries,
            rows);
    bench.line(
        "Dredge, queries " + SELECTIVE + " in turn on " + lubm, ours.in("requests a second"));
    Sample theirs = measure(bench, Fuseki.start("16g", closure, bench.work()), queries, rows);

    bench.line("Fuseki", theirs.in("requests a second"));
    bench.atLeast("Dredge / Fuseki", ours.median() / theirs.median(), 1.5);
  }

  private static Sample measure(Bench bench, Child server, List<String> queries, List<Long> rows)
      throws Exception {
    try (server) {
      URI endpoint = server.address().resolve("/sparql");
      List<Integer> lengths = new ArrayList<>();
      for (int i = 0; i < queries.size(); i++) {
        String answer = Clients.post(endpoint, QUERY, queries.get(i));
        Bench.checkEqual(
            rows.get(i),
            (long) new ObjectMapper().readTree(answer).at("/results/bindings").size(),
            "the number of rows");
        lengths.add(answer.length());
      }
      return Bench.sample(
          bench.size().of(0, 2, 6),
          bench.repeats(),
          () ->
              Clients.throughput(
                  16,
                  Duration.ofMillis(bench.size().of(50, 3000, 5000)),
                  (client, turn) -> {
                    int query = (client + turn) % queries.size();
                    Bench.checkEqual(
                        lengths.get(query),
                        Clients.post(endpoint, QUERY, queries.get(query)).length(),
                        "the length of an answer");
                  }));
    }
  }
}
