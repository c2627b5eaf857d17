package io.dredge.query.operator;

import io.dredge.store.table.Batch;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.jspecify.annotations.Nullable;

/**
 * Rows of registers, one after another. A register holds a term's id, or 0 if it is unbound. Blocks
 * start small, so that a reader who stops early has not paid for much more.
 */
public final class Block {
  private static final int FIRST_ROWS = 16;
  private static final int SHORT = 4;

  /** Very wide rows get smaller blocks. */
  private static final int MOST_CELLS = 1 << 13;

  final int width;
  int[] cells = IntArrays.EMPTY_ARRAY;
  int size;

  /** Where the row that {@link #get} reads starts. */
  int at;

  private final Execution execution;
  private final int mostRows;
  private int wanted;

  public Block(Execution execution) {
    this.execution = execution;
    width = execution.width();
    mostRows = Math.min(Batch.USUAL_SIZE, 1 + MOST_CELLS / width);
    wanted = Math.min(FIRST_ROWS, mostRows);
  }

  /** A block of one row. */
  public static Block of(Execution execution, int[] row) {
    Block block = new Block(execution);
    block.add(row, 0);
    return block;
  }

  public int size() {
    return size;
  }

  /** Makes this the row that {@link #get} and {@link #set} are about. */
  public Block row(int row) {
    at = row * width;
    return this;
  }

  public int get(int register) {
    return cells[at + register];
  }

  public void set(int register, int id) {
    cells[at + register] = id;
  }

  /** Binds the register unless it has another term. No term agrees with any. */
  public boolean unify(int register, int id) {
    int present = cells[at + register];
    if (present == 0) {
      cells[at + register] = id;
    }
    return present == 0 || id == 0 || present == id;
  }

  /** Pulls the text of a register's terms into the cache. */
  public void fetch(int register) {
    execution.terms().fetch(cells, register, size * width, width);
  }

  public void clear() {
    size = 0;
  }

  /** Adds a copy of another block's present row, which becomes this one's. */
  public void add(Block from) {
    add(from.cells, from.at);
  }

  void add(int[] from, int base) {
    at = size++ * width;
    if (at + width > cells.length) {
      cells = execution.grown(cells, at + width);
    }
    copyRow(from, base, cells, at, width);
  }

  /** Most rows are so short that a call to copy them would cost more than the copying. */
  static void copyRow(int[] from, int base, int[] to, int at, int width) {
    if (width > SHORT) {
      System.arraycopy(from, base, to, at, width);
      return;
    }
    to[at] = from[base];
    to[at + width / 2] = from[base + width / 2];
    to[at + (width - 1) / 2] = from[base + (width - 1) / 2];
    to[at + width - 1] = from[base + width - 1];
  }

  /** The cells, with room for so many more rows. */
  int[] room(int rows) {
    if ((size + rows) * width > cells.length) {
      cells = execution.grown(cells, (long) (size + rows) * width);
    }
    return cells;
  }

  void addAll(Block from) {
    System.arraycopy(from.cells, 0, room(from.size), size * width, from.size * width);
    size += from.size;
  }

  /** Becomes a copy of another block. */
  Block copy(Block from) {
    size = 0;
    addAll(from);
    return this;
  }

  void removeLast() {
    size--;
  }

  /** Overwrites a row with a later one. */
  void move(int from, int to) {
    if (from != to) {
      System.arraycopy(cells, from * width, cells, to * width, width);
    }
  }

  /** How many rows it should have when it is passed on. */
  int wanted() {
    return wanted;
  }

  boolean isFull() {
    return size >= wanted;
  }

  /** Notes that there is more to come. */
  void wantMore() {
    wanted = Math.min(2 * wanted, mostRows);
  }

  /** The block for passing on, or null if it is empty. */
  @Nullable Block filled() {
    if (isFull()) {
      wantMore();
    }
    return size == 0 ? null : this;
  }
}
