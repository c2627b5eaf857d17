package io.dredge.reasoner.proof;

import io.dredge.reasoner.clause.Clause;
import io.dredge.reasoner.clause.Normaliser;
import io.dredge.reasoner.compile.CompiledRule;
import io.dredge.reasoner.compile.Encoding;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.strata.Dispatch;
import io.dredge.store.control.Cancellation;
import io.dredge.store.graph.Snapshot;
import io.dredge.store.table.Table;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/**
 * Finds proofs by the rules as they were stated, whichever way the facts were really derived. It is
 * for any thread, and for all snapshots with the same dictionary.
 */
public final class Prover {
  private record Stated(Clause.Plain clause, StatedRule source) {}

  private final Encoding encoding;
  private final Dispatch<Stated> byHead = new Dispatch<>();

  /** The results of aggregates, which no rule derives. */
  private final Set<Table> computed = new HashSet<>();

  public Prover(Snapshot snapshot, List<StatedRule> rules) {
    encoding = new Encoding(snapshot);
    Map<Clause, StatedRule> clauses = new LinkedHashMap<>();
    for (StatedRule rule : rules) {
      Cancellation.check();
      Normaliser.clauses(rule.rule())
          .forEach(
              clause -> clauses.merge(clause, rule, BinaryOperator.minBy(StatedRule.PRECEDENCE)));
    }
    clauses.forEach(
        (clause, source) -> {
          Cancellation.check();
          if (clause instanceof Clause.Plain plain) {
            byHead.add(encoding.pattern(plain.head()), new Stated(plain, source));
          } else if (clause instanceof Clause.Grouping grouping) {
            computed.add(encoding.table(grouping.results().relation()));
          }
        });
  }

  public boolean serves(Snapshot snapshot) {
    return snapshot.dictionary() == encoding.dictionary();
  }

  /**
   * Up to {@code most} proofs of a triple of a pinned snapshot, which differ in their last step. If
   * the search meets its limit before it has any, the one result has premises that are neither
   * given nor derived.
   */
  public List<Derivation> prove(Snapshot snapshot, int row, int most) {
    // A compiled rule has plans and remembered values, so each search compiles those that it meets.
    Map<Stated, CompiledRule> compiled = new IdentityHashMap<>();
    Function<Derivation, List<Ways>> ways =
        fact -> {
          Cancellation.check();
          List<Ways> found = new ArrayList<>();
          for (List<Stated> channel : byHead.find(fact.table, fact.row)) {
            for (Stated rule : channel) {
              CompiledRule backward =
                  compiled.computeIfAbsent(rule, key -> new CompiledRule(key.clause(), encoding));
              found.add(new Ways(rule.source(), backward.instances(fact.row, snapshot)));
            }
          }
          return found;
        };
    return new ProofSearch(new ProofGraph(snapshot, computed, row), ways, most).run();
  }
}
