package io.dredge.store.table;

import io.dredge.store.control.Tuning;
import io.dredge.store.memory.CapacityException;
import io.dredge.store.memory.Rows;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Append-only rows of ids, each with the version at which it died, flags and two counters.
 *
 * <p>At most one live row has a given tuple. Rows are numbered from 1 in the order of their birth,
 * so a version is a row limit and a number to compare deaths with. The first change that a
 * transaction makes to an older row goes to an undo log. Every method allocates before it changes
 * anything, so a rollback works after the heap has run out.
 */
public abstract sealed class Table permits TripleTable, QuadTable, RelationTable {
  static final int NEVER_LIVED = 0;
  static final int ALIVE = Integer.MAX_VALUE;
  private static final int STATE_COLUMNS = 2;

  static final Access SCAN =
      new Access() {
        @Override
        public int first(int[] values, int base, int[] at, int limit) {
          return next(0, limit);
        }

        @Override
        public int next(int row, int limit) {
          return row + 1 < limit ? row + 1 : 0;
        }
      };

  final Rows rows;
  final Tuning.Indexes tuning;
  final @Nullable Neighbourhoods subjects;
  final Chains chains = new Chains();

  /** Accepts the dead rows that no reader can see. */
  final IntPredicate gone;

  private final Clock clock;
  private final int arity;
  private final int diedColumn;
  private final int flagsColumn;
  private final RowStates states;
  private final int[] inOrder;
  private final Index coarse;
  private final KeyIndex keys;
  private final UndoLog undo = new UndoLog();
  private final IntArrayList killed = new IntArrayList(0);

  /** The open transaction's own rows that it has killed, in that order, and has not yet swept. */
  private final IntArrayList killedOwn = new IntArrayList(0);

  private int sweptOwn;
  private int limit = 1;
  private int committedLimit = 1;
  private int keptLimit = 1;
  private int firstLoose = 1;
  private int live;
  private boolean changed;

  /**
   * Takes the columns of the index that finds whole tuples, whether it leans on the subjects'
   * neighbourhoods, and how many more chains a row is in.
   */
  Table(Clock clock, int arity, int[] keyColumns, boolean bySubject, int moreLinks, int shift) {
    this.clock = clock;
    tuning = clock.indexes();
    gone = row -> clock.sweeper().isGone(this, row);
    this.arity = arity;
    diedColumn = arity;
    flagsColumn = arity + 1;

    inOrder = IntStream.range(0, arity).toArray();
    rows = new Rows(arity + STATE_COLUMNS + 1 + moreLinks, shift);
    states = new RowStates(rows, flagsColumn);
    subjects = bySubject ? neighbourhoods(0, TripleTable.SUBJECT) : null;
    coarse = chains.add(new Index(rows, keyColumns, rows, arity + STATE_COLUMNS, subjects, tuning));
    keys = new KeyIndex(this, rows, states, coarse, shift);
  }

  /** The way to the rows that agree on these columns, which ascend and are not all of them. */
  public abstract Access access(int[] columns);

  /**
   * About how many rows match a pattern.
   *
   * @param constants the pattern's term in each column, or {@link Ids#NONE}
   * @param bound whether each column will have a term, known now or not
   */
  public abstract double estimate(int[] constants, boolean[] bound);

  /** As {@link #access}, for any thread, and for the rows of a version that has been sealed. */
  public Access sharedAccess(int[] columns) {
    return access(columns);
  }

  /** Notes that the rows so far belong to this version. */
  void seal(int version) {}

  /** Allocates what {@link #link} will need. */
  abstract void reserve(int row);

  abstract void link(int row);

  /** Notes that a row starts ({@code amount} 1) or ceases (-1) to be alive. */
  abstract void count(int row, int amount);

  /** Takes the rows from this one on out of whatever it keeps beside its {@link #chains}. */
  abstract void cutOwn(int from);

  /** An index on the spare link column of this number. */
  final Index index(int number, @Nullable Neighbourhoods nearby, int... columns) {
    return chains.add(
        new Index(rows, columns, rows, arity + STATE_COLUMNS + 1 + number, nearby, tuning));
  }

  final Neighbourhoods neighbourhoods(int number, int column) {
    return new Neighbourhoods(rows, column, arity + STATE_COLUMNS + 1 + number, tuning.hubRows());
  }

  final Index coarse() {
    return coarse;
  }

  public final int arity() {
    return arity;
  }

  /** The positions 0, 1, 2 and so on, for a pattern that is a plain tuple. */
  public final int[] inOrder() {
    return inOrder;
  }

  /** The number that the next row will get. */
  public final int limit() {
    return limit;
  }

  /** The first row of the open transaction. */
  public final int committedLimit() {
    return committedLimit;
  }

  /** The limit at the last commit that changed the table. */
  public final int keptLimit() {
    return keptLimit;
  }

  /** The first row that has been neither committed nor cut. */
  final int firstLoose() {
    return firstLoose;
  }

  public final int liveRows() {
    return live;
  }

  /** The live rows, for the writer, and leaving out those appended later. */
  public final TableView current() {
    return new TableView(this, limit, TableView.LIVE);
  }

  public final int term(int row, int column) {
    return rows.get(row, column);
  }

  public final int[] terms(int row) {
    return Arrays.copyOfRange(rows.page(row), rows.offset(row), rows.offset(row) + arity);
  }

  /**
   * The storage, for the join loop: terms, then the version of death, then flags in the low bits.
   */
  public final Rows rows() {
    return rows;
  }

  /** Pulls the flags and counters of some rows into the cache, and their terms if asked. */
  public final void fetch(int[] wanted, int from, int to, boolean withTerms) {
    rows.fetch(wanted, from, to, withTerms ? 0 : flagsColumn, flagsColumn);
  }

  final int died(int row) {
    return rows.get(row, diedColumn);
  }

  public final boolean isAlive(int row) {
    return died(row) == ALIVE;
  }

  public final int flags(int row) {
    return states.flags(row);
  }

  public final boolean has(int row, int flags) {
    return (flags(row) & flags) != 0;
  }

  public final void change(int row, int set, int clear) {
    save(row);
    states.change(row, set, clear);
  }

  /** Counter 0 or 1, as an unsigned number. */
  public final int counter(int row, int which) {
    return states.counter(row, which);
  }

  public final void setCounter(int row, int which, int value) {
    save(row);
    states.setCounter(row, which, value);
  }

  /** Adds 1 or -1. Changes nothing and returns false if the count would wrap. */
  public final boolean addToCounter(int row, int which, int amount) {
    save(row);
    return states.addToCounter(row, which, amount);
  }

  /** The live row whose term in column c is {@code values[at[c]]}, or 0. */
  public final int find(int[] values, int[] at) {
    return find(values, 0, at, limit, TableView.LIVE);
  }

  /**
   * As above for a tuple at {@code base}, among the rows that a {@link TableView} of this limit and
   * version sees.
   */
  public final int find(int[] values, int base, int[] at, int rowLimit, int version) {
    int row =
        subjects == null
            ? Neighbourhoods.HUB
            : subjects.find(
                values[base + at[0]],
                values[base + at[1]],
                values[base + at[2]],
                rowLimit,
                version);
    return row == Neighbourhoods.HUB ? keys.find(values, base, at, rowLimit, version) : row;
  }

  /** Puts each tuple's live row, or 0, in {@link Batch#rows}. */
  public final void find(Batch batch, int[] at) {
    find(batch, at, limit, TableView.LIVE);
  }

  public final void find(Batch batch, int[] at, int rowLimit, int version) {
    if (subjects == null) {
      Arrays.fill(batch.rows, 0, batch.size, Neighbourhoods.HUB);
    } else {
      subjects.find(batch, at, rowLimit, version);
    }
    keys.find(batch, at, rowLimit, version);
  }

  public final int findOrAppend(int[] values, int[] at) {
    return findOrAppend(values, 0, at);
  }

  public final int findOrAppend(int[] values, int base, int[] at) {
    int row = find(values, base, at, limit, TableView.LIVE);
    return row != 0 ? row : append(values, base, at);
  }

  /** Appends a tuple that no live row has, with no flags and zero counters. */
  public final int append(int[] values, int[] at) {
    return append(values, 0, at);
  }

  private int append(int[] values, int base, int[] at) {
    int row = limit;
    if (row == Index.MOST_ROWS) {
      throw new CapacityException("A table holds at most " + (Index.MOST_ROWS - 1) + " rows");
    }
    clock.claimRow();
    noteChange();
    rows.ensure(row);
    int[] page = rows.page(row);
    int offset = rows.offset(row);
    for (int column = 0; column < arity; column++) {
      page[offset + column] = values[base + at[column]];
    }
    page[offset + diedColumn] = ALIVE;
    page[offset + flagsColumn] = 0;
    reserve(row);
    coarse.reserve(row, 1);
    limit++;
    live++;
    clock.countAppended();
    int anchor = coarse.link(row);
    link(row);
    count(row, 1);
    if (anchor != row) {
      keys.link(row, anchor);
    }
    return row;
  }

  /** Appends {@code terms} with the flags and counters of a row of this or another table. */
  public final int appendLike(int[] terms, Table from, int original) {
    int row = append(terms, inOrder);
    int own = Flags.SAVED | Flags.CROWDED;
    change(row, from.flags(original) & ~own, 0);
    setCounter(row, 0, from.counter(original, 0));
    setCounter(row, 1, from.counter(original, 1));
    return row;
  }

  public final void kill(int row) {
    save(row);
    (row < committedLimit ? killed : killedOwn).add(row);
    setDied(row, clock.version(), -1);
  }

  final int killedRows() {
    return killed.size();
  }

  /** The rows from before the open transaction that it has killed. */
  public final void forEachKilled(IntConsumer action) {
    for (int i = 0; i < killed.size(); i++) {
      action.accept(killed.getInt(i));
    }
  }

  /** The rows of the open transaction that are alive. */
  public final void forEachBorn(IntConsumer action) {
    for (int row = committedLimit; row < limit; row++) {
      if (isAlive(row)) {
        action.accept(row);
      }
    }
  }

  /** The rows that the open transaction has killed, its own among them. */
  final void forEachDead(IntConsumer action) {
    forEachKilled(action);
    for (int row = committedLimit; row < limit; row++) {
      if (!isAlive(row)) {
        action.accept(row);
      }
    }
  }

  /** Takes a dead row that is {@link #gone}. */
  void sweep(int row) {
    chains.sweep(row, gone);
  }

  /** Sweeps those of the open transaction's own rows that have gone since the last call. */
  final void sweepOwn() {
    while (sweptOwn < killedOwn.size() && gone.test(killedOwn.getInt(sweptOwn))) {
      sweep(killedOwn.getInt(sweptOwn++));
    }
    if (sweptOwn == killedOwn.size()) {
      killedOwn.clear();
      sweptOwn = 0;
    }
  }

  final void commit() {
    undo.forget(states);
    keptLimit = limit;
    firstLoose = limit;
    endTransaction();
  }

  void undo() {
    for (int row = committedLimit; row < limit; row++) {
      setDied(row, NEVER_LIVED, isAlive(row) ? -1 : 0);
    }
    for (int i = 0; i < killed.size(); i++) {
      setDied(killed.getInt(i), ALIVE, 1);
    }
    killed.clear();
    undo.restore(states);
  }

  final void endTransaction() {
    killed.clear();
    killed.trim(1 << 12);
    killedOwn.clear();
    killedOwn.trim(1 << 12);
    sweptOwn = 0;
    committedLimit = limit;
    changed = false;
  }

  final void cut(int from) {
    cutOwn(from);
    chains.cut(from);
    firstLoose = limit;
  }

  /** Scans still pass over the rows, which read as never having lived. */
  final void discard(int from, int to) {
    rows.blank(from, to);
    states.discard(from, to);
    chains.discard(from, to);
    discardOwn(from, to);
  }

  /** Frees whatever it keeps for those rows beside its {@link #chains}. */
  void discardOwn(int from, int to) {}

  /** Takes back the numbers of the last rows, which have been discarded. */
  final void rewind(int to) {
    clock.forgetDead(limit - to);
    limit = to;
    committedLimit = to;
    firstLoose = to;
  }

  private void setDied(int row, int version, int liveChange) {
    rows.set(row, diedColumn, version);
    if (liveChange != 0) {
      live += liveChange;
      clock.countDead(-liveChange);
      count(row, liveChange);
    }
  }

  private void save(int row) {
    if (row < committedLimit && !has(row, Flags.SAVED)) {
      noteChange();
      undo.save(row, states);
    }
  }

  private void noteChange() {
    if (!changed) {
      clock.noteChange(this);
      changed = true;
    }
  }
}
