package io.dredge.store.graph;

import io.dredge.store.control.Tuning;
import io.dredge.store.table.Access;
import io.dredge.store.table.Table;
import io.dredge.store.term.Ids;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A store without a reasoner, whose terms are the numbers of an {@link Edition}. */
public final class Workbench {
  public Store store;

  public Workbench(Tuning.Indexes indexes, Tuning.Compaction compaction) {
    Tuning usual = Tuning.DEFAULT;
    store =
        new Store(
            new Tuning(indexes, compaction, usual.loading(), usual.searching(), usual.afresh()));
  }

  public Workbench() {
    store = new Store();
  }

  public int id(int number) {
    return number == 0 ? Ids.NONE : store.dictionary().intern(Edition.term(number));
  }

  public int[] ids(int... numbers) {
    return Arrays.stream(numbers).map(this::id).toArray();
  }

  public void add(int subject, int predicate, int object) {
    store.assertions().add(id(subject), id(predicate), id(object), Ids.NONE);
  }

  public void remove(int subject, int predicate, int object) {
    store.assertions().remove(id(subject), id(predicate), id(object), Ids.NONE);
  }

  public Snapshot seal() {
    return History.seal(store);
  }

  public Snapshot commit() {
    store.commit(seal());
    store.reclaim(same -> {});
    return store.committed();
  }

  public void rollback() {
    store.rollback();
    store.reclaim(same -> {});
  }

  /** The rows, dead or alive, that are walked for a pattern in which 0 matches anything. */
  public int walked(Table table, int... pattern) {
    Access access =
        table.access(IntStream.range(0, pattern.length).filter(i -> pattern[i] != 0).toArray());
    int walked = 0;
    for (int row = access.first(ids(pattern), 0, table.inOrder(), table.limit());
        row != 0;
        row = access.next(row, table.limit())) {
      walked++;
    }
    return walked;
  }

  public int walked(int... pattern) {
    return walked(store.triples(), pattern);
  }

  /** Retracts every statement. */
  public static void clear(Store store) {
    Retention nothing = new Retention(store);
    nothing.condemn(Ids.NONE);
    store.assertions().graphs().forEach((int graph) -> nothing.condemn(graph));
    nothing.sweep();
  }
}
