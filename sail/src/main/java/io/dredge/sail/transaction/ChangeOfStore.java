package io.dredge.sail.transaction;

import io.dredge.sail.state.NetChange;
import io.dredge.sail.state.State;
import io.dredge.store.control.Cancellation;
import io.dredge.store.graph.Asserted;
import io.dredge.store.graph.QuadCursor;
import io.dredge.store.graph.Snapshot;
import io.dredge.store.table.TableView;
import io.dredge.store.term.Ids;
import java.util.BitSet;

/**
 * The change of a transaction that has moved to a new store. Only the new statements are looked up
 * among the old, and an old one takes at most a bit.
 */
final class ChangeOfStore extends AssertedChange {
  private final Snapshot before;
  private final Snapshot after;

  /** The old rows of the statements that the new store asserts too. */
  private final BitSet keptTriples = new BitSet(0);

  private final BitSet keptQuads = new BitSet(0);

  ChangeOfStore(Snapshot before, Snapshot after) {
    super(before, after);
    this.before = before;
    this.after = after;
    forEachNew(
        (subject, predicate, object, graph) ->
            (graph == Ids.NONE ? keptTriples : keptQuads)
                .set(oldRow(subject, predicate, object, graph)));
  }

  @Override
  public void forEachRemoved(QuadConsumer action) {
    TableView triples = before.triples();
    triples
        .match(Ids.NONE, Ids.NONE, Ids.NONE)
        .forEach(
            row -> {
              if (Asserted.inDefaultOfSnapshot(triples.table(), row) && !keptTriples.get(row)) {
                give(triples.table(), row, action);
              }
            });
    before
        .quads()
        .match(Ids.NONE, Ids.NONE, Ids.NONE, Ids.NONE)
        .forEach(
            row -> {
              if (!keptQuads.get(row)) {
                give(before.quads().table(), row, action);
              }
            });
  }

  @Override
  public void forEachAdded(QuadConsumer action) {
    forEachNew(
        (subject, predicate, object, graph) -> {
          if (oldRow(subject, predicate, object, graph) == 0) {
            action.accept(subject, predicate, object, graph);
          }
        });
  }

  @Override
  NetChange net(State old, State next, long commit) {
    return NetChange.acrossStores(old, next, commit);
  }

  /** The statements of the new store, in the ids of the old. */
  private void forEachNew(QuadConsumer action) {
    QuadCursor all = new QuadCursor(after, new int[3], QuadCursor.ANY_GRAPH, null);
    while (all.next()) {
      Cancellation.check();
      action.accept(oldId(all.term(0)), oldId(all.term(1)), oldId(all.term(2)), oldId(all.graph()));
    }
  }

  private int oldId(int id) {
    return id == Ids.NONE ? id : dictionary().copy(after.dictionary(), id);
  }

  /** The row by which the old store asserts a statement, or 0. */
  private int oldRow(int subject, int predicate, int object, int graph) {
    if (graph != Ids.NONE) {
      return before.quads().find(new int[] {subject, predicate, object, graph});
    }
    int row = before.triples().find(new int[] {subject, predicate, object});
    return row != 0 && Asserted.inDefaultOfSnapshot(before.triples().table(), row) ? row : 0;
  }
}
