package io.dredge.store.graph;

import io.dredge.store.memory.Headroom;
import io.dredge.store.table.Batch;
import io.dredge.store.table.QuadTable;
import io.dredge.store.table.TripleTable;
import io.dredge.store.table.UnnamedRows;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Adds and removes asserted statements.
 *
 * <p>It changes only the writer's flags of a triple's row and lists the row as pending. Whether a
 * triple that is no longer asserted still holds is for the reasoner to say, by killing the row or
 * not.
 */
public final class Assertions {
  private final TripleTable triples;
  private final QuadTable quads;
  private final UnnamedRows unnamed;
  private final int[] quad = new int[4];
  private final Batch batch = new Batch();
  private final BlankHomes homes = new BlankHomes();
  private final IntArrayList pending = new IntArrayList();

  /** Made beforehand, as a rollback may find the heap full. */
  private final IntConsumer relist = this::relist;

  /**
   * Rows that may have lost their last named graph. Looking at once would walk the dead copies
   * again and again.
   */
  private IntSet leftAGraph = new IntOpenHashSet(0);

  private int shownLimit = 1;
  private int followed;
  private boolean retracted;
  private long size;

  /** The triples that some graph asserts, as of the last snapshot. */
  private long shownTriples;

  Assertions(TripleTable triples, QuadTable quads) {
    this.triples = triples;
    this.quads = quads;
    unnamed = triples.unnamed();
  }

  /** The rows whose assertion may have changed since the last snapshot, each once. */
  public IntList pending() {
    if (!leftAGraph.isEmpty()) {
      leftAGraph.forEach(
          (int row) -> {
            if (quads.current().match(Arrays.copyOf(triples.terms(row), quads.arity())).next()
                == 0) {
              triples.change(row, 0, Asserted.IN_NAMED);
            }
          });
      leftAGraph = new IntOpenHashSet(0);
    }
    return pending;
  }

  /** The pending rows, less those that are known to need no more reasoning. */
  public IntList unfollowed() {
    return followed == 0 || retracted ? pending() : pending().subList(followed, pending.size());
  }

  /** Notes that reasoning has caught up with the pending rows. A retraction takes that back. */
  public void markFollowed() {
    followed = pending.size();
  }

  /** Whether nothing has been retracted since the last snapshot. */
  public boolean hasOnlyGrown() {
    return !retracted;
  }

  /**
   * The statements that the transaction has asserted, as {@link #addAll} takes them. It must have
   * only grown, and have no snapshot.
   */
  public int[] additions() {
    // It is asked for when the heap may be nearly full, and must not take what others are left.
    int length =
        Math.multiplyExact(pending.size() + quads.limit() - quads.committedLimit(), quad.length);
    Headroom.claim(2L * length * Integer.BYTES);
    IntList statements = new IntArrayList(length);
    pending.forEach(
        (int row) -> {
          if (triples.has(row, Asserted.IN_DEFAULT)) {
            statements.addElements(
                statements.size(), Arrays.copyOf(triples.terms(row), quad.length));
          }
        });
    quads.forEachBorn(row -> statements.addElements(statements.size(), quads.terms(row)));
    return statements.toIntArray();
  }

  /**
   * Asserts a triple in a graph, the default graph being {@link Ids#NONE}. False if it already was.
   */
  public boolean add(int subject, int predicate, int object, int graph) {
    load(subject, predicate, object, graph);
    int row = triples.findOrAppend(quad, triples.inOrder());
    if (graph == Ids.NONE
        ? triples.has(row, Asserted.IN_DEFAULT)
        : quads.find(quad, quads.inOrder()) != 0) {
      return false;
    }
    homes.note(subject, graph);
    homes.note(object, graph);
    if (graph != Ids.NONE) {
      triples.soleGraphs().note(row, graph);
      quads.append(quad, quads.inOrder());
    }
    change(row, graph == Ids.NONE ? Asserted.IN_DEFAULT : Asserted.IN_NAMED, 0);
    if (graph == Ids.NONE) {
      unnamed.current().add(row);
    }
    size++;
    return true;
  }

  /** As {@link #add} for each four ids. */
  public void addAll(int[] statements) {
    for (int i = 0; i < statements.length; i += quad.length) {
      add(statements[i], statements[i + 1], statements[i + 2], statements[i + 3]);
    }
  }

  /**
   * Retracts triples from all graphs. Each is the first three of four ids, and one with {@link
   * Ids#NONE} among them is passed over.
   */
  public void removeAll(int[] statements) {
    batch.reset(quad.length, statements.length / quad.length);
    for (int i = 0; i < statements.length; i += quad.length) {
      if (statements[i] != Ids.NONE
          && statements[i + 1] != Ids.NONE
          && statements[i + 2] != Ids.NONE) {
        batch.add(statements, i);
      }
    }
    triples.find(batch, triples.inOrder());
    for (int i = 0; i < batch.size(); i++) {
      int row = batch.rows()[i];
      if (row != 0 && triples.has(row, Asserted.IN_DEFAULT)) {
        removeFromDefault(row);
      }
      if (row != 0 && triples.has(row, Asserted.IN_NAMED)) {
        quads
            .current()
            .match(Arrays.copyOf(triples.terms(row), quads.arity()))
            .forEach(membership -> removeFromNamed(row, membership));
      }
    }
  }

  /** Retracts a triple from a graph. False if the graph did not assert it. */
  public boolean remove(int subject, int predicate, int object, int graph) {
    load(subject, predicate, object, graph);
    int row = triples.find(quad, triples.inOrder());
    if (row == 0) {
      return false;
    }
    if (graph == Ids.NONE) {
      if (!triples.has(row, Asserted.IN_DEFAULT)) {
        return false;
      }
      removeFromDefault(row);
    } else {
      int membership = quads.find(quad, quads.inOrder());
      if (membership == 0) {
        return false;
      }
      removeFromNamed(row, membership);
    }
    return true;
  }

  private void removeFromDefault(int row) {
    change(row, 0, Asserted.IN_DEFAULT);
    unnamed.current().remove(row);
    size--;
    retracted = true;
  }

  private void removeFromNamed(int row, int membership) {
    quads.kill(membership);
    change(row, 0, 0);
    leftAGraph.add(row);
    size--;
    retracted = true;
  }

  /** The asserted statements that match, as the writer sees them. See {@link QuadCursor}. */
  public QuadCursor match(int subject, int predicate, int object, int graph) {
    return new QuadCursor(
        triples.current(),
        quads.current(),
        unnamed.current(),
        0,
        new int[] {subject, predicate, object},
        graph,
        null);
  }

  /** The number of statements in a graph, the default graph being {@link Ids#NONE}. */
  public long size(int graph) {
    return graph == Ids.NONE ? size - quads.liveRows() : quads.graphs().rows(graph);
  }

  /** The named graphs that have a statement. */
  public IntList graphs() {
    IntList graphs = new IntArrayList();
    quads
        .graphs()
        .forEachKey(
            graph -> {
              if (size(graph) > 0) {
                graphs.add(graph);
              }
            });
    return graphs;
  }

  /** The number of asserted statements. */
  public long size() {
    return size;
  }

  /**
   * Brings the readers' flags up to date. A row that readers already have is replaced by a new one.
   */
  void show() {
    IntList rows = pending();
    for (int i = 0; i < rows.size(); i++) {
      int row = rows.getInt(i);
      shownTriples -= Asserted.inSnapshot(triples, row) ? 1 : 0;
      if (triples.isAlive(row)) {
        shownTriples += Asserted.now(triples, row) ? 1 : 0;
        int shown = (triples.flags(row) & Asserted.IN_ANY) << Asserted.SHOWN_SHIFT;
        if (row < shownLimit && shown != (triples.flags(row) & Asserted.SHOWN_IN_ANY)) {
          triples.kill(row);
          unnamed.current().remove(row);
          int old = row;
          row = triples.appendLike(triples.terms(old), triples, old);
          if (triples.has(row, Asserted.IN_NAMED)) {
            triples.soleGraphs().copy(old, row);
          }
        }
        triples.change(row, shown, Asserted.SHOWN_IN_ANY | Asserted.PENDING);
      }
    }
    listFrom(shownLimit);
    reset(size, shownTriples);
  }

  /** Lists the rows from this one on, whose flags for readers are now final. */
  void listFrom(int first) {
    for (int row = first; row < triples.limit(); row++) {
      if (!triples.isAlive(row)) {
        continue;
      }
      if (Asserted.inDefaultOfSnapshot(triples, row)) {
        unnamed.asserted().add(row);
        unnamed.current().add(row);
      } else if (!Asserted.inSnapshot(triples, row)) {
        unnamed.inferred().add(row);
      }
    }
  }

  /**
   * Before the tables roll back, returns the writer's list of the unnamed graph to the last commit.
   */
  void undo() {
    unnamed.current().removeFrom(triples.committedLimit());
    for (int i = 0; i < pending.size(); i++) {
      relist.accept(pending.getInt(i));
    }
    triples.forEachKilled(relist);
  }

  private void relist(int row) {
    if (row < triples.committedLimit() && Asserted.inDefaultOfSnapshot(triples, row)) {
      unnamed.current().add(row);
    } else {
      unnamed.current().remove(row);
    }
  }

  BlankHomes homes() {
    return homes;
  }

  long shownTriples() {
    return shownTriples;
  }

  void reset(long asserted, long distinct) {
    size = asserted;
    shownTriples = distinct;
    shownLimit = triples.limit();
    followed = 0;
    retracted = false;
    pending.clear();
    leftAGraph = leftAGraph.isEmpty() ? leftAGraph : new IntOpenHashSet(0);
    pending.trim(1 << 12);
  }

  private void load(int subject, int predicate, int object, int graph) {
    quad[0] = subject;
    quad[1] = predicate;
    quad[2] = object;
    quad[3] = graph;
  }

  private void change(int row, int set, int clear) {
    if (!triples.has(row, Asserted.PENDING)) {
      pending.add(row);
    }
    triples.change(row, set | Asserted.PENDING, clear);
  }
}
