package io.dredge.sail.transaction;

import io.dredge.sail.Change;
import io.dredge.sail.state.CommitCost;
import io.dredge.sail.state.Findings;
import io.dredge.sail.state.State;
import io.dredge.sail.theory.Rulebook;
import io.dredge.sail.theory.Theory;
import io.dredge.store.control.Cancellation;
import io.dredge.store.control.Cancelled;
import io.dredge.store.control.Tuning;
import io.dredge.store.graph.Snapshot;
import io.dredge.store.graph.Store;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.rdf4j.sail.SailException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A repository: its last commit for readers, and its store and rules for whoever has the turn. */
public final class Database {
  private static final Logger LOG = LoggerFactory.getLogger(Database.class);

  /**
   * Hears of each commit, and whether any statement came or went, which a new copy of a triple does
   * too.
   */
  public interface Listener {
    void committed(Change change, boolean added, boolean removed);
  }

  private final Tuning tuning;
  private final Limits limits;
  private final Turn turn;

  private final Listener listener;
  private final Consumer<Store> adoption = this::adopt;
  private Journal journal = Journal.NONE;
  private Store store;
  private Rulebook book;

  /** After a compaction that did not fit, the next waits for this commit or for so few facts. */
  private long compactAgainAt;

  private long compactAgainBelow;
  private boolean damaged;

  private volatile State state;

  /**
   * An empty repository at commit 0, with ruleset {@code none} until a transaction sets another.
   */
  public Database(Tuning tuning, Limits limits, Listener listener) {
    this.tuning = tuning;
    store = new Store(tuning);
    book = new Rulebook(store);
    this.limits = limits;
    this.turn = new Turn(limits);

    this.listener = listener;
    Theory theory = Theory.empty(store.dictionary());
    state =
        new State(
            store.committed(),
            theory,
            Map.of(),
            Findings.of(store, store.committed(), theory.translator()),
            0,
            0,
            0,
            CommitCost.NOTHING);
  }

  /** Sends later commits to a journal. Call it before the database is shared. */
  public void journalTo(Journal target) {
    journal = target;
  }

  public Tuning tuning() {
    return tuning;
  }

  /** The last commit. */
  public State state() {
    return state;
  }

  /** The last commit, with its snapshot pinned for the caller. */
  public State pinned() {
    while (true) {
      State latest = state;
      if (latest.snapshot().pin()) {
        return latest;
      }
      Thread.onSpinWait();
    }
  }

  /** Waits for the writer's turn. */
  public Transaction begin() {
    return begin(limits.inferredFacts(), limits.reasoningTimeout());
  }

  /** Waits for the writer's turn, with another limit on inferred facts and none on time. */
  public Transaction begin(long mostInferred) {
    return begin(mostInferred, Duration.ZERO);
  }

  private Transaction begin(long mostInferred, Duration reasoningTimeout) {
    turn.take();
    try {
      if (damaged) {
        throw new SailException(
            "An earlier transaction failed as it ended, most likely for want of heap. The last commit is whole and can be read, but the repository must be reopened before it is written to.");
      }
      reclaim();
      return new Transaction(
          this, state, new Draft(store, book, state, mostInferred, reasoningTimeout));
    } catch (RuntimeException | Error e) {
      turn.give();
      throw e;
    }
  }

  Journal journal() {
    return journal;
  }

  void publish(State next) {
    state = next;
  }

  /** What to run once the open transaction has committed. */
  Runnable announcement(Change change, AssertedChange asserted) {
    long removed = asserted.removed();
    boolean added = asserted.growth() + removed > 0;
    return () -> {
      try (Cancellation.Scope shield = Cancellation.shield()) {
        listener.committed(
            change, added || !change.added().isEmpty(), removed > 0 || !change.removed().isEmpty());
      }
    };
  }

  /** Makes a draft permanent, after its state has been published. */
  void commit(Draft draft) {
    if (draft.store() != store) {
      compactAgainAt = 0;
    }
    store = draft.store();
    book = draft.book();
    draft.commit();
  }

  /**
   * Ends a transaction, after which the store is at a commit if it is {@code whole}. A rollback
   * must be quick, and frees its memory without a copy.
   */
  void release(boolean whole, boolean committed) {
    try {
      damaged |= !whole;
      if (!damaged) {
        reclaim();
        if (isCompactionDue(committed)) {
          long start = System.nanoTime();
          compact();
          state.lastCommit().add(committed ? System.nanoTime() - start : 0);
        }
      }
    } finally {
      turn.give();
    }
  }

  private boolean isCompactionDue(boolean committed) {
    boolean mayFit = state.commit() >= compactAgainAt || store.facts() < compactAgainBelow;
    return store.isOutOfVersions()
        || (mayFit && (committed ? store.isWasteful() : store.isShortOfVersions()));
  }

  /** It is shielded because cancelled work, above all, must give its memory back. */
  private void reclaim() {
    try (Cancellation.Scope shield = Cancellation.shield()) {
      store.reclaim(adoption);
    } catch (OutOfMemoryError e) {
      LOG.debug("The memory of a rollback is left for the next transaction to free", e);
    }
  }

  private void compact() {
    try {
      Store copy = store.compacted();
      adopt(copy);
      copy.countTermsAsUsed();
    } catch (Cancelled e) {
      LOG.debug("Reclaiming deleted facts is left to the next transaction: {}", e.reason());
    } catch (OutOfMemoryError e) {
      compactAgainAt = state.commit() + store.facts() / 8 + 1;
      compactAgainBelow = store.facts() / 2;
      LOG.warn(
          "Deleted facts cannot be reclaimed, as the heap has no room for a copy of the live ones. Give Java a larger heap.");
    }
  }

  /**
   * Goes on with the last snapshot of a store that has the same facts. A failure changes nothing.
   */
  private void adopt(Store next) {
    Snapshot snapshot = next.committed();
    if (snapshot.dictionary() == state.snapshot().dictionary()) {
      state = state.movedTo(snapshot, state.theory(), state.findings());
      return;
    }
    Runnable move = book.prepareMove(next);
    Theory theory = state.theory().over(next.dictionary());
    state.lastCommit().dropRules();
    state = state.movedTo(snapshot, theory, Findings.of(next, snapshot, theory.translator()));
    store = next;
    move.run();
  }
}
