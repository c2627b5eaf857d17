package io.dredge.reasoner.update;

import io.dredge.reasoner.compile.CompiledGrouping;
import io.dredge.reasoner.strata.Placement;
import io.dredge.store.control.Cancellation;
import io.dredge.store.table.Table;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.Object2IntLinkedOpenHashMap;
import java.util.Arrays;

/**
 * Brings aggregates up to date, for the groups whose members changed. A group's fact is explicit in
 * its relation.
 */
public final class Groups {
  private Groups() {}

  public static void update(Agenda agenda, Derivations derivations) {
    for (Agenda.TriggerDelta triggered : agenda.triggered) {
      Placement placement = triggered.trigger().placement();
      if (placement.producer() instanceof CompiledGrouping grouping) {
        Object2IntLinkedOpenHashMap<IntList> growth = new Object2IntLinkedOpenHashMap<>();
        triggered.delta().added().forEach((int row) -> growth.addTo(grouping.key(row), 1));
        triggered.delta().removed().forEach((int row) -> growth.addTo(grouping.key(row), -1));
        growth.forEach((key, amount) -> update(placement, grouping, key, amount, derivations));
      }
    }
  }

  private static void update(
      Placement placement,
      CompiledGrouping grouping,
      IntList key,
      int growth,
      Derivations derivations) {
    Cancellation.check();
    Table results = grouping.head().table();
    int before = results.current().match(Arrays.copyOf(key.toIntArray(), results.arity())).next();
    IntList members = new IntArrayList();
    int[] fact;
    if (grouping.onlyCounts()) {
      fact = grouping.counted(key, before, growth);
    } else {
      grouping
          .membersOf(key)
          .forEach(
              row -> {
                if (Marks.isCurrent(grouping.members(), row)) {
                  members.add(row);
                }
              });
      fact = grouping.computed(key, members);
    }
    int after = fact == null ? 0 : results.findOrAppend(fact, results.inOrder());
    if (before != 0 && before != after) {
      derivations.setExplicit(results, before, false);
    }
    if (after != 0) {
      derivations.setExplicit(results, after, true);
    }
    derivations.work().forward(placement, 1, 1 + members.size());
  }
}
