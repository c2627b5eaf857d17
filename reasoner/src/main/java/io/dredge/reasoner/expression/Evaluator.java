package io.dredge.reasoner.expression;

import io.dredge.reasoner.rule.Call;
import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Expression;
import io.dredge.reasoner.rule.Variable;
import io.dredge.store.control.Cancellation;
import java.util.List;
import java.util.Optional;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.EmptyIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.jspecify.annotations.Nullable;

/** A rule's expression, compiled over an array of inputs. */
public final class Evaluator {
  /** A function that read the store would not be evaluated again when the store changes. */
  static final TripleSource NO_TRIPLES =
      new TripleSource() {
        @Override
        public CloseableIteration<? extends Statement> getStatements(
            Resource subject, IRI predicate, Value object, Resource... contexts) {
          return new EmptyIteration<>();
        }

        @Override
        public ValueFactory getValueFactory() {
          return Literals.VALUES;
        }
      };

  private static final Surroundings IN_RULES =
      new Surroundings(true, null, Cancellation::check, NO_TRIPLES);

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
      return Operand.constant(constant.value());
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
    Optional<Functions.Refusal> refusal = Functions.refusal(call.function(), operands.size());
    if (refusal.isPresent()) {
      throw new IllegalArgumentException(call.function() + " " + refusal.get().cause());
    }
    return Functions.compile(call.function(), operands, IN_RULES);
  }
}
