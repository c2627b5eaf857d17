package io.dredge.reasoner.proof;

import io.dredge.reasoner.clause.Clause;
import io.dredge.reasoner.clause.Closures;
import io.dredge.reasoner.clause.Normaliser;
import io.dredge.reasoner.compile.CompiledRule;
import io.dredge.reasoner.deletion.Strategy;
import io.dredge.reasoner.maintenance.Setup;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.strata.Dispatch;
import io.dredge.store.graph.Store;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds proofs under one set of rules. */
public final class Prover {
  /** A rule to match backwards, with the positions of the atoms that are premises. */
  record Backward(CompiledRule rule, StatedRule source, int[] premises) {}

  private final Store store;
  private final Dispatch<Backward> byHead = new Dispatch<>();
  private long searches;

  public Prover(Store store, Setup setup) {
    this.store = store;
    Map<Clause, StatedRule> clauses = Normaliser.clauses(setup.rules());
    (setup.strategy() == Strategy.AUTO ? new Closures(clauses).guided() : clauses)
        .forEach(
            (clause, source) -> {
              if (clause instanceof Clause.Plain plain) {
                CompiledRule rule = new CompiledRule(plain, store);
                int[] premises =
                    IntStream.range(0, rule.atoms().size() - (Closures.isGuided(plain) ? 1 : 0))
                        .filter(position -> !rule.atoms().get(position).negated())
                        .toArray();
                byHead.add(rule.head(), new Backward(rule, source, premises));
              }
            });
  }

  /**
   * Up to {@code most} proofs of a live triple, which differ in their last step. If the search
   * meets its limit before it has any, the one result has premises that are neither explicit nor
   * derived.
   */
  public List<Derivation> prove(int row, int most) {
    return new ProofSearch(store, byHead, ++searches, row, most).run();
  }
}
