package io.dredge.reasoner.compile;

import io.dredge.reasoner.join.Builtin;
import io.dredge.reasoner.join.Pattern;
import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Expression;
import io.dredge.reasoner.rule.Term;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/** Gives the terms of one clause their registers, and encodes its atoms and expressions. */
final class Registers {
  private final Encoding encoding;
  private final Map<Term, Integer> numbers = new HashMap<>();
  private final IntArrayList constants = new IntArrayList();

  Registers(Encoding encoding) {
    this.encoding = encoding;
  }

  int of(Term term) {
    return numbers.computeIfAbsent(
        term,
        key -> {
          constants.add(
              key instanceof Constant constant
                  ? encoding.dictionary().intern(constant.value())
                  : Ids.NONE);
          return constants.size() - 1;
        });
  }

  int[] of(Collection<? extends Term> terms) {
    int[] at = new int[terms.size()];
    int column = 0;
    for (Term term : terms) {
      at[column++] = of(term);
    }
    return at;
  }

  Pattern pattern(Atom atom, boolean negated) {
    int[] at = of(atom.terms());
    int[] terms = new int[at.length];
    Arrays.setAll(terms, column -> constants.getInt(at[column]));
    return new Pattern(encoding.table(atom.relation()), at, terms, negated);
  }

  Builtin test(Expression expression) {
    int[] inputs = of(expression.variables());
    Predicate<int[]> onIds = TermTests.compile(expression, this);
    if (onIds != null) {
      return new Builtin(inputs, Builtin.TEST, values -> onIds.test(values) ? 1 : Ids.NONE);
    }
    return new Builtin(
        inputs, Builtin.TEST, new Evaluation(expression, inputs, encoding.dictionary(), true));
  }

  ToIntFunction<int[]> value(Expression expression) {
    if (expression instanceof Term term) {
      int register = of(term);
      return values -> values[register];
    }
    return new Evaluation(expression, of(expression.variables()), encoding.dictionary(), false);
  }

  /** Each register's constant, or none. */
  int[] initial() {
    return constants.toIntArray();
  }
}
