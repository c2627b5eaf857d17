package io.dredge.sail.transaction;

import io.dredge.sail.CancelledException;
import io.dredge.sail.Change;
import io.dredge.sail.Inconsistency;
import io.dredge.sail.InconsistencyException;
import io.dredge.sail.Settings;
import io.dredge.sail.state.CommitCost;
import io.dredge.sail.state.NetChange;
import io.dredge.sail.state.State;
import io.dredge.sail.theory.UserRules;
import io.dredge.store.control.Cancellation;
import io.dredge.store.control.Cancelled;
import io.dredge.store.graph.Assertions;
import io.dredge.store.memory.CapacityException;
import io.dredge.store.term.Dictionary;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.sail.SailException;
import org.jspecify.annotations.Nullable;

/**
 * The writer's changes: a {@link Draft} of the facts, with the settings, rules and namespaces, and
 * the steps that make them a commit.
 *
 * <p>Any failure rolls everything back and gives up the turn. After that, only {@link #rollback} is
 * allowed.
 */
public final class Transaction {
  private static final String ENDED = "The transaction was rolled back by an earlier failure";

  private final Database database;
  private final State base;
  private Settings settings;
  private UserRules userRules;
  private Map<String, String> namespaces;

  /** Null once it has ended, so that a connection which is left open keeps none of its memory. */
  private volatile @Nullable Draft draft;

  /** That of the draft. A second thread may still ask for it after a failure. */
  private Dictionary dictionary;

  Transaction(Database database, State base, Draft draft) {
    this.database = database;
    this.base = base;
    this.draft = draft;
    dictionary = draft.store().dictionary();
    settings = base.settings();
    userRules = base.theory().userRules();
    namespaces = base.namespaces();
  }

  /** The commit that it started from. */
  public State base() {
    return base;
  }

  /** Its ids hold until the next read, which may follow a {@link #clear} with a new dictionary. */
  public Dictionary dictionary() {
    return dictionary;
  }

  /** The number of asserted statements, its own writes included. */
  public long asserted() {
    return guarded(() -> draft().assertions(userRules).size());
  }

  /** The same in one graph. */
  public long asserted(int graph) {
    return guarded(() -> draft().asserted(graph, userRules));
  }

  /** The named graphs that have a statement, its own writes included. */
  public IntList graphs() {
    return guarded(() -> draft().graphs(userRules));
  }

  /** Runs changes to the assertions. */
  public void write(Consumer<Assertions> changes) {
    guarded(
        () -> {
          changes.accept(draft().assertions(userRules));
          return changes;
        });
  }

  /**
   * Asserts statements. Unlike {@link #write}, it lets them take the place of those just cleared.
   *
   * @param statements gives four ids for each
   * @param parsed null, or beside each id the blank node that stands in its place, if any. These
   *     are a parser's own, and may be stored as old nodes
   */
  public void add(Function<Dictionary, int[]> statements, @Nullable Value @Nullable [] parsed) {
    guarded(
        () -> {
          draft().add(statements.apply(dictionary), parsed, userRules);
          return this;
        });
  }

  /**
   * Retracts the statements of some graphs. If it is the first write and leaves none, it takes no
   * memory for each.
   */
  public void clear(IntList graphs) {
    guarded(
        () -> {
          draft().clear(graphs, userRules);
          return this;
        });
  }

  /**
   * Reasons over the writes so far, if that is likely to shorten the commit. The result and the
   * errors are as without it.
   */
  public void reasonAhead() {
    guarded(
        () -> {
          draft().reasonAhead(wanted());
          return this;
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
        () -> {
          State after = settle();
          return difference(after).net(base, after, base.commit() + 1).outlivingRollback();
        });
  }

  /** Reasons, and rejects what a commit would reject. */
  public void prepare() {
    guarded(() -> rejectIfInconsistent(settle()));
  }

  /** Commits under the next number. A transaction that changes nothing is no commit. */
  public void commit() {
    finish(base.commit() + 1, true);
  }

  /**
   * Commits a state that is being restored: under the given number, and with nothing rejected,
   * journalled or announced.
   */
  public void commitAs(long number) {
    finish(number, false);
  }

  public void rollback() {
    Draft ending = draft;
    if (ending != null) {
      draft = null;
      boolean whole = false;
      try {
        ending.rollback();
        whole = true;
      } finally {
        database.release(whole, false);
      }
    }
  }

  /** Readers have moved on before the store commits, so that it can retire their old snapshot. */
  private void finish(long number, boolean live) {
    Runnable announcement = guarded(() -> publish(number, live));
    if (announcement == null) {
      rollback();
      return;
    }
    Draft ending = draft();
    draft = null;
    boolean whole = false;
    try {
      database.commit(ending);
      whole = true;
      announcement.run();
    } finally {
      database.release(whole, true);
    }
  }

  /** Returns what is to be run once the store has committed, or null if nothing has changed. */
  private @Nullable Runnable publish(long number, boolean live) {
    State after = settle();
    long start = System.nanoTime() - draft().nanos();
    AssertedChange asserted = difference(after);
    if (live
        && settings.equals(base.settings())
        && userRules.equals(base.theory().userRules())
        && namespaces.equals(base.namespaces())
        && asserted.isEmpty()) {
      return null;
    }
    NetChange change = asserted.net(base, after, number);
    State next = numbered(after, change);
    Runnable announce = live ? database.announcement(change, asserted) : () -> {};
    if (live) {
      journal(rejectIfInconsistent(next), asserted);
    }
    // The commit is on disk, so nothing below may allocate.
    next.lastCommit().add(System.nanoTime() - start);
    database.publish(next);
    return announce;
  }

  private AssertedChange difference(State after) {
    return after.snapshot().triples().table() == base.snapshot().triples().table()
        ? new ChangeInPlace(base.snapshot(), after.snapshot())
        : new ChangeOfStore(base.snapshot(), after.snapshot());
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

  private State numbered(State after, NetChange change) {
    UserRules rules = userRules;
    Map<String, String> prefixes = namespaces;
    return new State(
        after.snapshot(),
        after.theory(),
        prefixes,
        after.findings(),
        change.commit(),
        base.inferred() + change.inferredGrowth(),
        draft().book().reasoner().program().strataWithRules(),
        new CommitCost(
            change.inferredAdded(),
            change.inferredRemoved(),
            draft().work(),
            () -> rules.printer(prefixes)));
  }

  private State settle() {
    State settled = draft().settle(wanted());
    dictionary = settled.snapshot().dictionary();
    return settled;
  }

  private Draft.Wanted wanted() {
    return new Draft.Wanted(settings, userRules, namespaces);
  }

  private Draft draft() {
    Draft open = draft;
    if (open == null) {
      throw new SailException(ENDED);
    }
    return open;
  }

  private <T extends @Nullable Object> T guarded(Supplier<T> action) {
    if (draft == null) {
      throw new SailException(ENDED);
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
    } catch (IllegalArgumentException | CapacityException e) {
      rollback();
      throw new SailException(e.getMessage(), e);
    } catch (RuntimeException | Error e) {
      rollback();
      throw e;
    }
  }
}
