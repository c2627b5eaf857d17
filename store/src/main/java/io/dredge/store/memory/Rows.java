package io.dredge.store.memory;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A matrix of ints that grows in pages, so that growing never copies.
 *
 * <p>One thread writes. Another may read a row once it has learned the row's number through a
 * release and an acquire: the page was stored before that. The directory is not volatile, so that
 * the compiler may keep it in a register. It is complete before it replaces the last one.
 */
public final class Rows {
  private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(int[].class);

  private final int width;
  private final int shift;
  private final int mask;
  private int[][] pages = new int[1][];

  /** Stands for each page that has been blanked, and is never written. */
  private int @Nullable [] blank;

  /** Rows of {@code width} ints, in pages of 2^{@code shift} rows. */
  public Rows(int width, int shift) {
    this.width = width;
    this.shift = shift;
    this.mask = (1 << shift) - 1;
  }

  /** Allocates the page of this row, and no other. */
  public void ensure(int row) {
    int page = row >>> shift;
    if (page >= pages.length || pages[page] == null || pages[page] == blank) {
      allocate(page);
    }
  }

  private void allocate(int page) {
    if (page >= pages.length) {
      int[][] grown = Arrays.copyOf(pages, Math.max(page + 1, pages.length * 2));
      VarHandle.releaseFence();
      pages = grown;
    }
    pages[page] = new int[width << shift];
  }

  /** The page that holds the row, for reading several cells with one lookup. */
  public int[] page(int row) {
    return pages[row >>> shift];
  }

  /** Where the row starts in its page. */
  public int offset(int row) {
    return (row & mask) * width;
  }

  /** Pulls some rows into the cache, from one column to another. */
  public void fetch(int[] rows, int from, int to, int firstColumn, int lastColumn) {
    int sum = 0;
    for (int i = from; i < to; i++) {
      int[] page = page(rows[i]);
      sum += page[offset(rows[i]) + firstColumn] + page[offset(rows[i]) + lastColumn];
    }
    Prefetch.keep(sum);
  }

  /**
   * Zeroes the rows from {@code from} up to {@code to}, and lets go of the pages that hold no
   * others. Those rows can then be read only by the methods that allow for a missing page.
   */
  public void free(int from, int to) {
    replace(from, to, null);
  }

  /** As {@link #free}, but the rows can be read as before. They must not be written. */
  public void blank(int from, int to) {
    if (blank == null) {
      blank = new int[width << shift];
    }
    replace(from, to, blank);
  }

  private void replace(int from, int to, int @Nullable [] whole) {
    for (int page = from >>> shift; page < pages.length && page << shift < to; page++) {
      int start = Math.max(from - (page << shift), 0);
      int end = Math.min(to - (page << shift), pageRows());
      if (pages[page] != null && end - start == pageRows()) {
        pages[page] = whole;
      } else if (pages[page] != null) {
        Arrays.fill(pages[page], start * width, end * width, 0);
      }
    }
  }

  /** The rows up to {@code last}, whose page is copied. The earlier pages are shared. */
  public Rows prefix(int last) {
    Rows prefix = new Rows(width, shift);
    prefix.pages = Arrays.copyOf(pages, (last >>> shift) + 1);
    prefix.pages[last >>> shift] = page(last).clone();
    return prefix;
  }

  public int pageRows() {
    return mask + 1;
  }

  /** No row from this one on has a page. */
  public int capacity() {
    return (int) Math.min(Integer.MAX_VALUE, (long) pages.length << shift);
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
    int[] page = pageOrNull(row);
    return page == null ? 0 : (int) CELL.getAcquire(page, offset(row) + column);
  }

  public int @Nullable [] pageOrNull(int row) {
    int[][] known = pages;
    return row >>> shift < known.length ? known[row >>> shift] : null;
  }

  public static int acquireCell(int[] page, int cell) {
    return (int) CELL.getAcquire(page, cell);
  }

  public static void releaseCell(int[] page, int cell, int value) {
    CELL.setRelease(page, cell, value);
  }

  public void release(int row, int column, int value) {
    CELL.setRelease(page(row), offset(row) + column, value);
  }
}
