package io.dredge.store.graph;

import io.dredge.store.control.Cancellation;
import io.dredge.store.control.Tuning;
import io.dredge.store.memory.Headroom;
import io.dredge.store.table.Batch;
import io.dredge.store.table.Clock;
import io.dredge.store.table.QuadTable;
import io.dredge.store.table.Table;
import io.dredge.store.table.TripleTable;
import io.dredge.store.term.Dictionary;
import io.dredge.store.term.Ids;

/**
 * Says when a store has enough waste to be copied, and copies it.
 *
 * <p>Each trigger counts from the last compaction and is measured against the size of the next. So
 * a compaction resets them all, and costs a constant for each thing that was counted.
 */
final class Compactor {
  /** About what a row or a term takes, to weigh them against text. */
  static final int BYTES_PER_ROW = 32;

  /** About how many rows weigh as much as an empty table. */
  private static final int ROWS_PER_TABLE = 32;

  /** Room for the tables that are looked up whether or not a rule uses them. */
  private static final int SPARE_TABLES = 64;

  private final Store store;
  private final Clock clock;
  private final Tuning.Compaction tuning;
  private long deadBytes;

  /** The terms that the last compaction kept, with those of the rules, which no row need have. */
  private int usedTerms;

  private int usedRelations;

  Compactor(Store store, Clock clock) {
    this.store = store;
    this.clock = clock;
    tuning = store.tuning().compaction();
  }

  /** An overestimate, as other rows may use the literal. It catches few rows with much text. */
  void countDeadText(int row) {
    int object = store.triples().term(row, TripleTable.OBJECT);
    if (Ids.isLiteral(object)) {
      deadBytes += store.dictionary().length(object);
    }
  }

  void countTermsAsUsed() {
    usedTerms = store.dictionary().size();
  }

  void countRelationsAsUsed(int relations) {
    usedRelations = relations;
  }

  boolean isShortOfVersions() {
    return clock.version() > tuning.lastVersion();
  }

  boolean isDue() {
    Dictionary terms = store.dictionary();
    long bytes = terms.bytes() + store.facts() * BYTES_PER_ROW;
    return clock.deadRows() > Math.max(tuning.leastDeadRows(), store.facts() / 2)
        || deadBytes > Math.max(tuning.leastDeadBytes(), bytes / 2)
        || terms.size() > tuning.leastDeadRows() + 2L * usedTerms + 8 * clock.rows()
        || hasIdleTables()
        || isShortOfVersions();
  }

  private boolean hasIdleTables() {
    long idle = store.relations().size() - 2L * usedRelations - SPARE_TABLES;
    return idle * ROWS_PER_TABLE
        > Math.max(tuning.leastDeadRows(), (store.facts() + store.dictionary().size()) / 2);
  }

  /** Throws {@link OutOfMemoryError} at once if even the rows alone would not fit. */
  Store copy() {
    Headroom.claim(store.facts() * BYTES_PER_ROW);
    Store copy = new Store(store.tuning());
    int[] ids = new int[store.dictionary().size() + 1];
    copyRows(store.triples(), copy.triples(), copy.dictionary(), ids);
    copyRows(store.quads(), copy.quads(), copy.dictionary(), ids);
    noteGraphs(copy.triples(), copy.quads());
    store
        .relations()
        .forEach(
            (key, table) -> {
              if (table.liveRows() > 0) {
                copyRows(table, copy.relation(key.name(), key.arity()), copy.dictionary(), ids);
              }
            });
    copy.assertions().homes().copy(store.assertions().homes(), ids);
    copy.assertions().listFrom(1);
    copy.assertions().reset(store.assertions().size(), store.assertions().shownTriples());
    copy.commit(copy.seal());
    return copy;
  }

  private static void noteGraphs(TripleTable triples, QuadTable quads) {
    quads
        .current()
        .match(Ids.NONE, Ids.NONE, Ids.NONE, Ids.NONE)
        .forEach(
            quad ->
                triples
                    .soleGraphs()
                    .note(
                        triples.find(quads.terms(quad), triples.inOrder()),
                        quads.term(quad, QuadTable.GRAPH)));
  }

  private void copyRows(Table from, Table to, Dictionary target, int[] ids) {
    int[] terms = new int[from.arity()];
    for (int row = 1; row < from.limit(); row++) {
      if (row % Batch.USUAL_SIZE == 1) {
        Cancellation.check();
      }
      if (from.isAlive(row)) {
        for (int column = 0; column < terms.length; column++) {
          int id = from.term(row, column);
          if (ids[Ids.index(id)] == Ids.NONE) {
            ids[Ids.index(id)] = target.copy(store.dictionary(), id);
          }
          terms[column] = ids[Ids.index(id)];
        }
        to.appendLike(terms, from, row);
      }
    }
  }
}
