package io.dredge.sail.query;

import java.util.function.Function;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.eclipse.rdf4j.query.explanation.ExplanationImpl;
import org.eclipse.rdf4j.query.explanation.GenericPlanNode;

/** Plans as RDF4J's API gives them. */
public final class Explanations {
  private Explanations() {}

  /** {@code planner} is told whether to run the query. There is no plan before optimisation. */
  public static Explanation of(
      Explanation.Level level, Function<Boolean, GenericPlanNode> planner) {
    GenericPlanNode plan =
        planner.apply(level == Explanation.Level.Executed || level == Explanation.Level.Timed);
    return new ExplanationImpl(plan, Boolean.TRUE.equals(plan.getTimedOut()));
  }
}
