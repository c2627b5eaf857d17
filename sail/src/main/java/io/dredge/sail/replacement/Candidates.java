package io.dredge.sail.replacement;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import it.unimi.dsi.fastutil.longs.LongPriorityQueue;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Groups of old and new nodes that share a {@link Clue}, from which the best is taken first. Among
 * equals the latest goes first, so that all which follows from one choice comes before the next.
 */
final class Candidates {
  private static final int END = -1;
  private static final int RANK_SHIFT = 58;
  private static final int SIZE_SHIFT = 31;
  private static final int MOST_SIZE = (1 << (RANK_SHIFT - SIZE_SHIFT)) - 1;

  /** A group's fields. The first two are the heads of its lists of cells. */
  private static final int OLD = 0;

  private static final int NEW = 1;
  private static final int SIZE = 2;
  private static final int TIED_RANK = 3;
  private static final int SURE_RANK = 4;
  private static final int FIELDS = 5;

  private final int oldNodes;
  private final IntPredicate isPaired;
  private final IntArrayList groups = new IntArrayList();

  /** Each is a node and the next cell. */
  private final IntArrayList cells = new IntArrayList();

  private final LongPriorityQueue queue = new LongHeapPriorityQueue();
  private @Nullable Long2IntMap open;
  private int firstOpen;
  private int best;
  private int looked;

  Candidates(int oldNodes, IntPredicate isPaired) {
    this.oldNodes = oldNodes;
    this.isPaired = isPaired;
  }

  /** Puts a node in the group of this key. Between two closings, the old nodes come first. */
  void offer(Clue clue, long key, int node) {
    BlankGraph.checkNowAndThen(++looked);
    if (open == null) {
      open = new Long2IntOpenHashMap(2);
      open.defaultReturnValue(END);
    }
    long name = BlankGraph.mix(key, clue.sure);
    int group = open.get(name);
    if (group == END && node >= oldNodes) {
      return;
    } else if (group == END) {
      group = groups.size();
      open.put(name, group);
      groups.addElements(group, new int[] {END, END, 0, clue.tied, clue.sure});
    }
    int head = group + (node < oldNodes ? OLD : NEW);
    cells.add(node);
    cells.add(groups.set(head, cells.size() - 1));
    groups.set(group + SIZE, groups.getInt(group + SIZE) + 1);
  }

  /**
   * Ends the groups that have been offered to.
   *
   * @param rarestFirst whether the smaller go first, and all of them after those closed without
   */
  void close(boolean rarestFirst) {
    for (; firstOpen < groups.size(); firstOpen += FIELDS) {
      BlankGraph.checkNowAndThen(++looked);
      if (groups.getInt(firstOpen + NEW) != END) {
        int size = rarestFirst ? Math.min(MOST_SIZE, groups.getInt(firstOpen + SIZE)) : 0;
        groups.set(firstOpen + SIZE, size);
        enqueue(firstOpen, SURE_RANK);
      }
    }
    open = null;
  }

  /** Moves to the best two nodes, which the caller must pair. */
  boolean next() {
    while (!queue.isEmpty()) {
      BlankGraph.checkNowAndThen(++looked);
      best = Integer.MAX_VALUE - (int) (queue.firstLong() & Integer.MAX_VALUE);
      boolean asSure = queue.firstLong() >>> RANK_SHIFT == groups.getInt(best + SURE_RANK);
      if (!hasSingle(best + OLD) || !hasSingle(best + NEW)) {
        queue.dequeueLong();
      } else if (asSure && (hasSecond(best + OLD) || hasSecond(best + NEW))) {
        queue.dequeueLong();
        enqueue(best, TIED_RANK);
      } else {
        return true;
      }
    }
    return false;
  }

  int oldNode() {
    return cells.getInt(groups.getInt(best + OLD));
  }

  int newNode() {
    return cells.getInt(groups.getInt(best + NEW));
  }

  private void enqueue(int group, int rankField) {
    long rank = groups.getInt(group + rankField);
    long size = groups.getInt(group + SIZE);
    if (rank != Clue.NEVER) {
      queue.enqueue(rank << RANK_SHIFT | size << SIZE_SHIFT | (Integer.MAX_VALUE - group));
    }
  }

  private boolean hasSingle(int head) {
    groups.set(head, skipPaired(groups.getInt(head)));
    return groups.getInt(head) != END;
  }

  private boolean hasSecond(int head) {
    return skipPaired(cells.getInt(groups.getInt(head) + 1)) != END;
  }

  private int skipPaired(int from) {
    int cell = from;
    while (cell != END && isPaired.test(cells.getInt(cell))) {
      cell = cells.getInt(cell + 1);
    }
    return cell;
  }
}
