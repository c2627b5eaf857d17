package io.dredge.reasoner.expression;

import io.dredge.reasoner.rule.Call;
import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Expression;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.EmptyIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.algebra.ValueConstant;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryValueEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.eclipse.rdf4j.query.algebra.evaluation.function.FunctionRegistry;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.DefaultEvaluationStrategy;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.eclipse.rdf4j.query.impl.ListBindingSet;

/** RDF4J's two kinds of function as steps over the values of their arguments. */
final class Rdf4jSteps {
  /** A function that read the store would not be evaluated again when the store changes. */
  private static final TripleSource NO_TRIPLES =
      new TripleSource() {
        @Override
        public CloseableIteration<? extends Statement> getStatements(
            Resource subject, IRI predicate, Value object, Resource... contexts) {
          return new EmptyIteration<>();
        }

        @Override
        public ValueFactory getValueFactory() {
          return SimpleValueFactory.getInstance();
        }
      };

  private Rdf4jSteps() {}

  static boolean varies(String key) {
    return FunctionRegistry.getInstance()
        .get(key)
        .filter(f -> f.mustReturnDifferentResult())
        .isPresent();
  }

  static Operand<Value[]> registered(String key) {
    var function = FunctionRegistry.getInstance().get(key).orElseThrow();
    return values -> function.evaluate(NO_TRIPLES, values);
  }

  /** For functions that are nodes of the query algebra. A constant pattern is compiled once. */
  static Operand<Value[]> algebra(Call call, Function<List<ValueExpr>, ValueExpr> node) {
    List<String> names = new ArrayList<>();
    List<ValueExpr> operands = new ArrayList<>();
    for (Expression argument : call.arguments()) {
      String name = "v" + names.size();
      names.add(name);
      operands.add(
          argument instanceof Constant constant
              ? new ValueConstant(constant.value())
              : new Var(name));
    }
    QueryValueEvaluationStep step;
    try {
      step =
          new DefaultEvaluationStrategy(NO_TRIPLES, null)
              .precompile(node.apply(operands), new QueryEvaluationContext.Minimal((Dataset) null));
    } catch (QueryEvaluationException | IllegalArgumentException e) {
      // RDF4J evaluates constant parts early, so this is an error whatever the inputs are.
      return values -> null;
    }
    return values -> step.evaluate(new ListBindingSet(names, values));
  }
}
