package io.dredge.reasoner.join;

import io.dredge.store.table.Table;
import io.dredge.store.table.TripleTable;
import io.dredge.store.term.Ids;

/**
 * An atom over ids.
 *
 * @param at the register of each column
 * @param constants the term of each column, or {@link Ids#NONE} for a variable
 */
public record Pattern(Table table, int[] at, int[] constants, boolean negated) {
  /** The live rows of its predicate, class or table: cheap to get, and no fewer than it matches. */
  public int population() {
    if (table instanceof TripleTable triples && constants[TripleTable.PREDICATE] != Ids.NONE) {
      int predicate = constants[TripleTable.PREDICATE];
      int object = constants[TripleTable.OBJECT];
      return predicate == Ids.RDF_TYPE && object != Ids.NONE
          ? triples.classes().rows(object)
          : triples.predicates().rows(predicate);
    }
    return table.liveRows();
  }
}
