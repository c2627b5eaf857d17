package io.dredge.query.plan;

import static java.util.Objects.requireNonNull;

import io.dredge.query.goal.Goal;
import io.dredge.query.goal.Vars;
import io.dredge.query.operator.Block;
import io.dredge.query.operator.Operator;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.eclipse.rdf4j.query.explanation.GenericPlanNode;
import org.jspecify.annotations.Nullable;

/** A plan as users see it, which is noted down while the planner works. */
public final class Outline {
  /** Notes nothing. */
  public static final Outline NONE = new Outline(null, false, new GenericPlanNode());

  private final @Nullable Captions captions;
  private final boolean measures;
  private final Deque<GenericPlanNode> open = new ArrayDeque<>();

  /**
   * Adds to a root.
   *
   * @param measures whether operators are to note their rows and times as they run
   */
  public Outline(@Nullable Captions captions, boolean measures, GenericPlanNode root) {
    this.captions = captions;
    this.measures = measures;
    open.push(root);
  }

  boolean isKept() {
    return captions != null;
  }

  void enter(Goal goal, Vars bound, double rows) {
    GenericPlanNode node = new GenericPlanNode(requireNonNull(captions).of(goal));
    node.setResultSizeEstimate(rows > 0 ? Math.max(1, Math.rint(rows)) : 0);
    if (goal instanceof Goal.Match match) {
      node.setAlgorithm(captions.lookup(match, bound));
    }
    open.getFirst().addPlans(node);
    open.push(node);
  }

  /** Says how the goal that was last entered is joined. */
  void method(String method) {
    if (isKept()) {
      open.getFirst().setAlgorithm(method);
    }
  }

  Operator leave(Operator operator) {
    GenericPlanNode node = open.pop();
    return measures ? new Meter(operator, node) : operator;
  }

  /** Lets planning that is put off add to the goal that was last entered. */
  Supplier<Operator> later(Supplier<Operator> planning) {
    if (!isKept()) {
      return planning;
    }
    GenericPlanNode parent = open.getFirst();
    return () -> {
      open.push(parent);
      Operator planned = planning.get();
      open.pop();
      return planned;
    };
  }

  /** Times include those of the operators within. */
  private static final class Meter implements Operator {
    private final Operator measured;
    private final GenericPlanNode node;
    private long rows;
    private long nanos;

    Meter(Operator measured, GenericPlanNode node) {
      this.measured = measured;
      this.node = node;
      node.setResultSizeActual(0L);
    }

    @Override
    public void open(Block input) {
      long start = System.nanoTime();
      measured.open(input);
      nanos += System.nanoTime() - start;
    }

    @Override
    public @Nullable Block next() {
      long start = System.nanoTime();
      Block block = measured.next();
      nanos += System.nanoTime() - start;
      rows += block == null ? 0 : block.size();
      node.setResultSizeActual(rows);
      node.setTotalTimeActual(nanos / 1e6);
      return block;
    }
  }
}
