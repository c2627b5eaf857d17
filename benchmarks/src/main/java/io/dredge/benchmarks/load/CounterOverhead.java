package io.dredge.benchmarks.load;

import io.dredge.benchmarks.data.Lubm;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Sample;
import io.dredge.benchmarks.harness.Scale;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.benchmarks.harness.Subject;
import io.dredge.sail.Algorithm;
import io.dredge.sail.Ruleset;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Materialising with both counters (dred-c) and with none (dred), by the same rules and plans. */
public final class CounterOverhead implements Scenario {
  @Override
  public void run(Bench bench) throws Exception {
    Lubm lubm = Lubm.large(bench);
    Sample with = new Sample();
    Sample without = new Sample();
    Set<Long> inferred = new HashSet<>();
    for (int round = bench.size() == Scale.TINY ? 0 : -1;
        round < bench.size().of(1, 3, 5);
        round++) {
      for (Algorithm algorithm : List.of(Algorithm.DRED_C, Algorithm.DRED)) {
        System.gc();
        try (Subject dredge = Subject.dredge(Ruleset.OWL2_RL, algorithm, "")) {
          double millis = dredge.materialise(lubm.all());
          inferred.add(dredge.inferred());
          if (round >= 0) {
            (algorithm == Algorithm.DRED ? without : with).add(millis);
          }
        }
      }
    }
    Bench.checkEqual(1, inferred.size(), "the number of different results");
    bench.line("Materialising " + lubm + " with both counters", with);
    bench.line("Without", without);
    bench.atMost("With / without", with.median() / without.median(), 1.1);
  }
}
