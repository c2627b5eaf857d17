package io.dredge.reasoner.update;

import io.dredge.reasoner.strata.Dispatch;
import io.dredge.reasoner.strata.Trigger;
import io.dredge.store.table.Table;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Sorts facts by the atoms that they may match, so that each atom gets its facts in one go. */
final class DeltaPartition {

  private record Part(List<Trigger> triggers, IntList rows) {}

  private final Map<List<Trigger>, Part> byChannel = new IdentityHashMap<>(4);
  private final List<Part> filled = new ArrayList<>();

  void add(Dispatch<Trigger> atoms, Table table, int row) {
    List<List<Trigger>> channels = atoms.find(table, row);
    for (int i = 0; i < channels.size(); i++) {
      Part part =
          byChannel.computeIfAbsent(
              channels.get(i), triggers -> new Part(triggers, new IntArrayList()));
      if (part.rows.isEmpty()) {
        filled.add(part);
      }
      part.rows.add(row);
    }
  }

  void drain(BiConsumer<Trigger, IntList> action) {
    for (Part part : filled) {
      for (Trigger trigger : part.triggers) {
        action.accept(trigger, part.rows);
      }
      part.rows.clear();
    }
    filled.clear();
  }
}
