package io.dredge.translator.datatype;

import io.dredge.reasoner.rule.Call;
import io.dredge.reasoner.rule.Expression;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.ValueExprEvaluationException;
import org.eclipse.rdf4j.query.algebra.evaluation.function.Function;

/**
 * A function that generated rules call. Each is in RDF4J's registry, through {@code
 * META-INF/services}, so a printed program runs under any ruleset.
 */
public abstract class RuleFunction implements Function {
  private final String iri;
  private final int arity;

  protected RuleFunction(String name, int arity) {
    this.iri = "urn:dredge:fn:" + name;
    this.arity = arity;
  }

  protected abstract Value apply(ValueFactory factory, Value... arguments);

  public final Call call(Expression... arguments) {
    return Call.of(iri, arguments);
  }

  @Override
  public final String getURI() {
    return iri;
  }

  @Override
  @SuppressWarnings("deprecation") // The one method that a function has to implement.
  public final Value evaluate(ValueFactory factory, Value... arguments) {
    if (arguments.length != arity) {
      throw new ValueExprEvaluationException(iri + " takes " + arity + " arguments");
    }
    return apply(factory, arguments);
  }
}
