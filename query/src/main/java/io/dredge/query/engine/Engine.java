package io.dredge.query.engine;

import static java.util.Objects.requireNonNull;

import io.dredge.query.algebra.Expr;
import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.algebra.Op;
import io.dredge.query.algebra.Parts;
import io.dredge.query.algebra.SparqlQuery;
import io.dredge.query.goal.Goal;
import io.dredge.query.lowering.Lowering;
import io.dredge.query.operator.Execution;
import io.dredge.query.operator.Operator;
import io.dredge.query.plan.Captions;
import io.dredge.query.plan.Outline;
import io.dredge.query.plan.QueryPlanner;
import io.dredge.query.source.Holdings;
import io.dredge.query.source.Request;
import io.dredge.query.syntax.RoomyStack;
import io.dredge.query.syntax.SparqlParser;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.explanation.GenericPlanNode;
import org.jspecify.annotations.Nullable;

/** Runs queries. */
public final class Engine {
  /** So many levels can be planned on any thread's stack. */
  private static final int SHALLOW = 64;

  private final SparqlQuery query;
  private final Execution execution;
  private final Lowering lowering;
  private @Nullable QueryPlanner planner;

  private Engine(SparqlQuery query, Request request, Holdings holdings) {
    this.query = query;
    execution = new Execution(holdings);
    lowering =
        new Lowering(
            execution, query, request, existence -> requireNonNull(planner).pattern(existence));
  }

  /**
   * The results, which are computed as they are read. {@code ASK} gives one empty row or none. A
   * triple is a row of {@code subject}, {@code predicate}, {@code object} and perhaps {@code
   * context}.
   */
  public static CloseableIteration<BindingSet> evaluate(
      SparqlQuery query, Request request, Holdings holdings) {
    return new Engine(query, request, holdings).start(Outline.NONE);
  }

  /** The plan with its estimated rows. To analyse is to run it, and add real rows and times. */
  public static GenericPlanNode explain(
      SparqlQuery query, Request request, Holdings holdings, boolean analyse) {
    Engine engine = new Engine(query, request, holdings);
    GenericPlanNode root = new GenericPlanNode(query.form().getClass().getSimpleName());
    Map<String, String> prefixes = new LinkedHashMap<>(query.prefixes());
    SparqlParser.BUILT_IN_PREFIXES.forEach(prefixes::putIfAbsent);
    Captions captions = new Captions(engine.execution, engine.lowering::name, prefixes);
    long start = System.nanoTime();
    try (CloseableIteration<BindingSet> results =
        engine.start(new Outline(captions, analyse, root))) {
      if (analyse) {
        long rows = 0;
        for (; results.hasNext(); results.next()) {
          rows++;
        }
        root.setResultSizeActual(rows);
        root.setTotalTimeActual((System.nanoTime() - start) / 1e6);
      }
    }
    return root;
  }

  private Results start(Outline outline) {
    if (!Parts.isDeeperThan(query.pattern(), SHALLOW)) {
      return prepare(outline);
    }
    try {
      return RoomyStack.call(
          RoomyStack.MOST_LEVELS,
          execution.holdings().cancellation(),
          own -> execution.under(own, () -> prepare(outline)));
    } catch (StackOverflowError e) {
      throw Results.tooDeep(e);
    }
  }

  private Results prepare(Outline outline) {
    Goal goal = lowering.goal(query.pattern());
    if (query.form() instanceof SparqlQuery.Select select) {
      return rows(
          goal,
          select.columns().size() < 2
              ? select.columns()
              : List.copyOf(new LinkedHashSet<>(select.columns())),
          true,
          outline);
    } else if (query.form() instanceof SparqlQuery.Solutions solutions) {
      return rows(goal, solutions.columns(), false, outline);
    } else if (query.form() instanceof SparqlQuery.Construct construct) {
      Template template = new Template(construct.template(), lowering);
      return new ConstructResults(execution, plan(goal, outline), template);
    } else if (query.form() instanceof SparqlQuery.Describe describe) {
      int[] registers = registers(describe.resources());
      Var subject = Var.hidden("described subject");
      Var predicate = Var.hidden("described predicate");
      Var object = Var.hidden("described object");
      Goal match = lowering.goal(new Op.Triple(subject, predicate, object));
      int[] places = registers(List.of(subject, predicate, object));
      Operator plan = plan(goal, outline);
      return new DescribeResults(
          execution,
          plan,
          registers,
          requireNonNull(planner).lookup(match, places[0]),
          planner.lookup(match, places[2]),
          places);
    }
    Operator plan = plan(new Goal.Sliced(goal.signature(), goal, 0, 1), outline);
    return new SelectResults(
        execution, plan, List.of(), IntArrays.EMPTY_ARRAY, new Deferral(execution), true);
  }

  private Results rows(Goal goal, List<Var> columns, boolean decoded, Outline outline) {
    int[] registers = registers(columns);
    Deferral deferral = new Deferral(execution);
    Operator plan = plan(deferral.strip(goal), outline);
    return new SelectResults(execution, plan, columns, registers, deferral, decoded);
  }

  private int[] registers(List<? extends Expr.Node> nodes) {
    int[] registers = new int[nodes.size()];
    Arrays.setAll(registers, i -> lowering.register(nodes.get(i)));
    return registers;
  }

  private Operator plan(Goal goal, Outline outline) {
    planner = new QueryPlanner(execution, lowering.presets(), outline);
    return planner.plan(goal);
  }
}
