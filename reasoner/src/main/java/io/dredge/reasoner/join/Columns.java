package io.dredge.reasoner.join;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * How a row's columns meet the registers: some are copied to theirs, and then some are compared
 * with theirs.
 */
final class Columns {
  static final Columns NONE = new Columns(new int[0], IntList.of(), new boolean[0]);

  /** Pairs of a column and its register, the copied ones first. */
  private final int[] pairs;

  private final int copied;

  /** Takes the {@code open} columns of an atom, and notes their registers as {@code bound}. */
  Columns(int[] at, IntList open, boolean[] bound) {
    IntList binds = new IntArrayList();
    IntList checks = new IntArrayList();
    for (int i = 0; i < open.size(); i++) {
      int register = at[open.getInt(i)];
      IntList list = bound[register] ? checks : binds;
      list.add(open.getInt(i));
      list.add(register);
      bound[register] = true;
    }
    copied = binds.size();
    binds.addAll(checks);
    pairs = binds.toIntArray();
  }

  /** Takes the row at {@code offset} of a page, and the registers from {@code base} on. */
  boolean unify(int[] page, int offset, int[] registers, int base) {
    for (int i = 0; i < pairs.length; i += 2) {
      int term = page[offset + pairs[i]];
      if (i < copied) {
        registers[base + pairs[i + 1]] = term;
      } else if (registers[base + pairs[i + 1]] != term) {
        return false;
      }
    }
    return true;
  }
}
