package io.dredge.reasoner.compile;

import io.dredge.reasoner.expression.Evaluator;
import io.dredge.reasoner.rule.Expression;
import io.dredge.store.control.Cancellation;
import io.dredge.store.term.Dictionary;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.eclipse.rdf4j.model.Value;

/**
 * An expression as a function on ids. Decoding and interning cost far more than a join step, and
 * arguments repeat, so results for one or two inputs are remembered.
 */
final class Evaluation implements ToIntFunction<int[]> {
  private static final int MEMO = 1 << 13;

  /** A key has this many places, so that two frequent keys seldom evict each other. */
  private static final int WAYS = 4;

  private static final int CALLS_BEFORE_MEMO = 64;

  private final Evaluator evaluator;
  private final int[] inputs;
  private final Dictionary dictionary;
  private final boolean test;
  private long[] keys = {};
  private int[] results = {};
  private int calls;

  Evaluation(Expression expression, int[] inputs, Dictionary dictionary, boolean test) {
    this.evaluator = Evaluator.compile(expression, List.copyOf(expression.variables()));
    this.inputs = inputs;
    this.dictionary = dictionary;
    this.test = test;
  }

  @Override
  public int applyAsInt(int[] registers) {
    if (keys.length == 0) {
      if (inputs.length > 2 || ++calls < CALLS_BEFORE_MEMO) {
        return evaluate(registers);
      }
      results = new int[MEMO];
      keys = new long[MEMO];
    }
    long key = 1;
    for (int input : inputs) {
      key = key << 31 | registers[input];
    }
    int first = (int) HashCommon.mix(key) & (MEMO - 1);
    int slot = first;
    for (int way = 0; way < WAYS; way++) {
      if (keys[first ^ way] == key) {
        return results[first ^ way];
      }
      if (keys[first ^ way] == 0) {
        slot = first ^ way;
        break;
      }
    }
    results[slot] = evaluate(registers);
    keys[slot] = key;
    return results[slot];
  }

  private int evaluate(int[] registers) {
    Cancellation.check();
    Value[] arguments = new Value[inputs.length];
    Arrays.setAll(arguments, i -> dictionary.value(registers[inputs[i]]));
    if (test) {
      return evaluator.test(arguments) ? 1 : Ids.NONE;
    }
    Value result = evaluator.value(arguments);
    try {
      return result == null ? Ids.NONE : dictionary.intern(result);
    } catch (IllegalArgumentException notRdf) {
      return Ids.NONE;
    }
  }
}
