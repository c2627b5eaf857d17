package io.dredge.query.operator;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Keeps the rows that an operator makes something of, or those that it makes nothing of. */
public final class SemiJoin implements Operator {
  private final Operator right;
  private final int origin;
  private final boolean negated;
  private final Block sought;
  private @Nullable Block input;
  private boolean[] matched = new boolean[0];

  /** The register {@code origin} is for the number of the row that a match came from. */
  public SemiJoin(Execution execution, Operator right, int origin, boolean negated) {
    this.right = right;
    this.origin = origin;
    this.negated = negated;
    sought = new Block(execution);
  }

  @Override
  public void open(Block rows) {
    input = rows;
  }

  @Override
  public @Nullable Block next() {
    Block rows = input;
    if (rows == null) {
      return null;
    }
    input = null;
    search(rows);
    int kept = 0;
    for (int i = 0; i < rows.size; i++) {
      if (matched[i] != negated) {
        rows.move(i, kept++);
      }
    }
    rows.size = kept;
    return kept == 0 ? null : rows;
  }

  /**
   * A row's later matches are waste. When they outnumber the rows, the search starts again without
   * the rows that are settled, and is then twice as patient.
   */
  private void search(Block rows) {
    if (matched.length < rows.size) {
      matched = new boolean[2 * rows.size];
    }
    Arrays.fill(matched, 0, rows.size, false);
    int open = rows.size;
    long patience = 2L * rows.size;
    long waste = 0;
    seek(rows);
    while (open > 0) {
      if (waste > patience) {
        patience *= 2;
        waste = 0;
        seek(rows);
      }
      Block matches = right.next();
      if (matches == null) {
        return;
      }
      for (int i = 0; i < matches.size; i++) {
        int row = matches.row(i).get(origin);
        if (matched[row]) {
          waste++;
        } else {
          matched[row] = true;
          open--;
        }
      }
    }
  }

  private void seek(Block rows) {
    sought.clear();
    for (int i = 0; i < rows.size; i++) {
      if (!matched[i]) {
        sought.add(rows.row(i));
        sought.set(origin, i);
      }
    }
    right.open(sought);
  }
}
