package io.dredge.sail.explain;

import io.dredge.reasoner.maintenance.Setup;
import io.dredge.reasoner.proof.Prover;
import io.dredge.reasoner.syntax.RulePrinter;
import io.dredge.sail.Proof;
import io.dredge.sail.Triple;
import io.dredge.store.graph.Store;
import java.util.List;
import java.util.stream.Stream;

/** Explains triples under one set of rules. */
public final class Explainer {
  private final Store store;
  private final Setup setup;
  private final Prover prover;

  public Explainer(Store store, Setup setup) {
    this.store = store;
    this.setup = setup;
    this.prover = new Prover(store, setup.rules());
  }

  public boolean isFor(Setup current) {
    return setup == current;
  }

  /** Empty if the triple does not hold. */
  public List<Proof> explain(Triple goal, int most, RulePrinter printer) {
    int[] ids =
        Stream.of(goal.subject(), goal.predicate(), goal.object())
            .mapToInt(store.dictionary()::find)
            .toArray();
    int row = store.triples().current().find(ids);
    return row == 0
        ? List.of()
        : prover.prove(row, most).stream()
            .map(derivation -> new ProofWriter(store, printer).write(derivation))
            .toList();
  }
}
