package io.dredge.reasoner.join;

import java.util.function.ToIntFunction;

/**
 * A test or a computation over registers.
 *
 * @param inputs the registers that it reads
 * @param output the register that the result goes to or is compared with, or {@link #TEST}
 * @param function gives an id, or anything but {@link Ids#NONE} for a test that passes
 */
public record Builtin(int[] inputs, int output, ToIntFunction<int[]> function) {
  public static final int TEST = -1;
}
