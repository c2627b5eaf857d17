package io.dredge.sail.state;

import io.dredge.sail.Change;
import io.dredge.sail.Triple;
import io.dredge.store.graph.Asserted;
import io.dredge.store.table.Table;
import io.dredge.store.term.Dictionary;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.AbstractList;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;

/** One side of a change, kept as ids and decoded as it is read. */
final class Entries extends AbstractList<Change.Entry> {
  private record Listed(Triple triple, boolean inferred) implements Change.Entry {}

  private static final int TERMS = 3;

  private final Dictionary dictionary;
  private final int size;

  /** Takes an entry's position and a column. */
  private final IntBinaryOperator ids;

  private final IntPredicate inferred;

  private Entries(Dictionary dictionary, int size, IntBinaryOperator ids, IntPredicate inferred) {
    this.dictionary = dictionary;
    this.size = size;
    this.ids = ids;
    this.inferred = inferred;
  }

  static Entries ofRows(Dictionary dictionary, Table triples, IntList rows) {
    return new Entries(
        dictionary,
        rows.size(),
        (index, column) -> triples.term(rows.getInt(index), column),
        index -> !Asserted.inSnapshot(triples, rows.getInt(index)));
  }

  /** The same entries, which need neither their rows nor their terms to be committed. */
  Entries copied() {
    int[][] columns = new int[TERMS][size];
    BitSet flags = new BitSet(size);
    for (int index = 0; index < size; index++) {
      for (int column = 0; column < TERMS; column++) {
        columns[column][index] = ids.applyAsInt(index, column);
      }
      flags.set(index, inferred.test(index));
    }
    return new Entries(
        dictionary.lasting(), size, (index, column) -> columns[column][index], flags::get);
  }

  @Override
  public Change.Entry get(int index) {
    Objects.checkIndex(index, size);
    return new Listed(
        new Triple(
            dictionary.value(ids.applyAsInt(index, 0)),
            dictionary.value(ids.applyAsInt(index, 1)),
            dictionary.value(ids.applyAsInt(index, 2))),
        inferred.test(index));
  }

  @Override
  public int size() {
    return size;
  }
}
