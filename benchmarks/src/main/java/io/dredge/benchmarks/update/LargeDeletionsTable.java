package io.dredge.benchmarks.update;

import static java.util.Objects.requireNonNull;

import io.dredge.benchmarks.data.DataSource;
import io.dredge.benchmarks.data.Workload;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Sample;
import io.dredge.benchmarks.harness.Scale;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.benchmarks.harness.Subject;
import io.dredge.sail.Algorithm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Statement;

/**
 * The paper's Table 2: for each algorithm, the first share of deleted triples at which a fresh
 * materialisation of the rest is faster, and all times at the share where that happens to DRed^c.
 */
public final class LargeDeletionsTable implements Scenario {
  private static final List<Algorithm> INCREMENTAL =
      List.of(Algorithm.AUTO, Algorithm.DRED_C, Algorithm.BF_C, Algorithm.DRED, Algorithm.BF);

  @Override
  public void run(Bench bench) throws Exception {
    bench
        .out()
        .println(
            "| Workload | Recomputing wins from, in % ("
                + INCREMENTAL.stream().map(Algorithm::toString).collect(Collectors.joining(", "))
                + ") | Share | "
                + Arrays.stream(Algorithm.values())
                    .map(Algorithm::toString)
                    .collect(Collectors.joining(" | "))
                + " | auto / best |");
    bench.out().println("|---".repeat(4 + Algorithm.values().length) + "|");
    for (String name : Workload.NAMES) {
      if (bench.selects(name)) {
        new Row(bench, Workload.named(name, bench)).print();
      }
    }
  }

  private static final class Row {
    private final Bench bench;
    private final Workload workload;
    private final List<Integer> shares;
    private final List<Statement> shuffled = new ArrayList<>();
    private final Map<Integer, List<Long>> fingerprints = new HashMap<>();
    private final Map<List<Object>, Sample> times = new HashMap<>();

    Row(Bench bench, Workload workload) {
      this.bench = bench;
      this.workload = workload;
      shares = bench.size().of(List.of(50), List.of(10, 50, 90), List.of(1, 5, 10, 25, 50, 75, 90));
      workload.data().accept(shuffled::add);
      Collections.shuffle(shuffled, new Random(2));
    }

    void print() throws Exception {
      if (bench.size() != Scale.TINY) {
        once(Algorithm.AUTO, shares.get(1)); // To warm up.
      }
      List<String> crossings = new ArrayList<>();
      int share = 0;
      for (Algorithm algorithm : INCREMENTAL) {
        int crossing = crossing(algorithm);
        crossings.add(crossing == shares.size() ? "never" : shares.get(crossing).toString());
        share =
            algorithm == Algorithm.DRED_C
                ? shares.get(Math.min(crossing, shares.size() - 1))
                : share;
      }
      repeatBesideTheBest(share);
      StringBuilder row =
          new StringBuilder(
              "| " + workload.name() + " | " + String.join(", ", crossings) + " | " + share + "%");
      double best = Double.MAX_VALUE;
      for (Algorithm algorithm : Algorithm.values()) {
        row.append(" | ").append(sample(algorithm, share));
        best = algorithm == Algorithm.AUTO ? best : Math.min(best, time(algorithm, share));
      }
      double ratio = time(Algorithm.AUTO, share) / best;
      bench
          .out()
          .println(row + " | " + Sample.number(ratio) + (ratio > 1.5 ? " MISSED" : "") + " |");
    }

    /** By bisection, as the incremental time grows with the share and the other falls. */
    private int crossing(Algorithm algorithm) throws Exception {
      int low = 0;
      int high = shares.size();
      while (low < high) {
        int middle = (low + high) / 2;
        if (time(algorithm, shares.get(middle)) > time(Algorithm.RECOMPUTE, shares.get(middle))) {
          high = middle;
        } else {
          low = middle + 1;
        }
      }
      return low;
    }

    /**
     * Each run needs a fresh load, so only the two algorithms that the ratio compares are repeated.
     * They take turns.
     */
    private void repeatBesideTheBest(int share) throws Exception {
      Algorithm best = Algorithm.RECOMPUTE;
      for (Algorithm algorithm : INCREMENTAL) {
        best =
            algorithm != Algorithm.AUTO && time(algorithm, share) < time(best, share)
                ? algorithm
                : best;
      }
      for (int turn = 1; turn < bench.repeats(); turn++) {
        sample(Algorithm.AUTO, share).add(once(Algorithm.AUTO, share));
        sample(best, share).add(once(best, share));
      }
    }

    private double time(Algorithm algorithm, int share) throws Exception {
      return sample(algorithm, share).median();
    }

    private Sample sample(Algorithm algorithm, int share) throws Exception {
      List<Object> key = List.of(algorithm, share);
      if (!times.containsKey(key)) {
        times.put(key, Bench.sample(0, 1, () -> once(algorithm, share)));
      }
      return requireNonNull(times.get(key));
    }

    /** The commit alone, on a fresh store. */
    private double once(Algorithm algorithm, int share) throws Exception {
      try (Subject dredge = workload.open(algorithm)) {
        dredge.load(workload.ontology().plus(DataSource.of(shuffled)));
        dredge.connection().begin();
        dredge
            .connection()
            .remove(shuffled.subList(0, (int) ((long) shuffled.size() * share / 100)));
        dredge.connection().commit();
        List<Long> fingerprint = dredge.fingerprint();
        Bench.checkEqual(
            fingerprints.computeIfAbsent(share, unknown -> fingerprint),
            fingerprint,
            "the store after a deletion under " + algorithm);
        return dredge.sail().status().lastCommit().millis();
      }
    }
  }
}
