package io.dredge.sail.transaction;

import io.dredge.reasoner.update.Work;
import io.dredge.sail.RuleException;
import io.dredge.sail.Settings;
import io.dredge.sail.replacement.Replacement;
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
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * The facts of the open transaction. Writes go straight into the store, where readers do not see
 * them, and reasoning catches up when it {@link #settle}s. A bulk load gives it a {@link
 * HeadStart}.
 *
 * <p>A {@link #clear} begins a {@link Replacement}, which lasts while statements are only added.
 * Retracting everything takes memory for each row, which a full heap does not have. So if the draft
 * settles before it has written anything else, it moves to a new store.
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

  /** That of the last clear. Even when finished, it knows what became of its blank nodes. */
  private @Nullable Replacement replacement;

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

  long asserted(int graph, UserRules rules) {
    Replacement clearing = onlyClearing(rules);
    return clearing != null && clearing.clears(graph) ? 0 : store.assertions().size(graph);
  }

  IntList graphs(UserRules rules) {
    Replacement clearing = onlyClearing(rules);
    IntList graphs = store.assertions().graphs();
    if (clearing != null) {
      graphs.removeIf((int graph) -> clearing.clears(graph));
    }
    return graphs;
  }

  /** With all writes so far applied. */
  Assertions assertions(UserRules rules) {
    if (replacement != null) {
      replacement.finish(rules);
    }
    return store.assertions();
  }

  /** See {@link Transaction#add}. */
  void add(int[] statements, @Nullable Value @Nullable [] parsed, UserRules rules) {
    if (replacement != null) {
      replacement.add(statements, parsed, rules);
      return;
    }
    for (int i = 0; parsed != null && i < statements.length; i++) {
      Value node = parsed[i];
      statements[i] = node == null ? statements[i] : store.dictionary().intern(node);
    }
    store.assertions().addAll(statements);
  }

  void clear(IntList graphs, UserRules rules) {
    Replacement clearing = onlyClearing(rules);
    for (int graph : graphs.toIntArray()) {
      if (store.assertions().size(graph) > 0) {
        clearing = clearing == null ? new Replacement(store) : clearing;
        clearing.clear(graph);
        replacement = clearing;
      }
    }
  }

  /** The replacement, if nothing has been added to it. Any other is finished. */
  private @Nullable Replacement onlyClearing(UserRules rules) {
    if (replacement != null && replacement.isUntouched()) {
      return replacement;
    }
    assertions(rules);
    return null;
  }

  /** A small store is not worth compiling the rules again. */
  private boolean startsAfresh() {
    return replacement != null
        && replacement.clearsAll()
        && latest == base
        && store.assertions().pending().isEmpty()
        && store.facts() > store.tuning().compaction().leastDeadRows();
  }

  void reasonAhead(Wanted wanted) {
    if ((replacement != null && !replacement.isFinished())
        || !headStart.isDue(theory, book, wanted.settings(), wanted.userRules())) {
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
    boolean afresh = startsAfresh();
    if (afresh
        || !assertions(wanted.userRules()).pending().isEmpty()
        || !wanted.settings().equals(theory.settings())
        || wanted.userRules() != theory.userRules()) {
      long start = System.nanoTime();
      headStart.end();
      if (afresh) {
        replacement = null;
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
