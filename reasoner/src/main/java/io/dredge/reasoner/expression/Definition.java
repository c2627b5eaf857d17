package io.dredge.reasoner.expression;

import java.util.List;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** How many arguments a function takes, and how a call of it is compiled. */
record Definition(int fewest, int most, Form form) {
  static final int ANY = Integer.MAX_VALUE;

  /** Compiles a call. */
  interface Form {
    <R> Operand<R> compile(List<Operand<R>> operands, Surroundings surroundings);
  }

  /** A form that needs no surroundings. */
  interface ClosedForm {
    <R> Operand<R> compile(List<Operand<R>> operands);
  }

  /** A function of one value. */
  interface Unary<T> {
    @Nullable Value apply(T argument);
  }

  /** A function of two values. */
  interface Binary<T> {
    @Nullable Value apply(T left, T right);
  }

  /** A function of any number of values. */
  interface Variadic {
    @Nullable Value apply(Value[] arguments, Surroundings surroundings);
  }

  boolean takes(int arguments) {
    return arguments >= fewest && arguments <= most;
  }

  static Definition closed(int fewest, int most, ClosedForm form) {
    return new Definition(
        fewest,
        most,
        new Form() {
          @Override
          public <R> Operand<R> compile(List<Operand<R>> operands, Surroundings surroundings) {
            return form.compile(operands);
          }
        });
  }

  static Definition unary(Unary<Value> function) {
    return closed(
        1,
        1,
        new ClosedForm() {
          @Override
          public <R> Operand<R> compile(List<Operand<R>> operands) {
            return call(function, operands.get(0));
          }
        });
  }

  static Definition binary(Binary<Value> function) {
    return closed(
        2,
        2,
        new ClosedForm() {
          @Override
          public <R> Operand<R> compile(List<Operand<R>> operands) {
            return call(function, operands.get(0), operands.get(1));
          }
        });
  }

  /** An error in any argument is an error in the whole, as with the two above. */
  static Definition variadic(int fewest, int most, Variadic function) {
    return new Definition(
        fewest,
        most,
        new Form() {
          @Override
          public <R> Operand<R> compile(List<Operand<R>> operands, Surroundings surroundings) {
            return row -> {
              Value[] values = new Value[operands.size()];
              for (int i = 0; i < values.length; i++) {
                Value value = operands.get(i).apply(row);
                if (value == null) {
                  return null;
                }
                values[i] = value;
              }
              return function.apply(values, surroundings);
            };
          }
        });
  }

  /** On a constant it is a constant. */
  static <R> Operand<R> call(Unary<Value> function, Operand<R> operand) {
    if (operand instanceof Fixed<R> fixed) {
      Value value = fixed.value();
      return folded(value == null ? null : function.apply(value));
    }
    return row -> {
      Value value = operand.apply(row);
      return value == null ? null : function.apply(value);
    };
  }

  /** On constants it is a constant. */
  static <R> Operand<R> call(Binary<Value> function, Operand<R> left, Operand<R> right) {
    if (left instanceof Fixed<R> first && right instanceof Fixed<R> second) {
      Value a = first.value();
      Value b = second.value();
      return folded(a == null || b == null ? null : function.apply(a, b));
    }
    return row -> {
      Value a = left.apply(row);
      Value b = a == null ? null : right.apply(row);
      return a == null || b == null ? null : function.apply(a, b);
    };
  }

  private static <R> Operand<R> folded(@Nullable Value value) {
    return value == null ? new Fixed<>(null) : Operand.constant(value);
  }
}
