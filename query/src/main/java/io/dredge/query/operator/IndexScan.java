package io.dredge.query.operator;

import io.dredge.store.graph.Asserted;
import io.dredge.store.memory.Rows;
import io.dredge.store.table.Access;
import io.dredge.store.table.Batch;
import io.dredge.store.table.QuadTable;
import io.dredge.store.table.RowListing;
import io.dredge.store.table.Table;
import io.dredge.store.table.TableView;
import io.dredge.store.table.TripleTable;
import io.dredge.store.table.Walks;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Joins with a pattern over the triples or the quads. Each row takes the index that suits what it
 * has bound, and the rows that take the same one are looked up together.
 */
public final class IndexScan implements Operator {
  private static final int TRIPLE = 0b111;
  private static final int GRAPH = 1 << QuadTable.GRAPH;
  private static final int HOPELESS = -1;

  /** The columns of each mask. */
  private static final int[][] COLUMNS =
      IntStream.range(0, 16)
          .mapToObj(mask -> IntStream.range(0, 4).filter(c -> (mask >> c & 1) != 0).toArray())
          .toArray(int[][]::new);

  private final Execution execution;
  private final TableView view;
  private final Places places;
  private final int asserting;
  private final IntPredicate shown;
  private final int all;
  private final int[] tuple;
  private final Batch patterns = new Batch();
  private final Walks walks = new Walks();
  private final Block output;
  private Block input;

  /** For each row of the input, the columns that it is looked up by. */
  private int[] masks = IntArrays.EMPTY_ARRAY;

  /** For each pattern, where its row starts in the input. */
  private int[] origins = IntArrays.EMPTY_ARRAY;

  /** The masks whose turn is still to come, a bit each. */
  private int waiting;

  private int mask;
  private int numbered = -1;
  private @Nullable RowListing listed;

  /**
   * A row of the table counts if one of these {@link Asserted#graphs} asserts it, or if {@code
   * shown} accepts it.
   */
  public IndexScan(
      Execution execution, TableView view, Places places, int asserting, IntPredicate shown) {
    this.execution = execution;
    this.view = view;
    this.places = places;
    this.asserting = asserting;
    this.shown = shown;
    all = (1 << places.count()) - 1;
    tuple = new int[places.count()];
    output = new Block(execution);
    input = output;
  }

  /** Makes it also put the number of the table's row in a register. */
  public IndexScan numbering(int register) {
    numbered = register;
    return this;
  }

  /** Makes it go through these rows, whatever is bound, and use no index. */
  public IndexScan among(RowListing rows) {
    listed = rows;
    return this;
  }

  @Override
  public void open(Block rows) {
    input = rows;
    if (masks.length < rows.size) {
      masks = new int[2 * rows.size];
      origins = new int[2 * rows.size];
    }
    int found = 0;
    for (int i = 0; i < rows.size; i++) {
      int indexed = indexedColumns(rows.row(i));
      masks[i] = indexed;
      found |= indexed == HOPELESS ? 0 : 1 << indexed;
    }
    waiting = found;
    walks.stop();
    execution.spend(rows.size);
  }

  private int indexedColumns(Block row) {
    int bound = 0;
    for (int column = 0; column < tuple.length; column++) {
      int term = places.term(row, column);
      if (term < 0) {
        return HOPELESS;
      }
      bound |= term == 0 ? 0 : 1 << column;
    }
    if (listed != null) {
      return 0;
    } else if (all == TRIPLE || (bound & TRIPLE) == TRIPLE) {
      return bound;
    }
    return (bound & GRAPH) == 0 ? 0 : bound & (GRAPH | 1 << TripleTable.PREDICATE);
  }

  @Override
  public @Nullable Block next() {
    output.clear();
    while (2 * output.size < output.wanted()) {
      if (!walks.areOver()) {
        walk();
      } else if (waiting != 0) {
        lookUp();
      } else {
        break;
      }
    }
    return output.size == 0 ? null : output;
  }

  private void lookUp() {
    mask = Integer.numberOfTrailingZeros(waiting);
    waiting &= waiting - 1;
    patterns.reset(tuple.length, input.size);
    for (int i = 0; i < input.size; i++) {
      if (masks[i] == mask) {
        input.row(i);
        for (int column = 0; column < tuple.length; column++) {
          tuple[column] = places.term(input, column);
        }
        origins[patterns.size()] = input.at;
        patterns.add(tuple, 0);
      }
    }
    Table table = view.table();
    if (mask != all) {
      walks.start(access(), patterns, table.inOrder(), view.limit());
      return;
    }
    table.find(patterns, table.inOrder(), view.limit(), view.version());
    for (int k = 0; k < patterns.size(); k++) {
      int row = patterns.rows()[k];
      if (row != 0 && (Asserted.inSnapshot(table, row, asserting) || shown.test(row))) {
        output.add(input.cells, origins[k]);
        if (numbered >= 0) {
          output.set(numbered, row);
        }
      }
    }
  }

  private Access access() {
    return listed != null ? listed : view.table().access(COLUMNS[mask]);
  }

  private void walk() {
    Table table = view.table();
    Rows storage = table.rows();
    int[] open = COLUMNS[all & ~mask];

    int count =
        walks.advance(table, access(), patterns, view.limit(), view.version(), output.wanted());
    int width = output.width;
    int[] from = input.cells;
    int[] to = output.room(count);
    int at = output.size * width;
    for (int k = 0; k < count; k++) {
      int row = walks.row(k);
      if (Asserted.inSnapshot(table, row, asserting) || shown.test(row)) {
        Block.copyRow(from, origins[walks.tuple(k)], to, at, width);
        if (numbered >= 0) {
          to[at + numbered] = row;
        }
        at += unify(open, storage.page(row), storage.offset(row), to, at) ? width : 0;
      }
    }
    output.size = at / width;
    if (!walks.areOver()) {
      output.wantMore();
    }
    execution.spend(walks.seen());
  }

  private boolean unify(int[] open, int[] page, int offset, int[] cells, int at) {
    int[] registers = places.registers();
    for (int column : open) {
      int register = registers[column];
      int term = page[offset + column];
      int present = register < 0 ? places.constants()[column] : cells[at + register];
      if (present == 0) {
        cells[at + register] = term;
      } else if (present != term) {
        return false;
      }
    }
    return true;
  }
}
