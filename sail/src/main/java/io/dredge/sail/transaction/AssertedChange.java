package io.dredge.sail.transaction;

import io.dredge.store.graph.Snapshot;
import io.dredge.store.table.Flags;
import io.dredge.store.table.QuadTable;
import io.dredge.store.table.Table;
import io.dredge.store.table.TableView;
import io.dredge.store.term.Ids;
import java.util.function.IntConsumer;

/**
 * The net change that the open transaction makes to the asserted statements. Valid until it ends.
 */
public final class AssertedChange {
  /** Takes the ids of a statement, the default graph being {@link Ids#NONE}. */
  public interface QuadConsumer {
    void accept(int subject, int predicate, int object, int graph);
  }

  private final Snapshot before;
  private final Snapshot after;

  AssertedChange(Snapshot before, Snapshot after) {
    this.before = before;
    this.after = after;
  }

  public void forEachRemoved(QuadConsumer action) {
    before.triples().table().forEachKilled(onlyIn(before.triples(), after.triples(), action));
    before.quads().table().forEachKilled(onlyIn(before.quads(), after.quads(), action));
  }

  public void forEachAdded(QuadConsumer action) {
    after.triples().table().forEachBorn(onlyIn(after.triples(), before.triples(), action));
    after.quads().table().forEachBorn(onlyIn(after.quads(), before.quads(), action));
  }

  public boolean isEmpty() {
    return before.asserted() == after.asserted() && removed() == 0;
  }

  long removed() {
    long[] count = {0};
    forEachRemoved((subject, predicate, object, graph) -> count[0]++);
    return count[0];
  }

  long growth() {
    return after.asserted() - before.asserted();
  }

  private static IntConsumer onlyIn(TableView view, TableView other, QuadConsumer action) {
    Table table = view.table();
    return row -> {
      if (isStatement(table, row)) {
        int[] ids = table.terms(row);
        int twin = other.limit() == 1 ? 0 : other.find(ids);
        if (twin == 0 || !isStatement(table, twin)) {
          action.accept(
              ids[0],
              ids[1],
              ids[2],
              ids.length > QuadTable.GRAPH ? ids[QuadTable.GRAPH] : Ids.NONE);
        }
      }
    };
  }

  private static boolean isStatement(Table table, int row) {
    return table instanceof QuadTable || table.has(row, Flags.SHOWN_IN_DEFAULT);
  }
}
