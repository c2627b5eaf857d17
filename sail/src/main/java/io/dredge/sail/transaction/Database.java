package io.dredge.sail.transaction;

import io.dredge.reasoner.maintenance.Reasoner;
import io.dredge.sail.Change;
import io.dredge.sail.Proof;
import io.dredge.sail.Triple;
import io.dredge.sail.explain.Explainer;
import io.dredge.sail.state.CommitCost;
import io.dredge.sail.state.Findings;
import io.dredge.sail.state.State;
import io.dredge.sail.theory.Theory;
import io.dredge.store.graph.Snapshot;
import io.dredge.store.graph.Store;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.sail.SailException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A repository: its last commit for readers, and its store and reasoner for whoever has the turn.
 */
public final class Database {
  private static final Logger LOG = LoggerFactory.getLogger(Database.class);

  /**
   * Hears of each commit, and whether any statement came or went, which a new copy of a triple does
   * too.
   */
  public interface Listener {
    void committed(Change change, boolean added, boolean removed);
  }

  private final Limits limits;
  private final Turn turn;
  private final Turn proofTurn;
  private final Listener listener;
  private Journal journal = Journal.NONE;
  private Store store = new Store();
  private Reasoner reasoner = new Reasoner(store);
  private @Nullable Explainer explainer;
  private long compactAgainAt;
  private boolean damaged;
  private volatile @Nullable Thread announcer;
  private volatile State state;

  /**
   * An empty repository at commit 0, with ruleset {@code none} until a transaction sets another.
   */
  public Database(Limits limits, Listener listener) {
    this.limits = limits;
    this.turn = new Turn(limits);
    this.proofTurn = new Turn(limits);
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
    return begin(limits.inferredFacts());
  }

  /** Waits for the writer's turn, and sets another limit on inferred facts for this transaction. */
  public Transaction begin(long mostInferred) {
    turn.take();
    try {
      if (damaged) {
        throw new SailException(
            "An earlier transaction failed as it ended, most likely for want of heap. The last commit is whole and can be read, but the repository must be reopened before it is written to.");
      }
      return new Transaction(this, store, reasoner, state, mostInferred);
    } catch (RuntimeException | Error e) {
      turn.give();
      throw e;
    }
  }

  /**
   * Proofs as of the last commit. It waits for the writer's turn, which a commit's listeners have
   * already.
   */
  public List<Proof> explain(Triple goal, int most) {
    boolean hasTurn = announcer == Thread.currentThread();
    if (hasTurn) {
      return prove(goal, most);
    }
    // Proofs queue among themselves first, so that readers cannot crowd the writers out.
    proofTurn.take();
    try {
      turn.take();
      try {
        return prove(goal, most);
      } finally {
        turn.give();
      }
    } finally {
      proofTurn.give();
    }
  }

  private List<Proof> prove(Triple goal, int most) {
    if (explainer == null || !explainer.isFor(reasoner.setup())) {
      explainer = new Explainer(store, reasoner.setup());
    }
    return explainer.explain(goal, most, state.theory().printer(state.namespaces()));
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
      announcer = Thread.currentThread();
      try {
        listener.committed(
            change, added || !change.added().isEmpty(), removed > 0 || !change.removed().isEmpty());
      } finally {
        announcer = null;
      }
    };
  }

  /** Ends a transaction, after which the store is at a commit if it is {@code whole}. */
  void release(boolean whole) {
    try {
      damaged |= !whole;
      if (!damaged && store.isWasteful() && state.commit() >= compactAgainAt) {
        compact();
      }
    } finally {
      turn.give();
    }
  }

  private void compact() {
    try {
      Store copy = store.compacted();
      Reasoner moved = reasoner.movedTo(copy);
      Theory theory = state.theory().translated(copy);
      Snapshot snapshot = copy.committed();
      State next =
          new State(
              snapshot,
              theory,
              state.namespaces(),
              Findings.of(copy, snapshot, theory.translator()),
              state.commit(),
              state.inferred(),
              state.strata(),
              state.lastCommit());
      store = copy;
      reasoner = moved;
      explainer = null;
      state = next;
    } catch (OutOfMemoryError e) {
      compactAgainAt = state.commit() + store.facts() / 8 + 1;
      LOG.warn(
          "Deleted facts cannot be reclaimed, as the heap has no room for a copy of the live ones. Give Java a larger heap.");
    }
  }
}
