package io.dredge.reasoner.update;

import static java.util.Objects.requireNonNull;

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
final class Inboxes {
  private final Map<List<Trigger>, IntList> byChannel = new IdentityHashMap<>(4);
  private final List<List<Trigger>> filled = new ArrayList<>();

  void post(Dispatch<Trigger> atoms, Table table, int row) {
    List<List<Trigger>> channels = atoms.find(table, row);
    for (int i = 0; i < channels.size(); i++) {
      IntList inbox = byChannel.computeIfAbsent(channels.get(i), channel -> new IntArrayList());
      if (inbox.isEmpty()) {
        filled.add(channels.get(i));
      }
      inbox.add(row);
    }
  }

  void drain(BiConsumer<Trigger, IntList> action) {
    for (List<Trigger> channel : filled) {
      IntList inbox = requireNonNull(byChannel.get(channel));
      for (Trigger trigger : channel) {
        action.accept(trigger, inbox);
      }
      inbox.clear();
    }
    filled.clear();
  }
}
