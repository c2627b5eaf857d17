package io.dredge.sail.theory;

import io.dredge.store.control.Trail;
import io.dredge.store.table.Tally;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.function.BiConsumer;

/** The predicates or the classes that some triple has, as a translation was last told them. */
final class TermsInUse {

  private final Tally tally;
  private final Trail trail;
  private final Int2ObjectMap<Boolean> known = new Int2ObjectOpenHashMap<>();
  private IntSet doubtful = new IntLinkedOpenHashSet();

  TermsInUse(Tally tally, Trail trail) {
    this.tally = tally;
    this.trail = trail;
    all(tally).forEach(id -> known.put(id, Boolean.TRUE));
  }

  static IntList all(Tally tally) {
    IntList ids = new IntArrayList();
    tally.forEachKey(
        id -> {
          if (tally.rows(id) > 0) {
            ids.add(id);
          }
        });
    return ids;
  }

  /** Notes that a triple with this term has changed, and returns whether that matters. */
  boolean notice(int id) {
    boolean differs = known.containsKey(id) != (tally.rows(id) > 0);
    if (differs) {
      doubtful.add(id);
    }
    return differs;
  }

  /** Gives each term that may have come or gone, and whether it is in use. */
  void drain(BiConsumer<Integer, Boolean> changes) {
    for (Integer id : doubtful) {
      boolean used = tally.rows(id) > 0;
      if (used) {
        trail.put(known, id, true);
      } else {
        trail.remove(known, id);
      }
      changes.accept(id, used);
    }
    abandon();
  }

  void abandon() {
    doubtful = doubtful.isEmpty() ? doubtful : new IntLinkedOpenHashSet();
  }
}
