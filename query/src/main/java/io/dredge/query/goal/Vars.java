package io.dredge.query.goal;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** An immutable set of registers. */
public final class Vars {
  public static final Vars NONE = new Vars(IntArrays.EMPTY_ARRAY);

  private final int[] ascending;

  private Vars(int[] ascending) {
    this.ascending = ascending;
  }

  /** Leaves out negative numbers, which stand for no register. */
  public static Vars of(int... registers) {
    int[] sorted = registers.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (int register : sorted) {
      if (register >= 0 && (count == 0 || sorted[count - 1] != register)) {
        sorted[count++] = register;
      }
    }
    return first(sorted, count);
  }

  private static Vars first(int[] sorted, int count) {
    return count == 0
        ? NONE
        : new Vars(count == sorted.length ? sorted : Arrays.copyOf(sorted, count));
  }

  /** They must not be changed. */
  public int[] registers() {
    return ascending;
  }

  public boolean isEmpty() {
    return ascending.length == 0;
  }

  public boolean has(int register) {
    return Arrays.binarySearch(ascending, register) >= 0;
  }

  public boolean hasAll(Vars other) {
    for (int register : other.ascending) {
      if (!has(register)) {
        return false;
      }
    }
    return true;
  }

  public boolean meets(Vars other) {
    if (other.ascending.length < ascending.length) {
      return other.meets(this);
    }
    for (int register : ascending) {
      if (other.has(register)) {
        return true;
      }
    }
    return false;
  }

  public Vars or(Vars other) {
    if (isEmpty() || other.isEmpty()) {
      return isEmpty() ? other : this;
    }
    int[] left = ascending;
    int[] right = other.ascending;
    int[] merged = new int[left.length + right.length];
    int count = 0;
    for (int i = 0, k = 0; i < left.length || k < right.length; ) {
      int least = k == right.length || (i < left.length && left[i] < right[k]) ? left[i] : right[k];
      i += i < left.length && left[i] == least ? 1 : 0;
      k += k < right.length && right[k] == least ? 1 : 0;
      merged[count++] = least;
    }
    return count == left.length ? this : first(merged, count);
  }

  public Vars and(Vars other) {
    return other.ascending.length < ascending.length ? other.where(this::has) : where(other::has);
  }

  public Vars minus(Vars other) {
    return other.isEmpty() ? this : where(register -> !other.has(register));
  }

  public Vars where(IntPredicate test) {
    if (isEmpty()) {
      return this;
    }
    int[] kept = new int[ascending.length];
    int count = 0;
    for (int register : ascending) {
      if (test.test(register)) {
        kept[count++] = register;
      }
    }
    return count == ascending.length ? this : first(kept, count);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Vars that && Arrays.equals(ascending, that.ascending);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(ascending);
  }
}
