package io.dredge.benchmarks.update;

import io.dredge.benchmarks.data.Workload;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Sample;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.benchmarks.harness.Subject;
import io.dredge.sail.Algorithm;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.Statement;

/**
 * SSPE, where the counters replace backward matching that built-ins make slow. With {@code --only
 * paper} it has the paper's size, at which dred takes minutes.
 */
public final class PathEnumeration implements Scenario {
  @Override
  public void run(Bench bench) throws Exception {
    Workload sspe =
        Workload.sspe(bench.only().equals("paper") ? 100_000 : bench.size().of(60, 2000, 10_000));
    List<List<Statement>> batches = Deletions.batches(sspe.data(), bench.repeats(), 1000);
    List<Long> expected =
        Rematerialisation.of(() -> sspe.open(Algorithm.AUTO), sspe.all(), batches.get(0), 0, 1)
            .fingerprint();
    List<Sample> times = new ArrayList<>();
    for (Algorithm algorithm : List.of(Algorithm.DRED_C, Algorithm.DRED, Algorithm.AUTO)) {
      try (Subject dredge = sspe.open(algorithm)) {
        double materialising = dredge.load(sspe.all());
        Bench.checkEqual(
            expected,
            Deletions.fingerprintWithout(dredge, batches.get(0)),
            "the store after a deletion");
        times.add(Deletions.time(dredge, batches, 0));
        bench.line(
            sspe.name() + ", " + dredge.inferred() + " distances, " + algorithm,
            "deleting "
                + times.get(times.size() - 1)
                + "; materialising "
                + Sample.number(materialising)
                + " ms");
      }
    }
    bench.atLeast("dred / dred-c", times.get(1).median() / times.get(0).median(), 20);
  }
}
