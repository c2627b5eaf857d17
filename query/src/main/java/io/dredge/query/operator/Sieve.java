package io.dredge.query.operator;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Keeps the rows that pass a test, which may also change them. */
public final class Sieve implements Operator {
  private final Execution execution;
  private final int[] decoded;
  private final Predicate<Block> test;
  private @Nullable Block rows;

  /** The test is likely to decode the terms in these registers. */
  public Sieve(Execution execution, int[] decoded, Predicate<Block> test) {
    this.execution = execution;
    this.decoded = decoded;
    this.test = test;
  }

  public Sieve(Execution execution, Predicate<Block> test) {
    this(execution, IntArrays.EMPTY_ARRAY, test);
  }

  /** Changes each row and keeps it. */
  public static Sieve changing(Execution execution, Consumer<Block> change) {
    return new Sieve(
        execution,
        row -> {
          change.accept(row);
          return true;
        });
  }

  @Override
  public void open(Block input) {
    rows = input;
  }

  @Override
  public @Nullable Block next() {
    Block block = rows;
    if (block == null) {
      return null;
    }
    rows = null;
    execution.spend(block.size);
    for (int register : decoded) {
      block.fetch(register);
    }
    int kept = 0;
    for (int i = 0; i < block.size; i++) {
      if (test.test(block.row(i))) {
        block.move(i, kept++);
      }
    }
    block.size = kept;
    return kept == 0 ? null : block;
  }
}
