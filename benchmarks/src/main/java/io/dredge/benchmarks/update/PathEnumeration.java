package io.dredge.benchmarks.update;

import io.dredge.benchmarks.data.Workload;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Sample;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.benchmarks.harness.Subject;
import io.dredge.sail.Algorithm;
import io.dredge.sail.Status;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.Statement;

/**
 * SSPE, where the counters replace backward matching that built-ins make slow. At full size dred
 * takes a minute, and runs once, in the Java that dred-c has warmed up.
 */
public final class PathEnumeration implements Scenario {
  @Override
  public void run(Bench bench) throws Exception {
    Workload sspe = Workload.sspe(bench.size().of(60, 3000, 100_000));
    List<Statement> batch = Deletions.batches(sspe.data(), 1, 1000).get(0);
    Set<List<Long>> results = new HashSet<>();
    List<Sample> times = new ArrayList<>();
    for (Algorithm algorithm : List.of(Algorithm.DRED_C, Algorithm.DRED)) {
      try (Subject dredge = sspe.open(algorithm)) {
        double materialising = dredge.materialise(sspe.all());
        long distances = dredge.inferred();
        Sample time =
            Bench.sample(
                algorithm == Algorithm.DRED ? 0 : bench.size().of(0, 1, 1),
                algorithm == Algorithm.DRED ? 1 : bench.size().of(1, 3, 5),
                () -> {
                  dredge.add(batch);
                  Bench.checkEqual(distances, dredge.inferred(), "the number of distances");
                  return dredge.remove(batch);
                });
        results.add(dredge.fingerprint());
        times.add(time);
        Status.LastCommit last = dredge.sail().status().lastCommit();
        bench.line(
            sspe.name() + ", " + distances + " distances, " + algorithm,
            "deleting "
                + time
                + ", with "
                + last.overdeleted()
                + " overdeleted, "
                + last.ruleInstances()
                + " instances and "
                + last.backwardSteps()
                + " backward steps; materialising "
                + Sample.number(materialising)
                + " ms");
      }
    }
    Bench.checkEqual(1, results.size(), "the number of different results");
    bench.atLeast("dred / dred-c", times.get(1).median() / times.get(0).median(), 20);
  }
}
