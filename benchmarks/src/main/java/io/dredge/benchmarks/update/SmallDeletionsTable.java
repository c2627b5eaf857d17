package io.dredge.benchmarks.update;

import static java.util.Objects.requireNonNull;

import io.dredge.benchmarks.data.Workload;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Sample;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.benchmarks.harness.Size;
import io.dredge.benchmarks.harness.Subject;
import io.dredge.sail.Algorithm;
import io.dredge.sail.Status;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Statement;

/** The paper's Table 1: each algorithm deletes the same batches of 1,000 random triples. */
public final class SmallDeletionsTable implements Scenario {
  /**
   * An algorithm stops repeating once it has used this much time, and has had its least number of
   * batches.
   */
  private static final long PATIENCE_MILLIS = 4000;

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
      if (name.contains(bench.only())) {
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
    Map<Algorithm, Sample> times = new EnumMap<>(Algorithm.class);
    StringBuilder row = new StringBuilder("| " + workload.name());
    for (Algorithm algorithm : Algorithm.values()) {
      try (Subject dredge = workload.open(algorithm)) {
        dredge.load(workload.all());
        if (algorithm == Algorithm.AUTO) {
          Status status = dredge.sail().status();
          row.append(" | ")
              .append(status.explicit())
              .append(" | ")
              .append(status.inferred())
              .append(" | ")
              .append(status.rules())
              .append(" | ")
              .append(status.strata());
        }
        times.put(algorithm, time(bench, dredge, batches, expected));
        row.append(" | ").append(requireNonNull(times.get(algorithm)).in("ms"));
      }
    }
    double auto = requireNonNull(times.remove(Algorithm.AUTO)).median();
    double ratio = auto / times.values().stream().mapToDouble(Sample::median).min().orElseThrow();
    bench.out().println(row + " | " + Sample.number(ratio) + (ratio > 1.5 ? " MISSED" : "") + " |");
  }

  /**
   * A fast algorithm goes through the batches several times to warm up. A slow one is warm after
   * the check.
   */
  private static Sample time(
      Bench bench, Subject dredge, List<List<Statement>> batches, List<Long> expected)
      throws Exception {
    double first = dredge.remove(batches.get(0));
    Bench.checkEqual(expected, dredge.fingerprint(), "the store after a deletion");
    first += dredge.add(batches.get(0));
    int affordable = (int) (PATIENCE_MILLIS / first);
    if (affordable < batches.size() || bench.size() == Size.TINY) {
      return Deletions.time(
          dredge,
          batches.subList(0, Math.min(batches.size(), Math.max(affordable, bench.repeats()))),
          0);
    }
    for (int pass = Math.min(8, affordable / batches.size()); pass > 1; pass--) {
      Deletions.time(dredge, batches, 0);
    }
    return Deletions.time(dredge, batches, 0);
  }
}
