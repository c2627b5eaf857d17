package io.dredge.query.plan;

/**
 * An estimate for a goal. Work is counted in rows that are looked at.
 *
 * @param rows how many come out for each that goes in
 * @param work for each that goes in
 * @param fixed the work that is done once, however many go in
 */
record Cost(double rows, double work, double fixed) {
  static final Cost NOTHING = new Cost(1, 0, 0);

  /** Keeps long products finite. */
  private static final double MOST = 1e60;

  Cost {
    rows = Math.min(rows, MOST);
    work = Math.min(work, MOST);
  }

  /** Of this, with its rows going into the next. */
  Cost then(Cost next) {
    return new Cost(rows * next.rows, work + rows * next.work, fixed + next.fixed);
  }

  Cost withRows(double other) {
    return new Cost(other, work, fixed);
  }

  double total(double input) {
    return input * work + fixed;
  }
}
