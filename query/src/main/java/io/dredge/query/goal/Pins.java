package io.dredge.query.goal;

import it.unimi.dsi.fastutil.ints.Int2IntArrayMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;

/**
 * The registers that have their terms from the row around an {@code EXISTS}, or around a step of a
 * path. They count as constants, and are never hidden. The set grows while the pattern is lowered.
 */
public final class Pins {
  private Vars sure = Vars.NONE;
  private final Int2IntMap originals = new Int2IntArrayMap();

  /** Notes a register that is always bound. */
  public void pin(int register) {
    sure = sure.or(Vars.of(register));
  }

  /** Notes one that may be unbound, and another in which its term, if any, is kept unchanged. */
  public void pin(int register, int original) {
    originals.put(register, original);
  }

  public Vars sure() {
    return sure;
  }

  public Vars unsure() {
    return originals.isEmpty() ? Vars.NONE : Vars.of(originals.keySet().toIntArray());
  }

  /** Where an unsure register's term is kept, or -1 for any other register. */
  public int original(int register) {
    return originals.getOrDefault(register, -1);
  }
}
