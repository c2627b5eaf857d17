package io.dredge.reasoner.update;

import io.dredge.reasoner.join.Pattern;
import io.dredge.reasoner.strata.Placement;
import io.dredge.store.table.Table;
import io.dredge.store.table.TripleTable;

/**
 * Enters the heads of rule instances in the ledger, the triples among them a batch at a time.
 *
 * <p>Looking a head up costs two or three cache misses, each waiting for the last. Those of a batch
 * can overlap. No join sees what the ledger does to a head until the round is over, so the delay
 * changes nothing.
 */
final class Heads {
  private static final int BATCH = 32;

  private final Ledger ledger;
  private final TripleTable triples;
  private final Placement[] placements = new Placement[BATCH];
  private final int[] terms = new int[3 * BATCH];
  private final int[] at = new int[3];
  private boolean gaining;
  private int size;

  Heads(Ledger ledger) {
    this.ledger = ledger;
    this.triples = ledger.store().triples();
  }

  /** Takes the head of the instance in the registers. Gains and losses must not share a batch. */
  void add(Placement placement, int[] registers, boolean gained) {
    Pattern head = placement.producer().head();
    gaining = gained;
    if (head.table() != triples) {
      enter(placement, head.table(), registers, head.at());
      return;
    }
    for (int column = 0; column < 3; column++) {
      terms[3 * size + column] = registers[head.at()[column]];
    }
    placements[size++] = placement;
    if (size == BATCH) {
      flush();
    }
  }

  void flush() {
    triples.prefetch(terms, size);
    for (int i = 0; i < size; i++) {
      for (int column = 0; column < 3; column++) {
        at[column] = 3 * i + column;
      }
      enter(placements[i], triples, terms, at);
    }
    size = 0;
  }

  private void enter(Placement placement, Table table, int[] values, int[] positions) {
    if (!gaining) {
      ledger.lose(placement, ledger.program(), table, table.find(values, positions));
      return;
    }
    try {
      ledger.gain(placement, table, table.findOrAppend(values, positions));
    } catch (OutOfMemoryError e) {
      throw LimitException.ofHeap(placement.source());
    }
  }
}
