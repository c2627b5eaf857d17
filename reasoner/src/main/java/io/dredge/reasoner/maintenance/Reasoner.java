package io.dredge.reasoner.maintenance;

import com.google.common.collect.Sets;
import io.dredge.reasoner.deletion.Strategy;
import io.dredge.reasoner.join.BatchJoin;
import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.strata.Program;
import io.dredge.reasoner.update.FactListener;
import io.dredge.reasoner.update.FactTest;
import io.dredge.reasoner.update.Work;
import io.dredge.store.graph.Store;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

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
  private final List<StatedRule> stated = new ArrayList<>();
  private long version;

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
    stated.addAll(rules);
  }

  /** This reasoner, between transactions, for a compacted copy of its store. */
  public Reasoner movedTo(Store copy) {
    return new Reasoner(copy, committed.rules(), committed.strategy());
  }

  /** The program as last configured. */
  public Program program() {
    return wanted.program();
  }

  /** Differs whenever the configured program may have. */
  public long version() {
    return version;
  }

  /** The algorithm as last configured. */
  public Strategy strategy() {
    return wanted.strategy();
  }

  /** A copy of the wanted rules, each as often as it is wanted. */
  public List<StatedRule> rules() {
    return List.copyOf(stated);
  }

  /** The nonmonotone rules that the last {@link #maintain} left out. */
  public Set<Rule> suspended() {
    return applied.suspended();
  }

  /** The nonmonotone rules that the last {@link #maintain} applied. */
  public Set<Rule> nonmonotoneInForce() {
    return Sets.difference(applied.program().nonmonotone().all(), applied.suspended());
  }

  /** Wants a rule once more, from the next {@link #configure} on. */
  public void add(StatedRule rule) {
    stated.add(rule);
  }

  /** Wants a rule once less. */
  public void remove(StatedRule rule) {
    if (!stated.remove(rule)) {
      throw new IllegalArgumentException("The rule is not wanted: " + rule);
    }
  }

  /**
   * Stratifies the wanted rules, which the next {@link #maintain} brings into force under this
   * algorithm, with none suspended.
   *
   * @throws CycleException if they cannot be stratified. They stay wanted, so that further edits
   *     can cure it
   */
  public Program configure(Strategy strategy) {
    if (strategy != wanted.strategy() || !stated.equals(wanted.rules())) {
      wanted = Setup.of(rules(), strategy, store, applied.program());
      version++;
    }
    suspend(Set.of());
    return wanted.program();
  }

  /** Sets the nonmonotone rules that derive nothing from the next {@link #maintain} on. */
  public void suspend(Set<Rule> rules) {
    wanted = (wanted.program() == applied.program() ? applied : wanted).suspending(rules);
  }

  /** Whether the next {@link #maintain} has a change of rules to follow. */
  public boolean isBehind() {
    return wanted != applied;
  }

  /**
   * Follows the pending changes of assertions and of rules.
   *
   * @param mostInferred the limit on facts that are not asserted
   * @throws LimitException past the limit
   */
  public void maintain(Work work, long mostInferred, FactListener changes) {
    maintain(work, mostInferred, changes, (table, row) -> false);
  }

  /**
   * The same, where the coming or going of some facts shows that rules are {@code missing}. Once
   * that happens, the diverging rules that have not been applied yet are suspended.
   */
  public void maintain(Work work, long mostInferred, FactListener changes, FactTest missing) {
    IntList pending = store.assertions().unfollowed();
    boolean split = portions.suit(store, applied, wanted);
    try {
      wanted =
          new Update(store, applied, wanted, work, mostInferred, join)
              .run(split ? IntList.of() : pending, changes, missing);
      for (IntList portion : split ? portions.of(pending) : List.<IntList>of()) {
        wanted =
            new Update(store, wanted, wanted, work, mostInferred, join)
                .run(portion, changes, missing);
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
    version += wanted == committed ? 0 : 1;
    stated.clear();
    stated.addAll(committed.rules());
    applied = committed;
    wanted = committed;
  }
}
