package io.dredge.reasoner.maintenance;

import io.dredge.reasoner.deletion.Strategy;
import io.dredge.reasoner.join.BatchJoin;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.update.FactListener;
import io.dredge.reasoner.update.Work;
import io.dredge.store.graph.Store;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/**
 * The maintenance core for one store.
 *
 * <p>After {@link #maintain}, the store's facts and counters are what a fresh load of its asserted
 * triples under the current rules gives. After an exception, roll back both the store and the
 * reasoner.
 */
public final class Reasoner {
  private final Store store;
  private final Portions portions;
  private final BatchJoin join = new BatchJoin();
  private Setup committed;

  /** What the counters reflect. */
  private Setup applied;

  private Setup wanted;

  public Reasoner(Store store) {
    this(store, List.of(), Strategy.AUTO);
  }

  private Reasoner(Store store, List<StatedRule> rules, Strategy strategy) {
    this.store = store;
    this.portions = new Portions(store.tuning().loading().portion());
    committed = Setup.of(rules, strategy, store, null);
    applied = committed;
    wanted = committed;
  }

  /** This reasoner, between transactions, for a compacted copy of its store. */
  public Reasoner movedTo(Store copy) {
    return new Reasoner(copy, committed.rules(), committed.strategy());
  }

  public Setup setup() {
    return applied;
  }

  /**
   * Sets the rules and the algorithm that the next {@link #maintain} brings into force.
   *
   * @return whether that will be a change
   * @throws CycleException if they cannot be stratified, in which case nothing changes
   */
  public boolean configure(List<StatedRule> rules, Strategy strategy) {
    if (strategy != wanted.strategy() || !rules.equals(wanted.rules())) {
      wanted = Setup.of(rules, strategy, store, applied.program());
    }
    return wanted != applied;
  }

  /**
   * Follows the pending changes of assertions and of rules.
   *
   * @param mostInferred the limit on facts that are not asserted
   * @throws LimitException past the limit
   */
  public void maintain(Work work, long mostInferred, FactListener changes) {
    IntList pending = store.assertions().unfollowed();
    boolean split = portions.suit(store, applied, wanted);
    try {
      new Update(store, applied, wanted, work, mostInferred, join)
          .run(split ? IntList.of() : pending, changes);
      for (IntList portion : split ? portions.of(pending) : List.<IntList>of()) {
        new Update(store, wanted, wanted, work, mostInferred, join).run(portion, changes);
      }
    } finally {
      join.clear();
    }
    applied = wanted;
  }

  public void commit() {
    committed = applied;
  }

  public void rollback() {
    applied = committed;
    wanted = committed;
  }
}
