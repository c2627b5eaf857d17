package io.dredge.sail.query;

import java.util.Set;
import org.eclipse.rdf4j.query.algebra.QueryModelVisitor;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.helpers.AbstractQueryModelVisitor;

/**
 * A triple pattern that notices when its query is to stop. RDF4J's optimisers read no rows and can
 * take minutes over a long query, but each of their walks comes down to its patterns.
 */
final class CheckedPattern extends StatementPattern {
  private static final long serialVersionUID = 1;

  private final transient Runnable check;

  private CheckedPattern(StatementPattern plain, Runnable check) {
    super(
        plain.getScope(),
        plain.getSubjectVar().clone(),
        plain.getPredicateVar().clone(),
        plain.getObjectVar().clone(),
        plain.getContextVar() == null ? null : plain.getContextVar().clone());
    this.check = check;
    setVariableScopeChange(plain.isVariableScopeChange());
  }

  /** Replaces the patterns below a root. */
  static void replaceAll(TupleExpr root, Runnable check) {
    root.visit(
        new AbstractQueryModelVisitor<RuntimeException>() {
          @Override
          public void meet(StatementPattern plain) {
            plain.replaceWith(new CheckedPattern(plain, check));
          }
        });
  }

  @Override
  public <X extends Exception> void visit(QueryModelVisitor<X> visitor) throws X {
    check.run();
    super.visit(visitor);
  }

  @Override
  public Set<String> getBindingNames() {
    check.run();
    return super.getBindingNames();
  }
}
