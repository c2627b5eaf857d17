package io.dredge.reasoner.graph;

import java.util.List;
import java.util.function.ObjIntConsumer;

/** Removal in constant time from a list whose elements know their own index. */
public final class Slots {

  private Slots() {}

  /** Puts the last element in the place of the one that goes, and tells it so. */
  public static <T> void vacate(List<T> list, int slot, ObjIntConsumer<T> moved) {
    T last = list.remove(list.size() - 1);
    if (slot < list.size()) {
      list.set(slot, last);
      moved.accept(last, slot);
    }
  }
}
