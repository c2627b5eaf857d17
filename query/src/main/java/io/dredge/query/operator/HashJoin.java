package io.dredge.query.operator;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Joins with rows that are computed once for each context, and kept. The context is all that the
 * other side gets to see of a row, and may be nothing.
 */
public final class HashJoin implements Operator {
  private final Execution execution;
  private final Supplier<Operator> side;
  private final int[] context;
  private final int[] keys;
  private final int[] payload;
  private final int[] keyColumns;
  private final TupleSet contexts;

  /** The kept rows of context c are those from {@code ends[c - 1]} up to {@code ends[c]}. */
  private final IntList ends = new IntArrayList();

  /** A context's number and the keys. */
  private final TupleSet buckets;

  private final int[] bucket;

  private int[] firstOfBucket = IntArrays.EMPTY_ARRAY;

  /** Each kept row is its payload and then the next row of its bucket. They count from 1. */
  private int[] kept = IntArrays.EMPTY_ARRAY;

  private final int stride;
  private int count = 1;
  private boolean anyLacks;
  private final Block start;
  private final Block output;
  private Block input;
  private int row;

  /** The next kept row to try with the present row, or 0. */
  private int candidate;

  /** The first kept row that lacks a key, if those are still to be tried, or else 0. */
  private int lacking;

  /** Where the candidates end if a key is unbound and all are tried, or else 0. */
  private int end;

  /**
   * Takes registers.
   *
   * @param keys some of the payload. A kept row that lacks one of them is tried with every row
   * @param payload all that the side may bind
   */
  public HashJoin(
      Execution execution, Supplier<Operator> side, int[] context, int[] keys, int[] payload) {
    this.execution = execution;
    this.side = Lazy.of(side);
    this.context = context;
    this.keys = keys;
    this.payload = payload;
    keyColumns = Arrays.stream(keys).map(IntArrayList.wrap(payload)::indexOf).toArray();
    contexts = new TupleSet(execution, context.length);
    bucket = new int[keys.length + 1];

    buckets = new TupleSet(execution, bucket.length);
    stride = payload.length + 1;
    start = new Block(execution);
    output = new Block(execution);
    input = new Block(execution);
    ends.add(count);
  }

  @Override
  public void open(Block rows) {
    input = rows;
    row = -1;
    candidate = 0;
  }

  @Override
  public @Nullable Block next() {
    output.clear();
    while (!output.isFull()) {
      execution.spend(1);
      if (candidate != 0) {
        tryCandidate();
      } else if (row + 1 < input.size) {
        begin(input.row(++row));
      } else {
        break;
      }
    }
    return output.filled();
  }

  private void tryCandidate() {
    int base = candidate * stride;
    output.add(input.cells, row * input.width);
    for (int i = 0; i < payload.length; i++) {
      if (!output.unify(payload[i], kept[base + i])) {
        output.removeLast();
        break;
      }
    }
    if (end == 0) {
      candidate = kept[base + payload.length];
      if (candidate == 0) {
        candidate = lacking;
        lacking = 0;
      }
    } else {
      candidate = candidate + 1 < end ? candidate + 1 : 0;
    }
  }

  private void begin(Block probe) {
    int number = contexts.number(probe.cells, probe.at, context);
    if (number + 1 == ends.size()) {
      load(probe, number);
    }
    bucket[keys.length] = number;
    boolean keyed = keys.length > 0;
    for (int i = 0; i < keys.length; i++) {
      bucket[i] = probe.get(keys[i]);
      keyed &= bucket[i] != 0;
    }
    if (keyed) {
      candidate = firstOfBucket();
      Arrays.fill(bucket, 0, keys.length, 0);
      lacking = anyLacks ? firstOfBucket() : 0;
      if (candidate == 0) {
        candidate = lacking;
        lacking = 0;
      }
      end = 0;
    } else {
      end = ends.getInt(number + 1);
      candidate = ends.getInt(number) < end ? ends.getInt(number) : 0;
    }
  }

  private int firstOfBucket() {
    int found = buckets.find(bucket);
    return found < 0 ? 0 : firstOfBucket[found];
  }

  private void load(Block probe, int number) {
    start.clear();
    start.add(execution.start(), 0);
    for (int register : context) {
      start.set(register, probe.get(register));
    }
    Operator source = side.get();
    source.open(start);
    for (Block rows = source.next(); rows != null; rows = source.next()) {
      for (int i = 0; i < rows.size; i++) {
        keep(rows.row(i));
      }
    }
    // From the last to the first, so that a bucket has its rows in the side's order.
    for (int each = count - 1; keys.length > 0 && each >= ends.getInt(number); each--) {
      link(each, number);
    }
    ends.add(count);
  }

  private void keep(Block found) {
    if ((count + 1L) * stride > kept.length) {
      kept = execution.grown(kept, (count + 1L) * stride);
    }
    for (int i = 0; i < payload.length; i++) {
      kept[count * stride + i] = found.get(payload[i]);
    }
    count++;
  }

  private void link(int each, int number) {
    boolean whole = true;
    for (int i = 0; i < keys.length; i++) {
      bucket[i] = kept[each * stride + keyColumns[i]];
      whole &= bucket[i] != 0;
    }
    if (!whole) {
      Arrays.fill(bucket, 0, keys.length, 0);
      anyLacks = true;
    }
    bucket[keys.length] = number;
    int own = buckets.number(bucket);
    if (own >= firstOfBucket.length) {
      firstOfBucket = execution.grown(firstOfBucket, own + 1L);
    }
    kept[each * stride + payload.length] = firstOfBucket[own];
    firstOfBucket[own] = each;
    execution.spend(1);
  }
}
