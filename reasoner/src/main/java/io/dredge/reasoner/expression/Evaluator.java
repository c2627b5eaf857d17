package io.dredge.reasoner.expression;

import io.dredge.reasoner.rule.Call;
import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Expression;
import io.dredge.reasoner.rule.Variable;
import java.util.List;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** An expression compiled over an array of inputs. */
public final class Evaluator {
  private final Operand<Value[]> root;

  private Evaluator(Operand<Value[]> root) {
    this.root = root;
  }

  /**
   * Compiles an expression whose variables are all among {@code inputs}.
   *
   * @throws IllegalArgumentException if one is not, or if {@link Functions#refusal} refuses a call
   */
  public static Evaluator compile(Expression expression, List<Variable> inputs) {
    return new Evaluator(step(expression, inputs));
  }

  /** The value for these values of the inputs, or null on an expression error. */
  public @Nullable Value value(Value[] arguments) {
    return root.apply(arguments);
  }

  /** The effective boolean value, and false on an expression error. */
  public boolean test(Value[] arguments) {
    return Logic.truth(root.apply(arguments)) == Logic.TRUE;
  }

  private static Operand<Value[]> step(Expression expression, List<Variable> inputs) {
    if (expression instanceof Constant constant) {
      Value value = constant.value();
      return values -> value;
    } else if (expression instanceof Variable variable) {
      int index = inputs.indexOf(variable);
      if (index < 0) {
        throw new IllegalArgumentException(variable + " is not among the inputs " + inputs);
      }
      return values -> values[index];
    }
    Call call = (Call) expression;
    List<Operand<Value[]>> operands =
        call.arguments().stream().map(argument -> step(argument, inputs)).toList();
    return Functions.compile(call, operands);
  }
}
