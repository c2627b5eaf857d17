package io.dredge.reasoner.update;

import io.dredge.store.control.Cancellation;

/** The paper's procedure Insert, the same for all algorithms and for the first materialisation. */
public final class Insertion {
  private Insertion() {}

  public static void run(Agenda agenda, Matcher matcher) {
    matcher.gainByLowerStrata(agenda);
    boolean recursive = agenda.stratum.recursive() != null;
    while (!agenda.gained.isEmpty()) {
      Cancellation.check();
      FactList gained = agenda.gained;
      agenda.gained = new FactList();
      FactList delta = new FactList();
      gained.forEachState(
          (table, row) -> {
            if (Marks.isCurrent(table, row)) {
              Marks.leaveGained(table, row);
              return;
            }
            Marks.add(table, row, recursive);
            if (!Marks.isOld(table, row)) {
              agenda.added.add(table, row);
            }
            if (recursive) {
              delta.add(table, row);
            }
          });
      matcher.gainBy(agenda, delta);
      delta.forEachState(Marks::leaveDelta);
    }
  }
}
