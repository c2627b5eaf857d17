package io.dredge.sail.transaction;

import io.dredge.store.graph.Asserted;
import io.dredge.store.graph.Snapshot;
import io.dredge.store.table.QuadTable;
import io.dredge.store.table.Table;
import io.dredge.store.table.TableDelta;
import io.dredge.store.table.TripleTable;
import io.dredge.store.term.Ids;
import java.util.List;

/**
 * The net change that the open transaction makes to the asserted statements. Valid until it ends.
 */
public final class AssertedChange {
  /** Takes the ids of a statement, the default graph being {@link Ids#NONE}. */
  public interface QuadConsumer {
    void accept(int subject, int predicate, int object, int graph);
  }

  private final long growth;
  private final TableDelta triples;
  private final TableDelta quads;

  AssertedChange(Snapshot before, Snapshot after) {
    growth = after.asserted() - before.asserted();
    triples = new TableDelta(before.triples(), after.triples());
    quads = new TableDelta(before.quads(), after.quads());
  }

  public void forEachRemoved(QuadConsumer action) {
    for (TableDelta rows : List.of(triples, quads)) {
      rows.forEachKilled((oldRow, newRow) -> giveIfOnly(rows.table(), oldRow, newRow, action));
    }
  }

  public void forEachAdded(QuadConsumer action) {
    for (TableDelta rows : List.of(triples, quads)) {
      TableDelta.Pairs added = (oldRow, newRow) -> giveIfOnly(rows.table(), newRow, oldRow, action);
      rows.forEachKilled(added);
      rows.forEachNew(added);
    }
  }

  public boolean isEmpty() {
    return growth == 0 && removed() == 0;
  }

  /** The rows of all triples that came or went, inferred ones too. */
  TableDelta triples() {
    return triples;
  }

  long removed() {
    long[] count = {0};
    forEachRemoved((subject, predicate, object, graph) -> count[0]++);
    return count[0];
  }

  long growth() {
    return growth;
  }

  private static void giveIfOnly(Table table, int row, int twin, QuadConsumer action) {
    if (isStatement(table, row) && !isStatement(table, twin)) {
      action.accept(
          table.term(row, TripleTable.SUBJECT),
          table.term(row, TripleTable.PREDICATE),
          table.term(row, TripleTable.OBJECT),
          table instanceof QuadTable ? table.term(row, QuadTable.GRAPH) : Ids.NONE);
    }
  }

  private static boolean isStatement(Table table, int row) {
    return row != 0 && (table instanceof QuadTable || Asserted.inDefaultOfSnapshot(table, row));
  }
}
