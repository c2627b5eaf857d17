package io.dredge.benchmarks.ontology;

import io.dredge.benchmarks.data.DataSource;
import io.dredge.benchmarks.harness.Subject;
import io.dredge.sail.Algorithm;
import io.dredge.sail.Ruleset;
import java.util.List;

/** What two stores must agree on. The labels of blank nodes are left out. */
record StoreContents(long asserted, List<Long> fingerprint, int inconsistencies) {
  static StoreContents of(Subject store) {
    return new StoreContents(
        store.sail().status().explicit(),
        store.fingerprint(term -> term.isBNode() ? 0 : term.hashCode()),
        store.sail().inconsistencies().size());
  }

  static StoreContents ofFreshLoad(Ruleset ruleset, String rules, DataSource data) {
    try (Subject fresh = Subject.dredge(ruleset, Algorithm.AUTO, rules)) {
      fresh.load(data);
      return of(fresh);
    }
  }
}
