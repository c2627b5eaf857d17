package io.dredge.reasoner.join;

import io.dredge.store.memory.Rows;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.jspecify.annotations.Nullable;

/** An order in which to match a body, perhaps starting from a given row. */
public final class Plan {
  final Body body;
  final @Nullable Pattern given;
  private final Columns givenColumns;
  final Step[] steps;

  /** For each atom of the body, the step that matches it, or -1 for the given one. */
  final int[] stepOfAtom;

  private final int[] populations;

  Plan(
      Body body,
      @Nullable Pattern given,
      Columns givenColumns,
      Step[] steps,
      int[] stepOfAtom,
      boolean hadChoice) {
    this.body = body;
    this.given = given;
    this.givenColumns = givenColumns;
    this.steps = steps;
    this.stepOfAtom = stepOfAtom;
    this.populations =
        hadChoice
            ? body.atoms().stream().mapToInt(Pattern::population).toArray()
            : IntArrays.EMPTY_ARRAY;
  }

  /** Unifies a row for the given atom, if there is one, with the registers from {@code base} on. */
  boolean bindsGiven(int row, int[] registers, int base) {
    if (given == null) {
      return true;
    }
    Rows storage = given.table().rows();
    return givenColumns.unify(storage.page(row), storage.offset(row), registers, base);
  }

  /** Each register's constant, or none. Not to be changed. */
  public int[] constants() {
    return body.registers();
  }

  /** Whether the tables have grown or shrunk so much that another order may be better. */
  public boolean isStale() {
    for (int i = 0; i < populations.length; i++) {
      long now = body.atoms().get(i).population();
      if (now > 2L * populations[i] || 2 * now < populations[i]) {
        return true;
      }
    }
    return false;
  }
}
