package io.dredge.reasoner.proof;

import io.dredge.reasoner.clause.Clause;
import io.dredge.reasoner.clause.Normaliser;
import io.dredge.reasoner.compile.CompiledRule;
import io.dredge.reasoner.join.Join;
import io.dredge.reasoner.join.View;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.strata.Dispatch;
import io.dredge.store.graph.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Finds proofs by the rules as they were stated, whichever way the facts were really derived. */
public final class Prover {
  /** A rule to match backwards, with the positions of its positive atoms. */
  record Backward(CompiledRule rule, StatedRule source, int[] premises) {}

  private final Store store;
  private final Dispatch<Backward> byHead = new Dispatch<>();
  private long searches;

  public Prover(Store store, List<StatedRule> rules) {
    this.store = store;
    Normaliser.clauses(rules)
        .forEach(
            (clause, source) -> {
              if (clause instanceof Clause.Plain plain) {
                CompiledRule rule = new CompiledRule(plain, store);
                int[] premises =
                    IntStream.range(0, rule.atoms().size())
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
    long search = ++searches;
    return new ProofSearch(new ProofGraph(store, row), fact -> matches(fact, search), most).run();
  }

  private List<Instances> matches(Derivation fact, long search) {

    List<List<Backward>> channels = byHead.find(fact.table, fact.row);
    List<Instances> matches = new ArrayList<>();
    for (List<Backward> channel : channels) {
      for (Backward rule : channel) {
        Join join = rule.rule().backward(search);
        join.start(fact.row, View.EVERYTHING, null);
        matches.add(new Instances(rule, join));
      }
    }
    return matches;
  }
}
