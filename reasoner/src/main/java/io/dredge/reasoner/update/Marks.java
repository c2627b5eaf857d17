package io.dredge.reasoner.update;

import io.dredge.reasoner.join.View;
import io.dredge.store.table.Flags;

/**
 * The paper's sets, as flags on rows. I is the old materialisation, D the deleted facts and A the
 * added ones; the new materialisation is (I \ D) ∪ A. Between updates only {@link #EXPLICIT} and
 * {@link #CONNECTED} are set.
 */
public final class Marks {
  /** Not in I. */
  public static final int NEW = Flags.NEW;

  public static final int DELETED = 1 << 1;
  public static final int ADDED = 1 << 2;

  /** In the current round's Δ. */
  public static final int DELTA = 1 << 3;

  /** The sets C, P and Y of Backward/Forward. */
  public static final int CHECKED = 1 << 4;

  public static final int PROVED = 1 << 5;
  public static final int DELAYED = 1 << 6;

  /** Waiting in an agenda. */
  static final int LOST = 1 << 7;

  static final int GAINED = 1 << 8;

  /** In E. */
  public static final int EXPLICIT = 1 << 9;

  /** Derived by connected components. */
  static final int CONNECTED = 1 << 10;

  /** I. */
  static final int OLD = View.table(flags -> (flags & NEW) == 0);

  /** I \ (D \ A). */
  static final int SURVIVING = OLD & View.table(flags -> (flags & (DELETED | ADDED)) != DELETED);

  /** (I \ D) ∪ A. */
  static final int CURRENT = SURVIVING | View.table(flags -> (flags & ADDED) != 0);

  /** I ∪ A. */
  private static final int EITHER = OLD | CURRENT;

  private static final int OUTSIDE_DELTA = View.table(flags -> (flags & DELTA) == 0);

  /** Instances over I with a fact that a lower stratum changed. */
  static final View LOSING = new View(SURVIVING, OLD, EITHER, OLD);

  /** Surviving instances with a fact in Δ. */
  static final View DELETING = new View(SURVIVING & OUTSIDE_DELTA, SURVIVING, EITHER, EITHER);

  /** Instances over the new materialisation with a fact that a lower stratum changed. */
  static final View GAINING = new View(SURVIVING, CURRENT, EITHER, CURRENT);

  /** Instances over the new materialisation with a fact in Δ. */
  static final View INSERTING = new View(CURRENT & OUTSIDE_DELTA, CURRENT, CURRENT, CURRENT);

  /** Old instances that nothing has touched so far. */
  public static final View UNTOUCHED =
      new View(SURVIVING & OUTSIDE_DELTA, SURVIVING & OUTSIDE_DELTA, EITHER, EITHER);

  private Marks() {}
}
