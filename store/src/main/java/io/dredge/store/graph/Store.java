package io.dredge.store.graph;

import io.dredge.store.control.Tuning;
import io.dredge.store.table.Clock;
import io.dredge.store.table.QuadTable;
import io.dredge.store.table.RelationTable;
import io.dredge.store.table.Table;
import io.dredge.store.table.TableView;
import io.dredge.store.table.TripleTable;
import io.dredge.store.term.Dictionary;
import io.dredge.store.term.Ids;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The facts of a repository in memory. A transaction is whatever happens between two calls of
 * {@link #commit} or {@link #rollback}.
 *
 * <p>Space is reclaimed by {@link #compacted}, which copies what is alive into a new store. Readers
 * of the old one keep it for as long as they need.
 */
public final class Store {
  private final Tuning tuning;

  private final Dictionary dictionary = new Dictionary();
  private final Clock clock;
  private final TripleTable triples;
  private final QuadTable quads;
  private final Map<RelationName, RelationTable> relations = new ConcurrentHashMap<>();
  private final Assertions assertions;
  private final List<Snapshot> unretired = new ArrayList<>();
  private Snapshot committed;
  private long deadBytes;

  private record RelationName(String name, int arity) {}

  public Store() {
    this(Tuning.DEFAULT);
  }

  public Store(Tuning tuning) {
    this.tuning = tuning;
    clock = new Clock(tuning.indexes());
    triples = new TripleTable(clock);
    quads = new QuadTable(clock);
    assertions = new Assertions(triples, quads);
    committed = seal();
  }

  public Tuning tuning() {
    return tuning;
  }

  public Dictionary dictionary() {
    return dictionary;
  }

  public TripleTable triples() {
    return triples;
  }

  public QuadTable quads() {
    return quads;
  }

  public Assertions assertions() {
    return assertions;
  }

  /** The table of a helper relation, which is made if need be. For any thread. */
  public RelationTable relation(String name, int arity) {
    return relations.computeIfAbsent(
        new RelationName(name, arity), key -> new RelationTable(clock, arity));
  }

  /** The live rows of all tables. */
  public long facts() {
    return clock.rows() - clock.deadRows();
  }

  /** The state of the last commit. */
  public Snapshot committed() {
    return committed;
  }

  /** Closes the current version and returns it. The transaction stays open. */
  public Snapshot seal() {
    assertions.show();
    int version = clock.seal();
    Snapshot snapshot =
        new Snapshot(
            this,
            dictionary,
            new TableView(triples, triples.limit(), version),
            new TableView(quads, quads.limit(), version),
            assertions.size());
    unretired.add(snapshot);
    return snapshot;
  }

  /** Ends the transaction at {@code last}, after which nothing has changed. */
  public void commit(Snapshot last) {
    committed = last;
    triples.forEachKilled(this::countDeadText);
    endTransaction();
    clock.commit(oldestRead());
  }

  public void rollback() {
    assertions.reset(committed.asserted());
    triples.forEachBorn(this::countDeadText);
    endTransaction();
    clock.rollback(oldestRead());
  }

  /** Whether enough has died that copying the rest costs a constant for each death. */
  public boolean isWasteful() {
    Tuning.Compaction least = tuning.compaction();
    return clock.deadRows() > Math.max(least.leastDeadRows(), facts() / 2)
        || deadBytes > Math.max(least.leastDeadBytes(), dictionary.bytes() / 2)
        || dictionary.size() > least.leastDeadRows() + 8 * clock.rows()
        || clock.version() > least.lastVersion();
  }

  /**
   * A committed store with the same facts, flags and counters, and other ids. Call it between
   * transactions.
   */
  public Store compacted() {
    Store copy = new Store(tuning);
    int[] ids = new int[dictionary.size() + 1];
    copyRows(triples, copy.triples, copy.dictionary, ids);
    copyRows(quads, copy.quads, copy.dictionary, ids);
    relations.forEach(
        (key, table) -> {
          if (table.liveRows() > 0) {
            copyRows(table, copy.relation(key.name(), key.arity()), copy.dictionary, ids);
          }
        });
    copy.assertions.reset(assertions.size());
    copy.commit(copy.seal());
    return copy;
  }

  private void copyRows(Table from, Table to, Dictionary target, int[] ids) {
    int[] terms = new int[from.arity()];
    for (int row = 1; row < from.limit(); row++) {
      if (from.isAlive(row)) {
        for (int column = 0; column < terms.length; column++) {
          int id = from.term(row, column);
          if (ids[Ids.index(id)] == Ids.NONE) {
            ids[Ids.index(id)] = target.copy(dictionary, id);
          }
          terms[column] = ids[Ids.index(id)];
        }
        to.appendLike(terms, from, row);
      }
    }
  }

  /** An overestimate, as other rows may use the literal. It catches few rows with much text. */
  private void countDeadText(int row) {
    int object = triples.term(row, TripleTable.OBJECT);
    if (Ids.isLiteral(object)) {
      deadBytes += dictionary.length(object);
    }
  }

  private void endTransaction() {
    unretired.removeIf(snapshot -> snapshot != committed && snapshot.retire());
  }

  private int oldestRead() {
    return unretired.get(0).triples().version();
  }
}
