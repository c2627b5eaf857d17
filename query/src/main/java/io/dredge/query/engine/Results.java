package io.dredge.query.engine;

import io.dredge.query.operator.Block;
import io.dredge.query.operator.Execution;
import io.dredge.query.operator.Operator;
import java.util.NoSuchElementException;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.jspecify.annotations.Nullable;

/** What is made of a plan's rows. The plan starts to run when the first result is asked for. */
abstract class Results implements CloseableIteration<BindingSet> {
  final Execution execution;
  private final Operator plan;
  private boolean started;
  private @Nullable Block block;
  private int row;
  private @Nullable BindingSet ready;
  private volatile boolean closed;

  Results(Execution execution, Operator plan) {
    this.execution = execution;
    this.plan = plan;
  }

  /**
   * Operators call one another as deep as the query nests, which a raised limit may allow too far.
   */
  static QueryEvaluationException tooDeep(StackOverflowError cause) {
    return new QueryEvaluationException(
        "The query is nested too deeply to run. Flatten it, or give Java more stack with -Xss",
        cause);
  }

  /** The next result, or null at the end. */
  abstract @Nullable BindingSet compute();

  /** Sees each block before its rows are taken. */
  abstract void prepare(Block rows);

  /** A block that stands on the plan's next row, or null at the end. */
  final @Nullable Block nextRow() {
    if (block == null || row == block.size()) {
      if (!started) {
        started = true;
        execution.check();
        plan.open(Block.of(execution, execution.start()));
      }
      block = plan.next();
      row = 0;
      if (block == null) {
        return null;
      }
      execution.check();
      prepare(block);
    }
    return block.row(row++);
  }

  @Override
  public final boolean hasNext() {
    if (closed) {
      return false;
    }
    if (ready == null) {
      try {
        ready = compute();
      } catch (StackOverflowError e) {
        throw tooDeep(e);
      } finally {
        if (ready == null) {
          close();
        }
      }
    }
    return ready != null;
  }

  @Override
  public final BindingSet next() {
    BindingSet result = hasNext() ? ready : null;
    if (result == null) {
      throw new NoSuchElementException();
    }
    ready = null;
    return result;
  }

  @Override
  public final void close() {
    closed = true;
    execution.close();
  }
}
