package io.dredge.sail.transaction;

import io.dredge.reasoner.maintenance.Reasoner;
import io.dredge.reasoner.update.Work;
import io.dredge.sail.CancelledException;
import io.dredge.sail.Change;
import io.dredge.sail.Inconsistency;
import io.dredge.sail.InconsistencyException;
import io.dredge.sail.RuleException;
import io.dredge.sail.Settings;
import io.dredge.sail.state.CommitCost;
import io.dredge.sail.state.Findings;
import io.dredge.sail.state.NetChange;
import io.dredge.sail.state.State;
import io.dredge.sail.theory.Inference;
import io.dredge.sail.theory.RuleText;
import io.dredge.sail.theory.Theory;
import io.dredge.sail.theory.UserRules;
import io.dredge.store.control.Cancellation;
import io.dredge.store.control.Cancelled;
import io.dredge.store.graph.Assertions;
import io.dredge.store.graph.Snapshot;
import io.dredge.store.graph.Store;
import io.dredge.store.term.Dictionary;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.rdf4j.sail.SailException;

/**
 * The writer's changes. They go straight into the store, where readers do not see them, and
 * reasoning catches up at the next read or at the commit. A bulk load gives it a {@link HeadStart}.
 *
 * <p>Any failure rolls everything back and gives up the turn. After that, only {@link #rollback} is
 * allowed.
 */
public final class Transaction {
  private final Database database;
  private final Store store;
  private final Reasoner reasoner;
  private final State base;
  private final long mostInferred;
  private final Duration reasoningTimeout;
  private final HeadStart headStart;
  private final Work work = new Work();
  private final Runnable commitStore = this::commitStore;
  private Settings settings;
  private UserRules userRules;
  private Map<String, String> namespaces;
  private State latest;

  /** What the inferences follow. A head start brings it ahead of the latest state's. */
  private Theory theory;

  private long nanos;
  private boolean open = true;

  Transaction(
      Database database,
      Store store,
      Reasoner reasoner,
      State base,
      long mostInferred,
      Duration reasoningTimeout) {
    this.reasoningTimeout = reasoningTimeout;
    this.database = database;
    this.store = store;
    this.reasoner = reasoner;
    this.base = base;
    this.mostInferred = mostInferred;
    settings = base.settings();
    userRules = base.theory().userRules();
    namespaces = base.namespaces();
    latest = base;
    theory = base.theory();
    headStart = new HeadStart(store, mostInferred);
  }

  /** The commit that it started from. */
  public State base() {
    return base;
  }

  public Dictionary dictionary() {
    return store.dictionary();
  }

  /** The number of asserted statements, its own writes included. */
  public long asserted() {
    return guarded(() -> store.assertions().size());
  }

  /** Runs changes to the assertions. */
  public void write(Consumer<Assertions> changes) {
    guarded(
        () -> {
          changes.accept(store.assertions());
          return changes;
        });
  }

  /**
   * Reasons over the writes so far, if that is likely to shorten the commit. The result and the
   * errors are as without it.
   */
  public void reasonAhead() {
    guarded(
        () -> {
          if (headStart.isDue(theory, settings, userRules)) {
            stepAhead();
          }
          return theory;
        });
  }

  public Settings settings() {
    return settings;
  }

  public void settings(Settings next) {
    settings = next;
  }

  public UserRules userRules() {
    return userRules;
  }

  public void userRules(UserRules next) {
    userRules = next.equals(userRules) ? userRules : next;
  }

  public Map<String, String> namespaces() {
    return namespaces;
  }

  public void changeNamespaces(Consumer<Map<String, String>> change) {
    Map<String, String> copy = new LinkedHashMap<>(namespaces);
    change.accept(copy);
    namespaces = Collections.unmodifiableMap(copy);
  }

  /** Its own writes with their inferences. */
  public State read() {
    return guarded(this::settle);
  }

  public Change preview() {
    return guarded(
        () -> new NetChange(base, settle(), assertedChange().triples(), base.commit() + 1));
  }

  /** Reasons, and rejects what a commit would reject. */
  public void prepare() {
    guarded(() -> rejectIfInconsistent(settle()));
  }

  /** Commits under the next number. A transaction that changes nothing is no commit. */
  public void commit() {
    AssertedChange asserted = guarded(this::assertedChange);
    if (settings.equals(base.settings())
        && userRules.equals(base.theory().userRules())
        && namespaces.equals(base.namespaces())
        && asserted.isEmpty()) {
      rollback();
      return;
    }
    finish(asserted, base.commit() + 1, true);
  }

  /**
   * Commits a state that is being restored: under the given number, and with nothing rejected,
   * journalled or announced.
   */
  public void commitAs(long number) {
    finish(guarded(this::assertedChange), number, false);
  }

  public void rollback() {
    if (open) {
      end(this::undo, () -> {});
    }
  }

  private AssertedChange assertedChange() {
    State after = settle();
    long start = System.nanoTime();
    AssertedChange change = new AssertedChange(base.snapshot(), after.snapshot());
    nanos += System.nanoTime() - start;
    return change;
  }

  private void finish(AssertedChange asserted, long number, boolean live) {
    Runnable announcement =
        guarded(
            () -> {
              State after = settle();
              long start = System.nanoTime() - nanos;
              NetChange change = new NetChange(base, after, asserted.triples(), number);
              AtomicLong took = new AtomicLong();
              State next = numbered(after, change, took);
              Runnable announce = live ? database.announcement(change, asserted) : () -> {};
              if (live) {
                journal(rejectIfInconsistent(next), asserted);
              }
              // The commit is on disk, so nothing below may allocate.
              took.set(System.nanoTime() - start);
              database.publish(next);
              return announce;
            });
    end(commitStore, announcement);
  }

  /** Readers have moved on before the store commits, so that it can retire their old snapshot. */
  private void end(Runnable bookkeeping, Runnable then) {
    open = false;
    boolean whole = false;
    try {
      bookkeeping.run();
      whole = true;
      then.run();
    } finally {
      database.release(whole);
    }
  }

  private void commitStore() {
    reasoner.commit();
    store.commit(latest.snapshot());
  }

  private State rejectIfInconsistent(State after) {
    List<Inconsistency> brought =
        settings.rejectInconsistent() ? after.findings().newSince(base.findings()) : List.of();
    if (!brought.isEmpty()) {
      throw new InconsistencyException(brought);
    }
    return after;
  }

  private void journal(State next, AssertedChange change) {
    Cancellation.check();
    try (Cancellation.Scope shield = Cancellation.shield()) {
      database.journal().append(base, next, change);
    } catch (IOException e) {
      throw new SailException(
          "The commit could not be written to disk, and was rolled back: " + e.getMessage(), e);
    }
  }

  private State numbered(State after, NetChange change, AtomicLong took) {
    Theory committed = after.theory();
    Map<String, String> prefixes = namespaces;
    CommitCost cost =
        new CommitCost(
            took,
            change.inferredAdded(),
            change.inferredRemoved(),
            work,
            () -> committed.printer(prefixes));
    return new State(
        after.snapshot(),
        committed,
        prefixes,
        after.findings(),
        change.commit(),
        base.inferred() + change.inferredGrowth(),
        reasoner.setup().program().strataWithRules(),
        cost);
  }

  private void stepAhead() {
    long start = System.nanoTime();
    Theory before = theory;
    try {
      infer(headStart.mostFacts());
      store.assertions().markFollowed();
      headStart.took(reasoner.setup().program(), theory == before);
    } catch (RuleException maybeTooSoon) {
      // Later writes may take the cause away. If they do not, the commit meets it again.
      headStart.end();
      int[] statements = store.assertions().additions();
      undo();
      theory = base.theory();
      store.assertions().addAll(statements);
    }
    nanos += System.nanoTime() - start;
  }

  private void infer(long limit) {
    Cancellation timer =
        reasoningTimeout.isZero()
            ? new Cancellation()
            : new Cancellation(reasoningTimeout.minusNanos(nanos));
    try (Cancellation.Scope scope = timer.enter()) {
      theory =
          new Inference(store, reasoner, theory, work, limit)
              .run(settings, userRules, latest.theory().userRules(), namespaces);
    } catch (Cancelled e) {
      throw timer.isOverdue()
          ? RuleText.overdue(reasoningTimeout, work, userRules.printer(namespaces))
          : e;
    }
  }

  private void undo() {
    reasoner.rollback();
    store.rollback();
  }

  private State settle() {
    if (!store.assertions().pending().isEmpty()
        || !settings.equals(theory.settings())
        || userRules != theory.userRules()) {
      long start = System.nanoTime();
      headStart.end();
      infer(mostInferred);
      Snapshot snapshot = store.seal();
      latest =
          new State(
              snapshot,
              theory,
              namespaces,
              Findings.of(store, snapshot, theory.translator()),
              base.commit(),
              base.inferred(),
              base.strata(),
              base.lastCommit());
      nanos += System.nanoTime() - start;
    }
    return latest;
  }

  private <T> T guarded(Supplier<T> action) {
    if (!open) {
      throw new SailException("The transaction was rolled back by an earlier failure");
    }
    try {
      Cancellation.check();
      return action.get();
    } catch (OutOfMemoryError e) {
      rollback();
      throw new SailException(
          "The transaction ran out of heap, and was rolled back. Give Java more with -Xmx, or commit less at a time.",
          e);
    } catch (Cancelled e) {
      rollback();
      throw new CancelledException(e.reason());
    } catch (IllegalArgumentException e) {
      rollback();
      throw new SailException(e.getMessage(), e);
    } catch (RuntimeException | Error e) {
      rollback();
      throw e;
    }
  }
}
