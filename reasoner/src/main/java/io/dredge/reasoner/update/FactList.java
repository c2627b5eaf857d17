package io.dredge.reasoner.update;

import static java.util.Objects.requireNonNull;

import io.dredge.store.control.Cancellation;
import io.dredge.store.table.Batch;
import io.dredge.store.table.Table;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A work list of facts. It takes an int for each as long as they are all in one table. */
public final class FactList {
  private int[] rows = IntArrays.EMPTY_ARRAY;
  private @Nullable Table only;
  private Table @Nullable [] tables;
  private int size;

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public int row(int i) {
    return rows[i];
  }

  public Table table(int i) {
    return tables == null ? requireNonNull(only) : tables[i];
  }

  public void add(Table table, int row) {
    if (size == rows.length) {
      rows = Arrays.copyOf(rows, size + size / 2 + 4);
      tables = tables == null ? null : Arrays.copyOf(tables, rows.length);
    }
    if (only == null) {
      only = table;
    } else if (table != only && tables == null) {
      tables = new Table[rows.length];
      Arrays.fill(tables, only);
    }
    if (tables != null) {
      tables[size] = table;
    }
    rows[size++] = row;
  }

  /** Gives each fact in turn, having fetched it together with those around it. */
  public void forEach(FactListener action) {
    forEach(true, action);
  }

  /** The same for an action that mostly reads only flags and counters. */
  public void forEachState(FactListener action) {
    forEach(false, action);
  }

  private void forEach(boolean withTerms, FactListener action) {
    for (int start = 0; start < size; start += Batch.USUAL_SIZE) {
      if (start > 0) {
        Cancellation.check();
      }
      int end = Math.min(size, start + Batch.USUAL_SIZE);
      for (int i = start, next; i < end; i = next) {
        Table table = table(i);
        next = tables == null ? end : i + 1;
        while (next < end && table(next) == table) {
          next++;
        }
        table.fetch(rows, i, next, withTerms);
      }
      for (int i = start; i < end; i++) {
        action.changed(table(i), rows[i]);
      }
    }
  }
}
