package io.dredge.sail.transaction;

import io.dredge.sail.state.NetChange;
import io.dredge.sail.state.State;
import io.dredge.store.graph.Snapshot;
import io.dredge.store.table.QuadTable;
import io.dredge.store.table.Table;
import io.dredge.store.table.TripleTable;
import io.dredge.store.term.Dictionary;
import io.dredge.store.term.Ids;

/**
 * The net change that the open transaction makes to the asserted statements. Valid until it ends.
 */
public abstract sealed class AssertedChange permits ChangeInPlace, ChangeOfStore {
  /** Takes the ids of a statement, the default graph being {@link Ids#NONE}. */
  public interface QuadConsumer {
    void accept(int subject, int predicate, int object, int graph);
  }

  private final long growth;
  private final Dictionary dictionary;

  AssertedChange(Snapshot before, Snapshot after) {
    growth = after.asserted() - before.asserted();
    dictionary = before.dictionary();
  }

  /** What the ids of both the removed and the added statements stand for. */
  public final Dictionary dictionary() {
    return dictionary;
  }

  public abstract void forEachRemoved(QuadConsumer action);

  public abstract void forEachAdded(QuadConsumer action);

  /** What users see of the transaction, inferred triples included. */
  abstract NetChange net(State before, State after, long commit);

  public final boolean isEmpty() {
    return growth == 0 && removed() == 0;
  }

  final long removed() {
    long[] count = {0};
    forEachRemoved((subject, predicate, object, graph) -> count[0]++);
    return count[0];
  }

  final long growth() {
    return growth;
  }

  /** Gives the statement of a row of the triples or of the quads. */
  static void give(Table table, int row, QuadConsumer action) {
    action.accept(
        table.term(row, TripleTable.SUBJECT),
        table.term(row, TripleTable.PREDICATE),
        table.term(row, TripleTable.OBJECT),
        table instanceof QuadTable ? table.term(row, QuadTable.GRAPH) : Ids.NONE);
  }
}
