package io.dredge.benchmarks.load;

import io.dredge.benchmarks.data.DataSource;
import io.dredge.benchmarks.data.Lubm;
import io.dredge.benchmarks.data.RdfFiles;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Sample;
import io.dredge.benchmarks.harness.Scale;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.benchmarks.harness.Subject;
import java.nio.file.Path;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/**
 * Loading and reasoning from N-Triples against parsing alone, the memory that results, and
 * reopening from disk.
 */
public final class LoadAndReason implements Scenario {
  @Override
  public void run(Bench bench) throws Exception {
    Lubm lubm = Lubm.large(bench);
    Path file = lubm.dataFile(bench);
    DataSource ontology = lubm.ontology();
    Sample parsing = new Sample();
    Sample loading = new Sample();
    for (int round = bench.size() == Scale.TINY ? 0 : -1; round < bench.repeats(); round++) {
      (round < 0 ? new Sample() : parsing)
          .add(Bench.millis(() -> RdfFiles.parse(file, statement -> {})));
      long before = Bench.memoryInUse();
      try (Subject dredge = Subject.dredge()) {
        (round < 0 ? new Sample() : loading).add(load(dredge, ontology, file));
        if (round == 0) {
          reportMemory(bench, dredge, Bench.memoryInUse() - before);
        }
      }
    }
    bench.line("Rio parsing " + lubm + " and doing nothing", parsing);
    bench.line("Dredge loading it under owl2-rl", loading);
    bench.atMost("Loading / parsing", loading.median() / parsing.median(), 1.5);
  }

  /** As an RDF4J program would, in one transaction. */
  public static double load(Subject dredge, DataSource ontology, Path file) throws Exception {
    double millis =
        Bench.millis(
            () -> {
              dredge.connection().begin(IsolationLevels.SERIALIZABLE);
              ontology.accept(dredge.connection()::add);
              dredge.connection().add(file.toFile());
              dredge.connection().commit();
            });
    Bench.check(
        dredge.connection().hasStatement(null, RDF.TYPE, Values.iri(Lubm.NAMESPACE, "Chair"), true),
        "a chair is inferred");
    return millis;
  }

  private static void reportMemory(Bench bench, Subject dredge, long bytes) {
    long triples = dredge.sail().status().explicit() + dredge.inferred();
    bench.line(
        "Memory, on and off the heap",
        (bytes >> 20) + " MB for " + triples + " triples that queries see");
    bench.atMost("Bytes for each", (double) bytes / triples, 70);
  }
}
