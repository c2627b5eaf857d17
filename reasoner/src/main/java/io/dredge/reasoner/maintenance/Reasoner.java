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
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The maintenance core for one store.
 *
 * <p>After {@link #maintain}, the store's facts and counters are what a fresh load of its asserted
 * triples under the current rules gives. After an exception other than a cycle, roll back both the
 * store and the reasoner.
 *
 * <p>The counters depend on the rules alone, and not on how the program came to have them. So a
 * rollback only notes which edits to take back, and the program catches up when it is next needed.
 * One that was stopped in the middle of a change is built again.
 */
public final class Reasoner {

  private static final AtomicLong VERSIONS = new AtomicLong();

  private final Store store;
  private final Portions portions;
  private final BatchJoin join = new BatchJoin();
  private final RuleLedger ledger = new RuleLedger();

  /** Null while it is being changed, so that a failure leaves none. */
  private @Nullable Program program;

  /** Whether the program has yet to come back to the committed rules. */
  private boolean rolledBack = true;

  private long version = VERSIONS.incrementAndGet();
  private Set<Rule> nonmonotoneInForce = Set.of();
  private Setup committed;

  /** What the counters reflect. */
  private Setup applied;

  private Setup wanted;

  public Reasoner(Store store) {
    this(store, List.of(), Strategy.AUTO, Set.of());
  }

  private Reasoner(Store store, List<StatedRule> rules, Strategy strategy, Set<Rule> suspended) {
    this.store = store;
    this.portions = new Portions(store.tuning().loading().portion());
    committed = new Setup(version, strategy, suspended);
    applied = committed;
    wanted = committed;
    rules.forEach(ledger::add);
    ledger.commit();
    store.countRelationsAsUsed(program().relations());
  }

  /** This reasoner, between transactions, for a compacted copy of its store. */
  public Reasoner movedTo(Store copy) {
    return new Reasoner(copy, ledger.committed(), committed.strategy(), committed.suspended());
  }

  /**
   * The program as last configured. It changes in place, so tell by the {@link #version} whether it
   * has.
   */
  public Program program() {
    catchUp();
    if (program == null) {
      throw new IllegalStateException("A change of rules has failed, and has not been rolled back");
    }
    return program;
  }

  /** Differs whenever the configured program may have, and from that of any other reasoner. */
  public long version() {
    return version;
  }

  /** The algorithm as last configured. */
  public Strategy strategy() {
    return wanted.strategy();
  }

  /** A copy of the wanted rules, each as often as it is wanted. */
  public List<StatedRule> rules() {
    return ledger.wanted();
  }

  /** The nonmonotone rules that the last {@link #maintain} left out. */
  public Set<Rule> suspended() {
    return applied.suspended();
  }

  /** The nonmonotone rules that the last {@link #maintain} applied. */
  public Set<Rule> nonmonotoneInForce() {
    catchUp();
    return nonmonotoneInForce;
  }

  /** Wants a rule once more. */
  public void add(StatedRule rule) {
    catchUp();
    ledger.add(rule);
  }

  /** Wants a rule once less. */
  public void remove(StatedRule rule) {
    catchUp();
    ledger.remove(rule);
  }

  /**
   * Stratifies the wanted rules, which the next {@link #maintain} brings into force under this
   * algorithm, with none suspended.
   *
   * @throws CycleException if they cannot be stratified. They stay wanted, so that further edits
   *     can cure it
   */
  public Program configure(Strategy strategy) {
    Program stratified = stratify(strategy);
    suspend(Set.of());
    return stratified;
  }

  /** Sets the nonmonotone rules that derive nothing from the next {@link #maintain} on. */
  public void suspend(Set<Rule> rules) {
    wanted = wanted.suspending(rules);
  }

  /** Whether the next {@link #maintain} has a change of rules to follow. */
  public boolean isBehind() {
    return !wanted.equals(applied) || (!rolledBack && ledger.hasPending());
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
    Program stratified = stratify(wanted.strategy());
    IntList pending = store.assertions().unfollowed();
    boolean split = portions.suit(store, stratified, applied, wanted);
    Consumer<IntList> follow =
        rows -> {
          wanted =
              new Update(store, stratified, applied, wanted, work, mostInferred, join)
                  .run(rows, changes, missing);
          if (!wanted.equals(applied)) {
            applied = wanted;
            program = null;
            markApplied(stratified);
          }
        };

    try {
      follow.accept(split ? IntList.of() : pending);
      if (split) {
        portions.of(pending).forEach(follow);
      }
    } finally {
      join.clear();
    }
  }

  /** Keeps the rules, which the facts must have followed. */
  public void commit() {
    if (isBehind()) {
      throw new IllegalStateException("The facts have not followed a change of rules");
    } else if (!rolledBack) {
      ledger.commit();
      committed = applied;
      store.countRelationsAsUsed(program().relations());
    }
  }

  /** Goes back to the committed rules. */
  public void rollback() {
    if (rolledBack
        || (program != null
            && !ledger.isTouched()
            && applied == committed
            && wanted == committed)) {
      wanted = committed;
      return;
    }
    if (ledger.isMostlyTouched()) {
      program = null; // That also frees its memory at once.
    }
    rolledBack = true;
    applied = committed;
    wanted = committed;
    version = VERSIONS.incrementAndGet();
    ledger.rollback(program != null);
  }

  private Program stratify(Strategy strategy) {
    Program changing = program();
    if (strategy != wanted.strategy() || ledger.hasPending()) {
      program = null;
      version = VERSIONS.incrementAndGet();
      wanted = new Setup(version, strategy, wanted.suspended());
      ledger.handTo(changing);
      changing.stratify(strategy == Strategy.AUTO);
      program = changing;
    }
    changing.refuseCycles();
    return changing;
  }

  private void catchUp() {
    if (rolledBack) {
      Program changing = program;
      program = null;
      if (changing == null) {
        changing = new Program(store);
        ledger.startOver();
      }
      ledger.handTo(changing);
      changing.stratify(committed.strategy() == Strategy.AUTO);
      markApplied(changing);
      rolledBack = false;
    }
  }

  private void markApplied(Program followed) {
    followed.markApplied(applied.suspended());
    nonmonotoneInForce = Sets.difference(followed.nonmonotone().all(), applied.suspended());
    program = followed;
  }
}
