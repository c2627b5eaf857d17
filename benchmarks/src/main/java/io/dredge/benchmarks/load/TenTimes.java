package io.dredge.benchmarks.load;

import io.dredge.benchmarks.data.Lubm;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Sample;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.benchmarks.harness.Subject;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/**
 * Loading ten times the data. The statements come from memory, since the larger file would take 11
 * GB.
 */
public final class TenTimes implements Scenario {
  @Override
  public void run(Bench bench) throws Exception {
    int universities = bench.size().of(0, 5, 50);
    Lubm small = Lubm.of(bench, universities);
    Lubm large = Lubm.of(bench, 10 * universities);
    Sample smallTime =
        Bench.sample(bench.size().of(0, 1, 1), bench.repeats(), () -> load(bench, small));
    double largeTime = load(bench, large);
    bench.line("Loading " + small + " under owl2-rl", smallTime);
    bench.line(
        "Loading "
            + large
            + " in a heap of "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MB, once",
        Sample.number(largeTime) + " ms");
    bench.atMost("Large / small", largeTime / smallTime.median(), 13);
  }

  private static double load(Bench bench, Lubm lubm) throws Exception {
    System.gc();
    try (Subject dredge = Subject.dredge()) {
      double millis = Bench.millis(() -> dredge.load(lubm.all()));
      Bench.checkEqual(count(dredge, "Department"), count(dredge, "Chair"), "the number of chairs");
      if (lubm.universities() > 50) {
        bench.line(
            "Asserted and inferred in " + lubm,
            dredge.sail().status().explicit() + " and " + dredge.inferred());
      }
      return millis;
    }
  }

  private static long count(Subject dredge, String type) {
    return dredge
        .connection()
        .getStatements(null, RDF.TYPE, Values.iri(Lubm.NAMESPACE, type))
        .stream()
        .count();
  }
}
