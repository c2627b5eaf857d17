package io.dredge.sail.transaction;

import io.dredge.sail.state.NetChange;
import io.dredge.sail.state.State;
import io.dredge.store.graph.Asserted;
import io.dredge.store.graph.Snapshot;
import io.dredge.store.table.QuadTable;
import io.dredge.store.table.Table;
import io.dredge.store.table.TableDelta;
import java.util.List;

/** The change of a transaction, read off the rows that it has killed and appended. */
final class ChangeInPlace extends AssertedChange {
  private final TableDelta triples;
  private final TableDelta quads;

  ChangeInPlace(Snapshot before, Snapshot after) {
    super(before, after);
    triples = new TableDelta(before.triples(), after.triples());
    quads = new TableDelta(before.quads(), after.quads());
  }

  @Override
  public void forEachRemoved(QuadConsumer action) {
    for (TableDelta rows : List.of(triples, quads)) {
      rows.forEachKilled((oldRow, newRow) -> giveIfOnly(rows.table(), oldRow, newRow, action));
    }
  }

  @Override
  public void forEachAdded(QuadConsumer action) {
    for (TableDelta rows : List.of(triples, quads)) {
      TableDelta.Pairs added = (oldRow, newRow) -> giveIfOnly(rows.table(), newRow, oldRow, action);
      rows.forEachKilled(added);
      rows.forEachNew(added);
    }
  }

  @Override
  NetChange net(State before, State after, long commit) {
    return NetChange.of(before, after, triples, commit);
  }

  private static void giveIfOnly(Table table, int row, int twin, QuadConsumer action) {
    if (isStatement(table, row) && !isStatement(table, twin)) {
      give(table, row, action);
    }
  }

  private static boolean isStatement(Table table, int row) {
    return row != 0 && (table instanceof QuadTable || Asserted.inDefaultOfSnapshot(table, row));
  }
}
