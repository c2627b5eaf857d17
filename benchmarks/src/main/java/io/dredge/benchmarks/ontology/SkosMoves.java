package io.dredge.benchmarks.ontology;

import static io.dredge.benchmarks.ontology.ConceptScheme.concept;

import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Sample;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.benchmarks.harness.Subject;
import io.dredge.sail.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.vocabulary.SKOS;
import org.eclipse.rdf4j.repository.RepositoryConnection;

/** Gives concepts of a SKOS scheme another parent, and counts the reasoner's work. */
public final class SkosMoves implements Scenario {
  private record Move(int concept, int from, int to) {
    Move back() {
      return new Move(concept, to, from);
    }
  }

  private record Costs(Sample millis, Sample changed, Sample ratios) {
    Costs() {
      this(new Sample(), new Sample(), new Sample());
    }
  }

  @Override
  public void run(Bench bench) throws Exception {
    ConceptScheme scheme = new ConceptScheme(bench.size().of(200, 10_000, 100_000));
    try (Subject dredge = Subject.dredge()) {
      dredge.load(ConceptScheme.AXIOMS);
      long inferred = dredge.inferred() + scheme.inferred();
      double millis = Bench.millis(() -> dredge.load(scheme));
      Bench.checkEqual(inferred, dredge.inferred(), "the number of inferred triples");
      bench.line(
          "Loading " + scheme.concepts() + " concepts",
          "%s ms once, %d inferred triples, work for each %s"
              .formatted(
                  Sample.number(millis),
                  inferred,
                  Sample.number((double) work(dredge.sail().status().lastCommit()) / inferred)));
      int least = bench.size().of(3, 50, 50);
      IntPredicate leaf = each -> scheme.depth(each) == ConceptScheme.DEPTH;
      IntPredicate subtree = each -> scheme.size(each) >= least && scheme.size(each) <= 10 * least;
      measure(bench, "A leaf moved anywhere", dredge, scheme, moves(bench, scheme, leaf, false));
      measure(bench, "A leaf moved nearby", dredge, scheme, moves(bench, scheme, leaf, true));
      measure(
          bench, "A subtree moved anywhere", dredge, scheme, moves(bench, scheme, subtree, false));
      measure(bench, "A subtree moved nearby", dredge, scheme, moves(bench, scheme, subtree, true));
    }
  }

  /** A new parent is on the level of the old one, and if {@code nearby} is its sibling. */
  private static List<Move> moves(
      Bench bench, ConceptScheme scheme, IntPredicate movable, boolean nearby) {
    Random random = new Random(1);
    List<Integer> concepts =
        new ArrayList<>(IntStream.range(1, scheme.concepts()).filter(movable).boxed().toList());
    Collections.shuffle(concepts, random);
    List<Move> moves = new ArrayList<>();
    for (int i = 0; i < concepts.size() && moves.size() < bench.size().of(2, 20, 100); i++) {
      int from = scheme.parent(concepts.get(i));
      int[] parents =
          scheme
              .peers(from)
              .filter(peer -> !nearby || scheme.parent(peer) == scheme.parent(from))
              .toArray();
      if (parents.length > 0) {
        moves.add(new Move(concepts.get(i), from, parents[random.nextInt(parents.length)]));
      }
    }
    return moves;
  }

  private static void measure(
      Bench bench, String name, Subject dredge, ConceptScheme scheme, List<Move> moves)
      throws Exception {
    if (!bench.selects(name)) {
      return;
    }
    Costs costs = new Costs();
    for (Costs pass : List.of(new Costs(), costs)) {
      for (Move move : moves) {
        commit(dredge, scheme, move, pass);
        commit(dredge, scheme, move.back(), pass);
      }
    }
    bench.line(
        name,
        "%s; changing %s; work %s"
            .formatted(
                costs.millis(), costs.changed().in("triples"), costs.ratios().in("for each")));
    bench.atMost(name + ", work / changed triples at worst", costs.ratios().percentile(1), 5);
  }

  private static void commit(Subject dredge, ConceptScheme scheme, Move move, Costs costs)
      throws Exception {
    RepositoryConnection connection = dredge.connection();
    IRI moved = concept(move.concept());
    costs
        .millis()
        .add(
            Bench.millis(
                () -> {
                  connection.begin();
                  connection.remove(moved, SKOS.BROADER, concept(move.from()));
                  connection.add(moved, SKOS.BROADER, concept(move.to()));
                  connection.commit();
                }));
    Status.LastCommit commit = dredge.sail().status().lastCommit();
    // All that moves swaps the ancestors below where the paths meet, in both directions.
    long swapped = 2L * scheme.size(move.concept()) * scheme.distance(move.from(), move.to()) + 1;
    Bench.checkEqual(swapped, commit.inferredAdded(), "the number of triples gained");
    Bench.checkEqual(swapped, commit.inferredRemoved(), "the number of triples lost");
    Bench.check(
        connection.hasStatement(concept(move.to()), SKOS.NARROWER_TRANSITIVE, moved, true)
            && !connection.hasStatement(
                concept(move.from()), SKOS.NARROWER_TRANSITIVE, moved, true),
        "the concept is below its new parent alone");
    double changed = 2.0 * (swapped + 1);
    costs.changed().add(changed);
    costs.ratios().add(work(commit) / changed);
  }

  private static long work(Status.LastCommit commit) {
    return commit.ruleInstances() + commit.backwardSteps();
  }
}
