package io.dredge.store.memory;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * A matrix of ints that grows in pages, so that growing never copies.
 *
 * <p>One thread writes. Another may read a row once it has learned the row's number through a
 * release and an acquire: the page was stored before that, and the directory is volatile.
 */
public final class Rows {
  private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(int[].class);

  private final int width;
  private final int shift;
  private final int mask;
  private volatile int[][] pages = new int[1][];

  /** Rows of {@code width} ints, in pages of 2^{@code shift} rows. */
  public Rows(int width, int shift) {
    this.width = width;
    this.shift = shift;
    this.mask = (1 << shift) - 1;
  }

  /** Allocates the page of this row, and no other. */
  public void ensure(int row) {
    int page = row >>> shift;
    if (page >= pages.length) {
      pages = Arrays.copyOf(pages, Math.max(page + 1, pages.length * 2));
    }
    if (pages[page] == null) {
      pages[page] = new int[width << shift];
    }
  }

  /** The page that holds the row, for reading several cells with one lookup. */
  public int[] page(int row) {
    return pages[row >>> shift];
  }

  /** Where the row starts in its page. */
  public int offset(int row) {
    return (row & mask) * width;
  }

  public int get(int row, int column) {
    return page(row)[offset(row) + column];
  }

  public void set(int row, int column, int value) {
    page(row)[offset(row) + column] = value;
  }

  public int acquire(int row, int column) {
    return (int) CELL.getAcquire(page(row), offset(row) + column);
  }

  /** As {@link #acquire}, but 0 for a row whose page does not exist. */
  public int acquireOrZero(int row, int column) {
    int[][] known = pages;
    int page = row >>> shift;
    return page >= known.length || known[page] == null
        ? 0
        : (int) CELL.getAcquire(known[page], offset(row) + column);
  }

  public static int acquireCell(int[] page, int cell) {
    return (int) CELL.getAcquire(page, cell);
  }

  public void release(int row, int column, int value) {
    CELL.setRelease(page(row), offset(row) + column, value);
  }
}
