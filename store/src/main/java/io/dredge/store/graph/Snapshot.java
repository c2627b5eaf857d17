package io.dredge.store.graph;

import io.dredge.store.table.QuadTable;
import io.dredge.store.table.RelationTable;
import io.dredge.store.table.Table;
import io.dredge.store.table.TableView;
import io.dredge.store.table.TripleTable;
import io.dredge.store.table.UnnamedRows;
import io.dredge.store.term.Dictionary;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The dataset as of one version. A reader pins it while reading, which keeps the writer from taking
 * its rows out of the indexes.
 */
public final class Snapshot {
  private static final int RETIRED = -1;

  private final Relations relations;
  private final Dictionary dictionary;
  private final TableView triples;
  private final TableView quads;
  private final long asserted;
  private final long assertedTriples;
  private final AtomicInteger pins = new AtomicInteger();

  Snapshot(
      Relations relations,
      Dictionary dictionary,
      TableView triples,
      TableView quads,
      long asserted,
      long assertedTriples) {
    this.relations = relations;
    this.dictionary = dictionary;
    this.triples = triples;
    this.quads = quads;
    this.asserted = asserted;
    this.assertedTriples = assertedTriples;
  }

  public Dictionary dictionary() {
    return dictionary;
  }

  public TableView triples() {
    return triples;
  }

  public TableView quads() {
    return quads;
  }

  public UnnamedRows unnamed() {
    return ((TripleTable) triples.table()).unnamed();
  }

  /** The number of asserted statements. A triple in two graphs counts twice. */
  public long asserted() {
    return asserted;
  }

  /** The same, with each triple once. */
  public long assertedTriples() {
    return assertedTriples;
  }

  /** The table of a helper relation. */
  public Table relation(String name, int arity) {
    return relations.table(name, arity);
  }

  /** Any table of the store at this version. */
  public TableView view(Table table) {
    if (table instanceof RelationTable relation) {
      return relation.at(triples.version());
    }
    return table == triples.table() ? triples : quads;
  }

  /** Fails only if a newer snapshot has been committed and nobody had this one pinned. */
  public boolean pin() {
    return pins.getAndUpdate(count -> count == RETIRED ? count : count + 1) != RETIRED;
  }

  public void unpin() {
    pins.decrementAndGet();
  }

  /** The named graphs that have a triple. */
  public IntList graphs() {
    IntList graphs = new IntArrayList();
    ((QuadTable) quads.table())
        .graphs()
        .forEachKey(
            graph -> {
              if (hasGraph(graph)) {
                graphs.add(graph);
              }
            });
    return graphs;
  }

  /** Whether a named graph has a triple. */
  public boolean hasGraph(int graph) {
    return quads.match(Ids.NONE, Ids.NONE, Ids.NONE, graph).next() != 0;
  }

  boolean retire() {
    return pins.compareAndSet(0, RETIRED);
  }
}
