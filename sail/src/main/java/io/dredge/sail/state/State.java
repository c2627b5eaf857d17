package io.dredge.sail.state;

import io.dredge.sail.Settings;
import io.dredge.sail.theory.Theory;
import io.dredge.store.graph.Snapshot;
import java.util.Map;

/**
 * One version of a repository: a commit, or a moment within a transaction. Pin the snapshot to
 * match patterns in it.
 *
 * @param inferred the inferred triples that are shown, as of the commit
 */
public record State(
    Snapshot snapshot,
    Theory theory,
    Map<String, String> namespaces,
    Findings findings,
    long commit,
    long inferred,
    int strata,
    CommitCost lastCommit) {
  public long explicit() {
    return snapshot.asserted();
  }

  /** The same commit, in another snapshot of the same facts. */
  public State movedTo(Snapshot other, Theory overItsIds, Findings itsFindings) {
    return new State(
        other, overItsIds, namespaces, itsFindings, commit, inferred, strata, lastCommit);
  }

  public Settings settings() {
    return theory.settings();
  }
}
