package io.dredge.benchmarks.query;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import io.dredge.benchmarks.data.Lubm;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Child;
import io.dredge.benchmarks.harness.Clients;
import io.dredge.benchmarks.harness.Sample;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.sail.Ruleset;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Small durable updates from four clients, with reasoning and without. Each enrols a new student or
 * removes the last one.
 */
public final class HttpUpdates implements Scenario {
  private static final String PREFIX = "PREFIX ub: <" + Lubm.NAMESPACE + "> ";

  @Override
  public void run(Bench bench) throws Exception {
    Lubm lubm = Lubm.large(bench);
    Sample reasoning = measure(bench, lubm, Ruleset.OWL2_RL);
    Sample plain = measure(bench, lubm, Ruleset.NONE);
    bench.line("owl2-rl on " + lubm, reasoning.in("updates a second"));
    bench.line("none", plain.in("updates a second"));
    bench.atLeast("owl2-rl / none", reasoning.median() / plain.median(), 0.7);
  }

  private static Sample measure(Bench bench, Lubm lubm, Ruleset ruleset) throws Exception {
    Path folder = Files.createTempDirectory(bench.work(), "data");
    List<String> command =
        Child.dredge(
            "8g",
            "serve",
            "--port",
            "0",
            "--data",
            folder.toString(),
            "--ruleset",
            ruleset.toString(),
            bench.corpus("lubm/univ-bench.owl").toString(),
            lubm.dataFile(bench).toString());
    try (Child server = Child.start(command, bench.work().resolve("server.log"))) {
      URI endpoint = server.address().resolve("/sparql");
      update(endpoint, "INSERT", "check");
      String answer =
          Clients.post(
              endpoint,
              "application/sparql-query",
              PREFIX + "ASK { <urn:bench:check> a ub:Student }");
      Bench.checkEqual(
          ruleset != Ruleset.NONE, answer.contains("true"), "whether a student is inferred");
      AtomicInteger round = new AtomicInteger();
      return Bench.sample(
          bench.size().of(0, 2, 6),
          bench.repeats(),
          () -> {
            int number = round.incrementAndGet();
            return Clients.throughput(
                4,
                Duration.ofMillis(bench.size().of(50, 3000, 5000)),
                (client, turn) ->
                    update(
                        endpoint,
                        turn % 2 == 0 ? "INSERT" : "DELETE",
                        number + "-" + client + "-" + turn / 2));
          });
    } finally {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  private static void update(URI endpoint, String verb, String student) throws IOException {
    Clients.post(
        endpoint,
        "application/sparql-update",
        PREFIX
            + verb
            + " DATA { <urn:bench:"
            + student
            + "> a ub:GraduateStudent ; ub:memberOf <http://www.Department0.University0.edu> ;"
            + " ub:takesCourse <http://www.Department0.University0.edu/GraduateCourse0> }");
  }
}
