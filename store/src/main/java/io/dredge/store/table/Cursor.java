package io.dredge.store.table;

import io.dredge.store.control.Cancellation;
import io.dredge.store.term.Ids;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The rows of a view that match a pattern. */
public final class Cursor {
  private final TableView view;
  private final @Nullable Access access;
  private int row;

  Cursor(TableView view, int[] pattern) {
    this.view = view;
    int[] bound = new int[pattern.length];
    int count = 0;
    for (int column = 0; column < pattern.length; column++) {
      bound[count] = column;
      count += pattern[column] == Ids.NONE ? 0 : 1;
    }
    if (count == pattern.length) {
      access = null;
      row = view.find(pattern);
    } else {
      access = view.table().access(Arrays.copyOf(bound, count));
      row = access.first(pattern, 0, view.table().inOrder(), view.limit());
    }
  }

  Cursor(TableView view, RowListing rows) {
    this.view = view;
    access = rows;
    row = rows.next(0, view.limit());
  }

  /** The next row, or 0 at the end. */
  public int next() {
    while (row != 0) {
      int current = row;
      row = access == null ? 0 : access.next(current, view.limit());
      if (view.sees(current)) {
        return current;
      }
    }
    return 0;
  }

  public void forEach(IntConsumer action) {
    for (int found = next(), count = 1; found != 0; found = next(), count++) {
      if (count % Batch.USUAL_SIZE == 0) {
        Cancellation.check();
      }
      action.accept(found);
    }
  }
}
