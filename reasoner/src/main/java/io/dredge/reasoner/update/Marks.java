package io.dredge.reasoner.update;

import io.dredge.reasoner.join.View;
import io.dredge.store.table.Flags;
import io.dredge.store.table.Table;

/**
 * The paper's sets, as flags on rows. I is the old materialisation, D the deleted facts and A the
 * added ones; the new materialisation is (I \ D) ∪ A. Between updates every fact is in I, and the
 * only other marks are "explicit" and "connected". All of them are the writer's alone.
 */
public final class Marks {
  private static final int IN_I = 1;
  private static final int DELETED = 1 << 1;
  private static final int ADDED = 1 << 2;

  /** In the current round's Δ. */
  private static final int DELTA = 1 << 3;

  /** The sets C, P and Y of Backward/Forward. */
  private static final int CHECKED = 1 << 4;

  private static final int PROVED = 1 << 5;
  private static final int DELAYED = 1 << 6;

  /** In N_D or N_A, waiting in an agenda. */
  private static final int LOST = 1 << 7;

  private static final int GAINED = 1 << 8;

  /** In E. */
  private static final int EXPLICIT = 1 << 9;

  /** Derived by connected components. */
  private static final int CONNECTED = 1 << 10;

  /** I. */
  private static final int OLD = View.table(flags -> (flags & IN_I) != 0);

  /** I \ (D \ A). */
  private static final int SURVIVING =
      OLD & View.table(flags -> (flags & (DELETED | ADDED)) != DELETED);

  /** (I \ D) ∪ A. */
  private static final int CURRENT = SURVIVING | View.table(flags -> (flags & ADDED) != 0);

  /** I ∪ A. */
  private static final int EITHER = OLD | CURRENT;

  private static final int OUTSIDE_DELTA = View.table(flags -> (flags & DELTA) == 0);

  /** All instances over I. */
  static final View ALL_OLD = new View(OLD, OLD, OLD, OLD);

  /** Instances over I with a fact that a lower stratum changed. */
  static final View LOSING = new View(SURVIVING, OLD, EITHER, OLD);

  /** Surviving instances with a fact in Δ. */
  static final View DELETING = new View(SURVIVING & OUTSIDE_DELTA, SURVIVING, EITHER, EITHER);

  /** Instances over the new materialisation with a fact that a lower stratum changed. */
  static final View GAINING = new View(SURVIVING, CURRENT, EITHER, CURRENT);

  /** Instances over the new materialisation with a fact in Δ. */
  static final View INSERTING = new View(CURRENT & OUTSIDE_DELTA, CURRENT, CURRENT, CURRENT);

  /** Old instances that nothing has touched so far. */
  static final View UNTOUCHED =
      new View(SURVIVING & OUTSIDE_DELTA, SURVIVING & OUTSIDE_DELTA, EITHER, EITHER);

  private Marks() {}

  /** In I. */
  public static boolean isOld(Table table, int row) {
    return table.has(row, IN_I);
  }

  /** In (I \ D) ∪ A. */
  static boolean isCurrent(Table table, int row) {
    return View.accepts(CURRENT, table.flags(row));
  }

  /** In I, and in neither D nor Δ. */
  public static boolean isUntouched(Table table, int row) {
    return View.accepts(UNTOUCHED.late(), table.flags(row));
  }

  /** Whether the fact is marked as it should be between updates. */
  public static boolean isAtRest(Table table, int row) {
    return (table.flags(row) & Flags.OF_REASONER & ~(EXPLICIT | CONNECTED)) == IN_I;
  }

  public static boolean isExplicit(Table table, int row) {
    return table.has(row, EXPLICIT);
  }

  static void setExplicit(Table table, int row, boolean explicit) {
    table.change(row, explicit ? EXPLICIT : 0, EXPLICIT);
  }

  static boolean isConnected(Table table, int row) {
    return table.has(row, CONNECTED);
  }

  static void setConnected(Table table, int row, boolean connected) {
    table.change(row, connected ? CONNECTED : 0, CONNECTED);
  }

  public static void enterDelta(Table table, int row) {
    table.change(row, DELTA, 0);
  }

  static void leaveDelta(Table table, int row) {
    table.change(row, 0, DELTA);
  }

  /** Moves a fact from Δ to D. */
  static void delete(Table table, int row) {
    table.change(row, DELETED, DELTA);
  }

  public static boolean isDeleted(Table table, int row) {
    return table.has(row, DELETED);
  }

  /** Moves a fact from N_A to A, and to Δ if asked. */
  static void add(Table table, int row, boolean toDelta) {
    table.change(row, toDelta ? ADDED | DELTA : ADDED, GAINED);
  }

  static boolean isAdded(Table table, int row) {
    return table.has(row, ADDED);
  }

  /** Makes a fact of A one of I that nothing has happened to. */
  static void keep(Table table, int row) {
    table.change(row, IN_I, ADDED | DELETED);
  }

  /** Puts a fact of I \ D in N_D, and says whether that is a change. */
  static boolean enterLost(Table table, int row) {
    boolean enters = (table.flags(row) & (IN_I | DELETED | LOST)) == IN_I;
    if (enters) {
      table.change(row, LOST, 0);
    }
    return enters;
  }

  static void leaveLost(Table table, int row) {
    table.change(row, 0, LOST);
  }

  /** Puts a fact in N_A, and says whether that is a change. */
  static boolean enterGained(Table table, int row) {
    boolean enters = !table.has(row, GAINED);
    if (enters) {
      table.change(row, GAINED, 0);
    }
    return enters;
  }

  static void leaveGained(Table table, int row) {
    table.change(row, 0, GAINED);
  }

  public static boolean isChecked(Table table, int row) {
    return table.has(row, CHECKED);
  }

  public static void check(Table table, int row) {
    table.change(row, CHECKED, 0);
  }

  public static boolean isProved(Table table, int row) {
    return table.has(row, PROVED);
  }

  public static void prove(Table table, int row) {
    table.change(row, PROVED, 0);
  }

  public static boolean isDelayed(Table table, int row) {
    return table.has(row, DELAYED);
  }

  public static void delay(Table table, int row) {
    table.change(row, DELAYED, 0);
  }

  /** Takes a fact out of C, P and Y. */
  public static void endSearch(Table table, int row) {
    table.change(row, 0, CHECKED | PROVED | DELAYED);
  }
}
