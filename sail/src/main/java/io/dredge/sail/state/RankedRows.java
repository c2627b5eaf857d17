package io.dredge.sail.state;

import it.unimi.dsi.fastutil.ints.AbstractIntList;
import java.util.BitSet;
import java.util.Objects;

/** A set of rows as an ascending list, in a bit and a half for each row of the table. */
final class RankedRows extends AbstractIntList {
  private final long[] words;

  /** How many rows come before each word, and last how many there are. */
  private final int[] ranks;

  RankedRows(BitSet rows) {
    words = rows.toLongArray();
    ranks = new int[words.length + 1];
    for (int i = 0; i < words.length; i++) {
      ranks[i + 1] = ranks[i] + Long.bitCount(words[i]);
    }
  }

  @Override
  public int size() {
    return ranks[words.length];
  }

  @Override
  public int getInt(int index) {
    Objects.checkIndex(index, size());
    int low = 0;
    for (int high = words.length - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (ranks[middle + 1] <= index) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    long word = words[low];
    for (int earlier = index - ranks[low]; earlier > 0; earlier--) {
      word &= word - 1;
    }
    return low * Long.SIZE + Long.numberOfTrailingZeros(word);
  }
}
