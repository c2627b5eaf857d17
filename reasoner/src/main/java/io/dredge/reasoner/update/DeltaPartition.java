package io.dredge.reasoner.update;

import io.dredge.reasoner.strata.Dispatch;
import io.dredge.reasoner.strata.Trigger;
import io.dredge.store.table.Table;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Sorts facts by the atoms that they may match, so that each atom gets its facts in one go. */
final class DeltaPartition {
  /** So many facts meet all their atoms before the next ones do, while they are in the cache. */
  private static final int SLICE = 1 << 10;

  private static final class Part {
    final List<Trigger> triggers;
    final IntArrayList rows = new IntArrayList();
    final IntArrayList firstTerms = new IntArrayList();

    Part(List<Trigger> triggers) {
      this.triggers = triggers;
    }

    /** Facts with the same first term mostly join the same rows, so they are brought together. */
    IntList grouped() {
      int mask = Integer.highestOneBit(rows.size()) - 1;
      int[] starts = new int[mask + 2];
      for (int i = 0; i < rows.size(); i++) {
        starts[(firstTerms.getInt(i) & mask) + 1]++;
      }
      for (int group = 0; group <= mask; group++) {
        starts[group + 1] += starts[group];
      }
      int[] grouped = new int[rows.size()];
      for (int i = 0; i < rows.size(); i++) {
        grouped[starts[firstTerms.getInt(i) & mask]++] = rows.getInt(i);
      }
      return IntArrayList.wrap(grouped);
    }
  }

  private final Map<List<Trigger>, Part> byChannel = new IdentityHashMap<>(4);
  private final List<Part> filled = new ArrayList<>();

  void add(Dispatch<Trigger> atoms, Table table, int row) {
    List<List<Trigger>> channels = atoms.find(table, row);
    for (int i = 0; i < channels.size(); i++) {
      Part part = byChannel.computeIfAbsent(channels.get(i), Part::new);
      if (part.rows.isEmpty()) {
        filled.add(part);
      }
      part.rows.add(row);
      part.firstTerms.add(table.arity() == 0 ? 0 : Ids.index(table.term(row, 0)));
    }
  }

  void drain(BiConsumer<Trigger, IntList> action) {
    for (Part part : filled) {
      IntList rows = part.rows.size() > 4 * SLICE ? part.grouped() : part.rows;
      for (int from = 0; from < rows.size(); from += SLICE) {
        IntList slice =
            rows.size() <= SLICE ? rows : rows.subList(from, Math.min(rows.size(), from + SLICE));
        for (Trigger trigger : part.triggers) {
          action.accept(trigger, slice);
        }
      }
      part.rows.clear();
      part.firstTerms.clear();
    }
    filled.clear();
  }
}
