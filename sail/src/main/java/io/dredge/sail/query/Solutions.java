package io.dredge.sail.query;

import io.dredge.reasoner.join.Join;
import io.dredge.reasoner.join.RowFilter;
import io.dredge.reasoner.join.View;
import io.dredge.store.table.Flags;
import io.dredge.store.table.Table;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.rdf4j.common.iteration.LookAheadIteration;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.MutableBindingSet;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.jspecify.annotations.Nullable;

/**
 * The matches of a join, as binding sets. A join that finds nothing for long still notices being
 * closed or interrupted.
 */
final class Solutions extends LookAheadIteration<BindingSet> implements RowFilter {
  private static final int ROWS_BETWEEN_CHECKS = 1 << 12;

  private final Join join;
  private final Reading reading;
  private final boolean explicit;
  private final boolean inferred;
  private final PatternStep.Slot[] outputs;
  private final Supplier<MutableBindingSet> blank;
  private final int[] lastIds;
  private final Value[] lastValues;
  private volatile boolean stopped;
  private int rows;

  Solutions(
      Join join,
      Reading reading,
      Set<Kind> kinds,
      PatternStep.Slot[] outputs,
      Supplier<MutableBindingSet> blank) {
    this.join = join;
    this.reading = reading;
    this.explicit = kinds.contains(Kind.EXPLICIT);
    this.inferred = kinds.contains(Kind.INFERRED);
    this.outputs = outputs;
    this.blank = blank;
    this.lastIds = new int[outputs.length];
    this.lastValues = new Value[outputs.length];
    join.start(0, View.EVERYTHING, this);
  }

  @Override
  public boolean accepts(Table table, int row) {
    if (rows++ % ROWS_BETWEEN_CHECKS == 0 && (stopped || Thread.currentThread().isInterrupted())) {
      throw new QueryInterruptedException("The query was stopped");
    }
    return table.has(row, Flags.SHOWN_ASSERTED) ? explicit : inferred && reading.showsInferred(row);
  }

  @Override
  protected @Nullable BindingSet getNextElement() {
    if (!join.next()) {
      return null;
    }
    MutableBindingSet solution = blank.get();
    for (int i = 0; i < outputs.length; i++) {
      int id = join.registers()[outputs[i].register()];
      if (id != lastIds[i]) { // The outer loops' terms repeat, and are decoded once.
        lastIds[i] = id;
        lastValues[i] = reading.dictionary().value(id);
      }
      outputs[i].set().accept(lastValues[i], solution);
    }
    return solution;
  }

  @Override
  protected void handleClose() {
    stopped = true;
  }
}
