package io.dredge.query.operator;

import org.jspecify.annotations.Nullable;

/** {@code OFFSET} and {@code LIMIT} on what an operator makes of one row. */
public final class Window implements Operator {
  private final Operator source;
  private final long offset;
  private final long limit;
  private long toSkip;
  private long toGive;

  public Window(Operator source, long offset, long limit) {
    this.source = source;
    this.offset = offset;
    this.limit = limit;
  }

  @Override
  public void open(Block input) {
    toSkip = offset;
    toGive = limit;
    source.open(input);
  }

  @Override
  public @Nullable Block next() {
    while (toGive > 0) {
      Block rows = source.next();
      if (rows == null) {
        break;
      }
      int skipped = (int) Math.min(toSkip, rows.size);
      int given = (int) Math.min(toGive, rows.size - skipped);
      toSkip -= skipped;
      toGive -= given;
      if (given > 0) {
        System.arraycopy(rows.cells, skipped * rows.width, rows.cells, 0, given * rows.width);
        rows.size = given;
        return rows;
      }
    }
    return null;
  }
}
