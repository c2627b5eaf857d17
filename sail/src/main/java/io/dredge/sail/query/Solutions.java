package io.dredge.sail.query;

import io.dredge.store.table.Batch;
import io.dredge.store.term.Dictionary;
import io.dredge.store.term.Ids;
import java.util.function.Supplier;
import org.eclipse.rdf4j.common.iteration.LookAheadIteration;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.MutableBindingSet;
import org.jspecify.annotations.Nullable;

/** The matches of a join, as binding sets. */
final class Solutions extends LookAheadIteration<BindingSet> {
  /** Terms repeat from row to row, and the last ones seen are decoded once. */
  private static final int REMEMBERED = 1 << 9;

  private final Matches matches;
  private final Dictionary dictionary;
  private final PatternStep.Slot[] outputs;
  private final Supplier<MutableBindingSet> blank;
  private int[] ids = new int[1];
  private Value[] values = new Value[1];
  private @Nullable Batch batch;
  private int position;

  Solutions(
      Matches matches,
      Dictionary dictionary,
      PatternStep.Slot[] outputs,
      Supplier<MutableBindingSet> blank) {
    this.matches = matches;
    this.dictionary = dictionary;
    this.outputs = outputs;
    this.blank = blank;
  }

  @Override
  protected @Nullable BindingSet getNextElement() {
    Batch current = batch == null || position == batch.size() ? nextBatch() : batch;
    if (current == null) {
      return null;
    }
    MutableBindingSet solution = blank.get();
    int base = position++ * current.width();
    for (PatternStep.Slot output : outputs) {
      output.set().accept(value(current.values()[base + output.register()]), solution);
    }
    return solution;
  }

  /** Uses up the matches, in place of reading any. */
  long count() {
    long count = 0;
    for (Batch next = matches.next(); next != null; next = matches.next()) {
      count += next.size();
    }
    return count;
  }

  private @Nullable Batch nextBatch() {
    Batch next = matches.next();
    batch = next;
    position = 0;
    if (next != null && next.size() > 1) {
      for (PatternStep.Slot output : outputs) {
        dictionary.fetch(
            next.values(), output.register(), next.size() * next.width(), next.width());
      }
      if (outputs.length > 1 && ids.length < Math.min(REMEMBERED, 4 * next.size())) {
        ids = new int[Math.min(REMEMBERED, 8 * Integer.highestOneBit(next.size()))];
        values = new Value[ids.length];
      }
    }
    return next;
  }

  private Value value(int id) {
    int slot = Ids.index(id) & (ids.length - 1);
    if (ids[slot] != id) {
      values[slot] = dictionary.value(id);
      ids[slot] = id;
    }
    return values[slot];
  }

  @Override
  protected void handleClose() {}
}
