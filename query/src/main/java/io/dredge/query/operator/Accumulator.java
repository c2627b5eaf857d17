package io.dredge.query.operator;

import static java.util.Objects.requireNonNull;

import io.dredge.reasoner.expression.Literals;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One aggregate's state for all groups. Rows where its variable is unbound do not count. */
abstract class Accumulator {
  final Execution execution;
  private final Fold fold;

  /** For {@code DISTINCT}: a group, and what has been seen in it. */
  private final TupleSet seen;

  private final int[] tuple;

  private Accumulator(Execution execution, Fold fold) {
    this.execution = execution;
    this.fold = fold;
    tuple = new int[1 + (fold.argument() == null ? fold.solution().length : 1)];

    seen = new TupleSet(execution, tuple.length);
  }

  static Accumulator of(Execution execution, Fold fold) {
    return fold.function().equals("COUNT")
        ? new OfCounts(execution, fold)
        : new OfValues(execution, fold);
  }

  /** Takes rows with their groups' numbers, which are below {@code count}. */
  abstract void addAll(Block rows, int[] groups, int count);

  /** The id of the group's result, or 0. */
  abstract int result(int group);

  final boolean counts(Block row, int group) {
    Argument argument = fold.argument();
    if (argument != null && argument.register() >= 0 && row.get(argument.register()) == 0) {
      return false;
    }
    if (!fold.distinct()) {
      return true;
    }
    tuple[0] = group;
    for (int i = 1; i < tuple.length; i++) {
      tuple[i] =
          argument == null ? row.get(fold.solution()[i - 1]) : argument.id(row, execution.terms());
    }
    return seen.add(tuple);
  }

  private static final class OfCounts extends Accumulator {
    private static final int SMALL = 256;

    private final @Nullable Argument computed;
    private long[] counts = new long[1];

    /** Most groups have one of a few small counts, whose ids are kept here. */
    private int[] ids = IntArrays.EMPTY_ARRAY;

    OfCounts(Execution execution, Fold fold) {
      super(execution, fold);
      Argument argument = fold.argument();
      computed = argument != null && argument.register() < 0 ? argument : null;
    }

    @Override
    void addAll(Block rows, int[] groups, int count) {
      if (count > counts.length) {
        execution.hold(2L * count * Long.BYTES);
        counts = Arrays.copyOf(counts, 2 * count);
      }
      for (int i = 0; i < rows.size; i++) {
        if (counts(rows.row(i), groups[i]) && (computed == null || computed.value(rows) != null)) {
          counts[groups[i]]++;
        }
      }
    }

    @Override
    int result(int group) {
      long count = counts[group];
      if (count >= SMALL || group == 0) {
        return execution.terms().id(Literals.integer(count));
      }
      ids = IntArrays.ensureCapacity(ids, SMALL);
      if (ids[(int) count] == 0) {
        ids[(int) count] = execution.terms().id(Literals.integer(count));
      }
      return ids[(int) count];
    }
  }

  private static final class OfValues extends Accumulator {
    private static final int BYTES_OF_A_STATE = 96;

    private final Argument argument;
    private final Supplier<Summary> fresh;
    private @Nullable Summary[] summaries = new Summary[1];

    OfValues(Execution execution, Fold fold) {
      super(execution, fold);
      argument = requireNonNull(fold.argument());
      fresh = Summary.maker(execution, fold.function(), fold.separator());
    }

    @Override
    void addAll(Block rows, int[] groups, int count) {
      if (count > summaries.length) {
        summaries = execution.grown(summaries, count, BYTES_OF_A_STATE);
      }
      argument.fetch(rows);
      for (int i = 0; i < rows.size; i++) {
        if (counts(rows.row(i), groups[i])) {
          summary(groups[i]).add(argument.value(rows));
        }
      }
    }

    @Override
    int result(int group) {
      return execution.terms().id(summary(group).result());
    }

    private Summary summary(int group) {
      Summary summary = summaries[group];
      if (summary == null) {
        summary = fresh.get();
        summaries[group] = summary;
      }
      return summary;
    }
  }
}
