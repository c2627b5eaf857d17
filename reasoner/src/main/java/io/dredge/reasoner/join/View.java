package io.dredge.reasoner.join;

import java.util.function.IntPredicate;

/**
 * Which rows a join sees, as truth tables over a row's five lowest flag bits.
 *
 * <p>Atoms that stand before the given atom in the body use the {@code early} tables and the others
 * the {@code late} ones. That is how seminaive evaluation meets each rule instance exactly once. A
 * negated atom fails on the rows that its table accepts.
 */
public record View(int early, int late, int earlyNegated, int lateNegated) {
  public static final View EVERYTHING = new View(-1, -1, -1, -1);

  /** The truth table of a test on flags. */
  public static int table(IntPredicate test) {
    int table = 0;
    for (int flags = 0; flags < Integer.SIZE; flags++) {
      table |= test.test(flags) ? 1 << flags : 0;
    }
    return table;
  }

  public static boolean accepts(int table, int flags) {
    return (table >>> flags & 1) != 0;
  }
}
