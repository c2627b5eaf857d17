package io.dredge.benchmarks.update;

import static java.util.Objects.requireNonNull;

import io.dredge.benchmarks.data.Workload;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Sample;
import io.dredge.benchmarks.harness.Scale;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.benchmarks.harness.Subject;
import io.dredge.sail.Algorithm;
import io.dredge.sail.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Statement;

/** The paper's Table 1: each algorithm deletes the same batches of 1,000 random triples. */
public final class SmallDeletionsTable implements Scenario {
  /**
   * An algorithm drops out once it has used this much time, and has had its least number of
   * batches.
   */
  private static final long PATIENCE_MILLIS = 3000;

  private static final int MOST_PASSES = 5;

  @Override
  public void run(Bench bench) throws Exception {
    bench
        .out()
        .println(
            "| Workload | Asserted | Inferred | Rules | Strata | "
                + Arrays.stream(Algorithm.values())
                    .map(Algorithm::toString)
                    .collect(Collectors.joining(" | "))
                + " | auto / best |");
    bench.out().println("|---".repeat(6 + Algorithm.values().length) + "|");
    for (String name : Workload.NAMES) {
      if (bench.selects(name)) {
        row(bench, Workload.named(name, bench));
      }
    }
  }

  private static void row(Bench bench, Workload workload) throws Exception {
    List<List<Statement>> batches =
        Deletions.batches(workload.data(), bench.size().of(1, 5, 9), 1000);
    List<Long> expected =
        Rematerialisation.of(
                () -> workload.open(Algorithm.AUTO), workload.all(), batches.get(0), 0, 1)
            .fingerprint();
    Map<Algorithm, Subject> stores = new EnumMap<>(Algorithm.class);
    try {
      for (Algorithm algorithm : Algorithm.values()) {
        Subject dredge = workload.open(algorithm);
        stores.put(algorithm, dredge);
        dredge.load(workload.all());
        Bench.checkEqual(
            expected,
            Deletions.fingerprintWithout(dredge, batches.get(0)),
            "the store after a deletion under " + algorithm);
      }
      if (bench.size() != Scale.TINY) {
        timeInTurn(stores, batches, MOST_PASSES, 0, PATIENCE_MILLIS / 4);
      }
      print(
          bench,
          workload,
          requireNonNull(stores.get(Algorithm.AUTO)).sail().status(),
          timeInTurn(
              stores,
              batches,
              bench.size().of(1, 2, MOST_PASSES),
              bench.repeats(),
              PATIENCE_MILLIS));
    } finally {
      stores.values().forEach(Subject::close);
    }
  }

  /**
   * The algorithms take turns at each batch, so that none meets a colder Java or a busier machine
   * than the others.
   */
  private static Map<Algorithm, Sample> timeInTurn(
      Map<Algorithm, Subject> stores,
      List<List<Statement>> batches,
      int passes,
      int least,
      long patience)
      throws Exception {
    Map<Algorithm, Sample> times = new EnumMap<>(Algorithm.class);
    Map<Algorithm, Double> spent = new EnumMap<>(Algorithm.class);
    for (int turn = 0; turn < passes * batches.size(); turn++) {
      List<List<Statement>> batch = List.of(batches.get(turn % batches.size()));
      for (Map.Entry<Algorithm, Subject> store : stores.entrySet()) {
        if (turn < least || spent.getOrDefault(store.getKey(), 0.0) < patience) {
          Sample sample = times.computeIfAbsent(store.getKey(), algorithm -> new Sample());
          spent.merge(
              store.getKey(),
              Bench.millis(() -> sample.add(Deletions.time(store.getValue(), batch, 0).median())),
              Double::sum);
        }
      }
    }
    return times;
  }

  private static void print(
      Bench bench, Workload workload, Status status, Map<Algorithm, Sample> times) {
    List<Object> cells =
        new ArrayList<>(
            List.of(
                workload.name(),
                status.explicit(),
                status.inferred(),
                status.rules(),
                status.strata()));
    cells.addAll(times.values());
    double auto = requireNonNull(times.remove(Algorithm.AUTO)).median();
    double ratio = auto / times.values().stream().mapToDouble(Sample::median).min().orElseThrow();
    cells.add(Sample.number(ratio) + (ratio > 1.5 ? " MISSED" : ""));
    bench
        .out()
        .println(
            cells.stream().map(Object::toString).collect(Collectors.joining(" | ", "| ", " |")));
  }
}
