package io.dredge.sail.transaction;

import io.dredge.reasoner.update.Work;
import io.dredge.sail.RuleException;
import io.dredge.sail.Settings;
import io.dredge.sail.state.Findings;
import io.dredge.sail.state.State;
import io.dredge.sail.theory.Inference;
import io.dredge.sail.theory.RuleText;
import io.dredge.sail.theory.Rulebook;
import io.dredge.sail.theory.Theory;
import io.dredge.sail.theory.UserRules;
import io.dredge.store.control.Cancellation;
import io.dredge.store.control.Cancelled;
import io.dredge.store.graph.Assertions;
import io.dredge.store.graph.Snapshot;
import io.dredge.store.graph.Store;
import it.unimi.dsi.fastutil.ints.IntList;
import java.time.Duration;
import java.util.Map;

/**
 * The facts of the open transaction. Writes go straight into the store, where readers do not see
 * them, and reasoning catches up when it {@link #settle}s. A bulk load gives it a {@link
 * HeadStart}.
 *
 * <p>Retracting everything takes memory for each row, which a full heap does not have. So a {@link
 * #clear} is only noted, and if the draft settles before it writes again, it moves to a new store.
 */
final class Draft {
  /** What the facts are to follow. */
  record Wanted(Settings settings, UserRules userRules, Map<String, String> namespaces) {}

  private final State base;
  private final Store baseStore;
  private final Rulebook baseBook;
  private final long mostInferred;
  private final Duration reasoningTimeout;
  private final HeadStart headStart;
  private final Work work = new Work();
  private Store store;
  private Rulebook book;
  private State latest;

  /** What the inferences follow. A head start brings it ahead of the latest state's. */
  private Theory theory;

  private boolean clearNoted;
  private long nanos;

  Draft(Store store, Rulebook book, State base, long mostInferred, Duration reasoningTimeout) {
    this.store = store;
    this.book = book;
    this.base = base;
    this.mostInferred = mostInferred;
    this.reasoningTimeout = reasoningTimeout;
    baseStore = store;
    baseBook = book;
    latest = base;
    theory = base.theory();
    headStart = new HeadStart(store, mostInferred);
  }

  /** It changes only when the draft settles. */
  Store store() {
    return store;
  }

  Rulebook book() {
    return book;
  }

  Work work() {
    return work;
  }

  /** The time that reasoning has taken. */
  long nanos() {
    return nanos;
  }

  long asserted() {
    return clearNoted ? 0 : store.assertions().size();
  }

  long asserted(int graph) {
    return clearNoted ? 0 : store.assertions().size(graph);
  }

  IntList graphs() {
    return clearNoted ? IntList.of() : store.assertions().graphs();
  }

  /** For writing. After a clear, the old rows serve again for whatever is put back. */
  Assertions assertions() {
    if (clearNoted) {
      clearNoted = false;
      store.assertions().clear();
    }
    return store.assertions();
  }

  /** Retracts all statements. A small store is not worth compiling the rules again. */
  void clear() {
    clearNoted = true;
    if (latest != base
        || !store.assertions().pending().isEmpty()
        || store.facts() <= store.tuning().compaction().leastDeadRows()) {
      assertions();
    }
  }

  /** Whether these graphs, each named once, hold all statements. */
  boolean isAllIn(int[] graphs) {
    long held = 0;
    for (int graph : graphs) {
      held += store.assertions().size(graph);
    }
    return clearNoted || held == store.assertions().size();
  }

  void reasonAhead(Wanted wanted) {
    if (clearNoted || !headStart.isDue(theory, book, wanted.settings(), wanted.userRules())) {
      return;
    }
    long start = System.nanoTime();
    Theory before = theory;
    try {
      infer(wanted, headStart.mostFacts());
      store.assertions().markFollowed();
      headStart.took(book.reasoner().program(), theory == before);
    } catch (RuleException maybeTooSoon) {
      // Later writes may take the cause away. If they do not, the commit meets it again.
      headStart.end();
      int[] statements = store.assertions().additions();
      rollback();
      theory = base.theory();
      store.assertions().addAll(statements);
    }
    nanos += System.nanoTime() - start;
  }

  /** The writes so far with their inferences. */
  State settle(Wanted wanted) {
    if (clearNoted
        || !store.assertions().pending().isEmpty()
        || !wanted.settings().equals(theory.settings())
        || wanted.userRules() != theory.userRules()) {
      long start = System.nanoTime();
      headStart.end();
      if (clearNoted) {
        clearNoted = false;
        store = new Store(store.tuning());
        book = new Rulebook(store);
        theory = Theory.empty(store.dictionary());
      }
      infer(wanted, mostInferred);
      Snapshot snapshot = store.seal();
      latest =
          new State(
              snapshot,
              theory,
              wanted.namespaces(),
              Findings.of(store, snapshot, theory.translator()),
              base.commit(),
              base.inferred(),
              base.strata(),
              base.lastCommit());
      nanos += System.nanoTime() - start;
    }
    return latest;
  }

  /** Makes the state that it last settled in permanent. */
  void commit() {
    book.commit();
    store.commit(latest.snapshot());
  }

  /** A store that it had moved to is simply left behind. */
  void rollback() {
    baseBook.rollback();
    baseStore.rollback();
  }

  private void infer(Wanted wanted, long limit) {
    Cancellation timer =
        reasoningTimeout.isZero()
            ? new Cancellation()
            : new Cancellation(reasoningTimeout.minusNanos(nanos));
    try (Cancellation.Scope scope = timer.enter()) {
      theory =
          new Inference(book, theory, work, limit)
              .run(
                  wanted.settings(),
                  wanted.userRules(),
                  latest.theory().userRules(),
                  wanted.namespaces());
    } catch (Cancelled e) {
      throw timer.isOverdue()
          ? RuleText.overdue(
              reasoningTimeout, work, wanted.userRules().printer(wanted.namespaces()))
          : e;
    }
  }
}
