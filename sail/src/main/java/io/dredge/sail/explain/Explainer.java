package io.dredge.sail.explain;

import io.dredge.reasoner.syntax.RulePrinter;
import io.dredge.sail.Proof;
import io.dredge.sail.Triple;
import io.dredge.sail.state.State;
import io.dredge.store.graph.Snapshot;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.stream.Stream;

/** Explains the triples of one version. */
public final class Explainer {
  private Explainer() {}

  /** Empty if the triple does not hold. The caller has pinned the state's snapshot. */
  public static List<Proof> explain(State state, Triple goal, int most) {
    Snapshot snapshot = state.snapshot();
    int[] ids =
        Stream.of(goal.subject(), goal.predicate(), goal.object())
            .mapToInt(snapshot.dictionary()::find)
            .toArray();
    int row = IntList.of(ids).contains(Ids.NONE) ? 0 : snapshot.triples().find(ids);
    if (row == 0) {
      return List.of();
    }
    RulePrinter printer = state.theory().printer(state.namespaces());
    return state.theory().prover(snapshot).prove(snapshot, row, most).stream()
        .map(derivation -> new ProofWriter(snapshot, printer).write(derivation))
        .toList();
  }
}
