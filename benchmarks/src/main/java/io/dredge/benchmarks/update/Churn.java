package io.dredge.benchmarks.update;

import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Sample;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.benchmarks.harness.Subject;
import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/** A million commits that each replace one of a thousand individuals with a new one. */
public final class Churn implements Scenario {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();
  private static final IRI READING = VALUES.createIRI("urn:bench:reading");
  private static final int LIVE = 1000;
  private static final int STAGES = 10;

  @Override
  public void run(Bench bench) throws Exception {
    int perStage = bench.size().of(200, 20_000, 100_000);
    try (Subject dredge = Subject.dredge()) {
      dredge.add(
          List.of(
              VALUES.createStatement(READING, RDFS.DOMAIN, VALUES.createIRI("urn:bench:Sensor"))));
      for (int stage = 1; stage <= STAGES; stage++) {
        int[] next = {(stage - 1) * perStage};
        Sample heap = new Sample();
        Sample commits =
            Bench.sample(
                0,
                perStage,
                () -> {
                  // The heap saws up and down with each reclaiming, so it is looked at several
                  // times.
                  if (next[0] % Math.max(200, perStage / STAGES) == 0) {
                    heap.add(Bench.memoryInUse() / 1e6);
                  }
                  return Bench.millis(
                      () -> {
                        dredge.connection().begin();
                        dredge.connection().remove(reading(next[0] - LIVE));
                        dredge.connection().add(reading(next[0]++));
                        dredge.connection().commit();
                      });
                });
        Bench.checkEqual(
            (long) Math.min(LIVE, next[0]), dredge.inferred(), "the number of sensors");
        bench.line(
            "After " + next[0] + " commits",
            commits
                + ", longest "
                + Sample.number(commits.percentile(1))
                + " ms, heap "
                + heap.in("MB"));
      }
    }
  }

  private static Statement reading(int number) {
    return VALUES.createStatement(
        VALUES.createIRI("urn:bench:sensor" + number), READING, VALUES.createLiteral(number));
  }
}
