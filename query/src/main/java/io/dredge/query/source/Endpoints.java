package io.dredge.query.source;

import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.algebra.Op;
import java.util.List;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;

/** The other endpoints, which {@code SERVICE} calls. */
@FunctionalInterface
public interface Endpoints {
  /**
   * The solutions of a service's pattern that agree with one of the rows. They bind the variables
   * too. Failures are thrown whether or not the service is silent.
   *
   * @param rows distinct, with an IRI or a literal for each variable; with no variables, one row
   */
  CloseableIteration<BindingSet> select(
      IRI endpoint, Op.Service service, List<Var> variables, List<List<Value>> rows);
}
