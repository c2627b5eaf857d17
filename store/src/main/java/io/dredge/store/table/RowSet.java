package io.dredge.store.table;

import io.dredge.store.memory.Rows;
import java.util.Arrays;

/**
 * A bit for each row, under levels of bits that say which words are not zero. So the next member is
 * a few steps away however far off it is, and stretches with none take no memory.
 *
 * <p>Readers need no lock. They find each row that was added before their snapshot and has not been
 * removed, since the bits above a member stay set. They may also find others.
 */
public final class RowSet implements RowListing {
  private static final int WORD_SHIFT = 5;
  private static final int PAGE_SHIFT = 7;

  /** Enough for the top level to be one word. */
  private static final int LEVELS = 6;

  private final Rows[] levels = new Rows[LEVELS];
  private int size;

  public RowSet() {
    Arrays.setAll(levels, level -> new Rows(1, PAGE_SHIFT));
  }

  @Override
  public int size() {
    return size;
  }

  /** It allocates nothing for a row that has been a member, unless {@link #cut} has taken it. */
  public void add(int row) {
    size += set(0, row) ? 1 : 0;
  }

  /** The bits above come first, so that running out of heap changes nothing. */
  private boolean set(int level, int bit) {
    Rows words = levels[level];
    int at = bit >>> WORD_SHIFT;
    words.ensure(at);
    int word = words.get(at, 0);
    if (word == 0 && level + 1 < LEVELS) {
      set(level + 1, at);
    }
    words.set(at, 0, word | 1 << bit);
    return (word & 1 << bit) == 0;
  }

  public void remove(int row) {
    if ((levels[0].acquireOrZero(row >>> WORD_SHIFT, 0) & 1 << row) == 0) {
      return;
    }
    size--;
    int word = 0;
    for (int level = 0, bit = row; level < LEVELS && word == 0; level++, bit >>>= WORD_SHIFT) {
      word = levels[level].get(bit >>> WORD_SHIFT, 0) & ~(1 << bit);
      levels[level].set(bit >>> WORD_SHIFT, 0, word);
    }
  }

  /** Removes the rows from this one on. */
  public void removeFrom(int from) {
    for (int row = next(from - 1, Index.MOST_ROWS); row != 0; row = next(row, Index.MOST_ROWS)) {
      remove(row);
    }
  }

  /** The same, and frees their pages. */
  public void cut(int from) {
    removeFrom(from);
    int last = from - 1;
    for (Rows words : levels) {
      last >>>= WORD_SHIFT;
      words.free(last + 1, words.capacity());
    }
  }

  @Override
  public int next(int row, int limit) {
    int bit = row + 1;
    for (int level = 0; level < LEVELS && (long) bit << (level * WORD_SHIFT) < limit; ) {
      int word = levels[level].acquireOrZero(bit >>> WORD_SHIFT, 0) >>> bit;
      if (word == 0) {
        bit = (bit >>> WORD_SHIFT) + 1;
        level++;
      } else if (level == 0) {
        bit += Integer.numberOfTrailingZeros(word);
        return bit < limit ? bit : 0;
      } else {
        bit = (bit + Integer.numberOfTrailingZeros(word)) << WORD_SHIFT;
        level--;
      }
    }
    return 0;
  }
}
