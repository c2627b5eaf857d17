package io.dredge.benchmarks.micro;

import io.dredge.reasoner.join.Body;
import io.dredge.reasoner.join.Join;
import io.dredge.reasoner.join.Pattern;
import io.dredge.reasoner.join.Planner;
import io.dredge.reasoner.join.View;
import io.dredge.store.graph.Store;
import io.dredge.store.term.Ids;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Lookups and a join, at random places in a graph of 100,000 nodes with ten edges each. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class InnerLoops {
  private static final int NODES = 100_000;
  private static final int EDGES = 10;

  private final Store store = new Store();
  private final SplittableRandom random = new SplittableRandom(1);
  private final IRI[] nodes = new IRI[NODES];
  private final Join twoHops;

  public InnerLoops() {
    Arrays.setAll(
        nodes,
        i -> SimpleValueFactory.getInstance().createIRI("http://example.org/graph/node" + i));
    int[] ids = Arrays.stream(nodes).mapToInt(store.dictionary()::intern).toArray();
    int edge = store.dictionary().intern(RDFS.SEEALSO);
    for (int from = 0; from < NODES; from++) {
      for (int i = 0; i < EDGES; i++) {
        store.assertions().add(ids[from], edge, ids[random.nextInt(NODES)], Ids.NONE);
      }
    }
    int[] constants = {Ids.NONE, edge, Ids.NONE};
    List<Pattern> atoms =
        List.of(
            new Pattern(store.triples(), new int[] {1, 0, 2}, constants, false),
            new Pattern(store.triples(), new int[] {2, 0, 3}, constants, false));
    twoHops =
        new Join(
            Planner.forward(
                new Body(new int[] {edge, Ids.NONE, Ids.NONE, Ids.NONE}, atoms, List.of()), 0),
            null);
  }

  @Benchmark
  public int findTerm() {
    return store.dictionary().find(nodes[random.nextInt(NODES)]);
  }

  @Benchmark
  public int findFact() {
    return store.triples().find(store.triples().terms(randomRow()), store.triples().inOrder());
  }

  /** All instances of a two-atom body that have a given fact first: about ten. */
  @Benchmark
  public int matchBody() {
    twoHops.start(randomRow(), View.EVERYTHING, null);
    int instances = 0;
    while (twoHops.next()) {
      instances++;
    }
    return instances;
  }

  private int randomRow() {
    return random.nextInt(1, store.triples().limit());
  }
}
