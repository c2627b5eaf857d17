package io.dredge.query.plan;

import io.dredge.query.goal.Goal;
import io.dredge.query.goal.Vars;
import io.dredge.query.operator.Block;
import io.dredge.query.operator.Chain;
import io.dredge.query.operator.Choice;
import io.dredge.query.operator.Deduplication;
import io.dredge.query.operator.Execution;
import io.dredge.query.operator.Operator;
import io.dredge.query.operator.PathSearch;
import io.dredge.query.operator.Sieve;
import io.dredge.store.term.Ids;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Makes the operators for a repeated path. */
record PathPlanner(QueryPlanner planner, Goal.Closure closure) {
  /** About how many nodes a search steps from, for choosing the order within a step. */
  private static final double STEPS = 100;

  Operator plan(Inflow in) {
    PathSearch.Shape shape = closure.shape();
    CostModel model = planner.model();
    Vars graph = Vars.of(shape.graph());
    PathSearch.Steps steps =
        new PathSearch.Steps(
            from(shape.subject(), closure.step()),
            from(shape.object(), closure.step()),
            from(shape.subject(), closure.nodes()),
            model.step(closure, shape.subject(), graph).rows()
                <= model.step(closure, shape.object(), graph).rows(),
            model.step(closure, null, graph).rows());
    Operator search = new PathSearch(planner.execution(), shape, steps);
    if (in.certain().hasAll(graph)
        && (model.isBound(shape.subject(), in.certain())
            || model.isBound(shape.object(), in.certain()))) {
      return search;
    }
    Predicate<Block> seeded =
        row ->
            (shape.graph() < 0 || row.get(shape.graph()) != Ids.NONE)
                && (row.get(shape.subject().register()) != Ids.NONE
                    || row.get(shape.object().register()) != Ids.NONE);
    return Chain.of(
        new Choice(planner.execution(), seeded, Chain::of, planner.later(() -> seeds(in))), search);
  }

  private Supplier<Operator> from(PathSearch.End end, Goal goal) {
    return planner.later(
        () ->
            planner.plan(
                goal,
                planner.fresh(
                    Vars.of(end.inStep(), closure.shape().graph()), Vars.NONE, STEPS, false)));
  }

  /**
   * Binds the graph, and if neither end is bound the subject, to all that a path can start from.
   */
  private Operator seeds(Inflow in) {
    PathSearch.Shape shape = closure.shape();
    PathSearch.End subject = shape.subject();
    PathSearch.End object = shape.object();
    Execution execution = planner.execution();
    int[] count = {0};
    Operator start =
        Sieve.changing(
            execution,
            row -> {
              row.set(closure.origin(), ++count[0]);
              row.set(subject.inStep(), row.get(subject.register()));
              row.set(
                  object.inStep(),
                  row.get(subject.register()) == Ids.NONE ? row.get(object.register()) : Ids.NONE);
            });
    Vars likely = Vars.NONE;
    if (!shape.nullable()) {
      boolean fromSubject = planner.model().isBound(subject, in.possible());
      likely =
          Vars.of(
              fromSubject ? subject.inStep() : -1,
              !fromSubject && planner.model().isBound(object, in.possible())
                  ? object.inStep()
                  : -1);
    }
    Operator first =
        planner.plan(
            closure.nodes(), new Inflow(in.certain(), in.possible().or(likely), in.rows(), false));
    Operator seed =
        Sieve.changing(
            execution,
            row -> {
              if (row.get(object.register()) == Ids.NONE) {
                row.unify(subject.register(), row.get(subject.inStep()));
              }
            });
    return new Deduplication(
        execution,
        Chain.of(start, first, seed),
        Vars.of(closure.origin(), subject.register(), shape.graph()).registers());
  }
}
