package io.dredge.benchmarks.ontology;

import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Subject;
import java.util.List;
import org.eclipse.rdf4j.model.Statement;
import org.jspecify.annotations.Nullable;

/**
 * Triples or a rule that one commit adds and another removes.
 *
 * @param rule empty for an edit of triples
 * @param consequence what is inferred with the edit and not without it, if that is known
 */
record Edit(List<Statement> triples, String rule, @Nullable Statement consequence) {
  /** The time of the whole transaction. */
  double add(Subject store) throws Exception {
    long commit = store.sail().status().commit();
    double millis =
        rule.isEmpty() ? store.add(triples) : Bench.millis(() -> store.sail().addRules(rule));
    check(store, commit, true);
    return millis;
  }

  double remove(Subject store) throws Exception {
    long commit = store.sail().status().commit();
    double millis =
        rule.isEmpty() ? store.remove(triples) : Bench.millis(() -> store.sail().removeRules(rule));
    check(store, commit, false);
    return millis;
  }

  private void check(Subject store, long previous, boolean added) {
    Bench.checkEqual(previous + 1, store.sail().status().commit(), "the commit number");
    if (consequence != null) {
      Bench.checkEqual(
          added, store.connection().hasStatement(consequence, true), consequence.toString());
    }
  }
}
