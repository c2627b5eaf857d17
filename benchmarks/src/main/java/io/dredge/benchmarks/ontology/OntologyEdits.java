package io.dredge.benchmarks.ontology;

import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Scale;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.sail.Ruleset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The same edits in a small and a large tree of classes, which take turns. */
public final class OntologyEdits implements Scenario {
  @Override
  public void run(Bench bench) throws Exception {
    compare(bench, Ruleset.OWL2_RL, false);
    compare(bench, Ruleset.OWL2_RL, true);
    compare(bench, Ruleset.RDFS, false);
    compare(bench, Ruleset.OWL2_RL_STRICT, false);
  }

  private static void compare(Bench bench, Ruleset ruleset, boolean equality) throws Exception {
    String name = ruleset + (equality ? " with an equality" : "");
    List<EditKind> kinds =
        Stream.of(EditKind.values())
            .filter(kind -> kind.mattersTo(ruleset) && bench.selects(name + ", " + kind))
            .toList();
    if (kinds.isEmpty()) {
      return;
    }
    int few = bench.size().of(40, 1000, 1000);
    int many = bench.size().of(130, 10_000, 100_000);
    try (EditedStore small = open(ruleset, few, equality);
        EditedStore large = open(ruleset, many, equality)) {
      for (EditKind kind : bench.size() == Scale.TINY ? List.<EditKind>of() : kinds) {
        EditTimes.repeat(bench, 1, () -> small.edit(kind, new EditTimes()));
        EditTimes.repeat(bench, 0.5, () -> large.edit(kind, new EditTimes()));
      }
      List<Pair> pairs = new ArrayList<>();
      for (EditKind kind : kinds) {
        pairs.add(measure(bench, kind, small, large));
      }
      small.checkEdits();
      large.checkEdits();
      bench.line(name + ", loading " + few + " classes", small.loading());
      bench.line(name + ", loading " + many + " classes", large.loading());
      for (Pair pair : pairs) {
        String edit = name + ", " + pair.kind();
        bench.line(edit + ", among " + few, pair.small());
        bench.line(edit + ", among " + many, pair.large());
        bench.atMost(edit + ", large / small", pair.large().over(pair.small()), 2);
      }
    }
  }

  private record Pair(EditKind kind, EditTimes small, EditTimes large) {}

  private static Pair measure(Bench bench, EditKind kind, EditedStore small, EditedStore large)
      throws Exception {
    Pair pair = new Pair(kind, new EditTimes(), new EditTimes());
    for (int turn = 0; turn < bench.size().of(1, 2, 4); turn++) {
      EditTimes.repeat(bench, 0.2, () -> small.edit(kind, pair.small()));
      EditTimes.repeat(bench, 0.2, () -> large.edit(kind, pair.large()));
    }
    Bench.checkEqual(
        pair.small().inferred(),
        pair.large().inferred(),
        "the number of triples that " + kind + " changes in the large tree");
    return pair;
  }

  private static EditedStore open(Ruleset ruleset, int classes, boolean equality) throws Exception {
    EvenTree tree = new EvenTree(classes);
    return new EditedStore(ruleset, equality ? tree.withEquality() : tree, tree.leaves());
  }
}
