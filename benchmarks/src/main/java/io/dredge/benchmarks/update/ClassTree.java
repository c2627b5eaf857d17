package io.dredge.benchmarks.update;

import io.dredge.benchmarks.data.DataSource;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Sample;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.benchmarks.harness.Subject;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/** A generated tree of classes, ten under each, at two sizes. */
public final class ClassTree implements Scenario {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  private record Result(long triples, double millis, long bytes, Sample update, Sample repeated) {}

  @Override
  public void run(Bench bench) throws Exception {
    int classes = bench.size().of(20, 2000, 10_000);
    measure(bench, classes, "Warm-up");
    Result small = measure(bench, classes, "Small");
    Result large = measure(bench, 10 * classes, "Large");
    double growth = (double) large.triples() / small.triples();
    bench.line(
        "Large / small",
        "closure "
            + Sample.number(growth)
            + ", load time "
            + Sample.number(large.millis() / small.millis())
            + ", memory "
            + Sample.number((double) large.bytes() / small.bytes()));
    bench.atMost(
        "One-triple update, large / small", large.update().median() / small.update().median(), 1.5);
    bench.atMost(
        "The same, among 100 classes", large.repeated().median() / small.repeated().median(), 1.5);
  }

  private static Result measure(Bench bench, int classes, String name) throws Exception {
    DataSource tree =
        sink ->
            IntStream.range(1, classes)
                .forEach(
                    i ->
                        sink.accept(
                            VALUES.createStatement(type(i), RDFS.SUBCLASSOF, type((i - 1) / 10))));
    Sample loading =
        Bench.sample(
            0,
            bench.repeats(),
            () -> {
              try (Subject fresh = Subject.dredge()) {
                return Bench.millis(() -> fresh.load(tree));
              }
            });
    long before = Bench.memoryInUse();
    try (Subject dredge = Subject.dredge()) {
      dredge.load(tree);
      long bytes = Bench.memoryInUse() - before;
      long triples = classes - 1 + dredge.inferred();
      Bench.checkEqual(
          IntStream.range(0, classes).mapToLong(ClassTree::depth).sum(),
          triples,
          "the size of the closure");
      Sample update = update(bench, dredge, classes, classes / 2);
      Sample repeated = update(bench, dredge, classes, Math.min(100, classes / 2));

      bench.line(
          name + ", " + classes + " classes, " + triples + " triples, " + (bytes >> 20) + " MB",
          "loading "
              + loading
              + "; adding and removing a member "
              + update
              + "; among 100 classes "
              + repeated);
      return new Result(triples, loading.median(), bytes, update, repeated);
    }
  }

  /**
   * Adds and removes a member of one of the last {@code leaves} classes. A rule is planned when it
   * is first used.
   */
  private static Sample update(Bench bench, Subject dredge, int classes, int leaves)
      throws Exception {
    Random random = new Random(1);
    return Bench.sample(
        bench.size().of(0, 10_000, 20_000),
        bench.size().of(3, 2000, 5000),
        () -> {
          int leaf = classes - 1 - random.nextInt(leaves);
          List<Statement> member =
              List.of(
                  VALUES.createStatement(
                      VALUES.createIRI("urn:bench:thing"), RDF.TYPE, type(leaf)));
          double millis = dredge.add(member);
          Bench.checkEqual(
              depth(leaf),
              dredge.sail().status().lastCommit().inferredAdded(),
              "the number of superclasses");
          return millis + dredge.remove(member);
        });
  }

  private static long depth(int index) {
    return index == 0 ? 0 : 1 + depth((index - 1) / 10);
  }

  private static IRI type(int index) {
    return VALUES.createIRI("urn:bench:C" + index);
  }
}
