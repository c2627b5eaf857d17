package io.dredge.sail.query;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.LookAheadIteration;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.MutableBindingSet;
import org.eclipse.rdf4j.query.algebra.Count;
import org.eclipse.rdf4j.query.algebra.Group;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.jspecify.annotations.Nullable;

/** Counts the matches of a graph pattern without making solutions of them. */
record Counting(PatternStep pattern, List<String> names, QueryEvaluationContext context)
    implements QueryEvaluationStep {
  /**
   * Whether there is one group, and each of its aggregates is the number of the pattern's matches.
   */
  static boolean answers(Group group, GraphPattern pattern) {
    Set<String> variables = new HashSet<>();
    pattern
        .triples()
        .forEach(
            triple ->
                triple.getVarList().stream()
                    .filter(variable -> !variable.isConstant())
                    .forEach(variable -> variables.add(variable.getName())));
    return group.getGroupBindingNames().isEmpty()
        && !group.getGroupElements().isEmpty()
        && group.getGroupElements().stream()
            .allMatch(
                element ->
                    element.getOperator() instanceof Count count
                        && !count.isDistinct()
                        && (count.getArg() == null
                            || (count.getArg() instanceof Var variable
                                && variables.contains(variable.getName()))));
  }

  @Override
  public CloseableIteration<BindingSet> evaluate(BindingSet bindings) {
    CloseableIteration<BindingSet> rows = pattern.evaluate(bindings);
    return new LookAheadIteration<>() {
      private boolean counted;

      @Override
      protected @Nullable BindingSet getNextElement() {
        if (counted) {
          return null;
        }
        counted = true;
        long count = rows instanceof Solutions solutions ? solutions.count() : 0;
        Value literal =
            SimpleValueFactory.getInstance().createLiteral(Long.toString(count), XSD.INTEGER);
        MutableBindingSet row = context.createBindingSet(bindings);
        names.forEach(name -> context.setBinding(name).accept(literal, row));
        return row;
      }

      @Override
      protected void handleClose() {
        rows.close();
      }
    };
  }
}
