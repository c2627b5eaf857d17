package io.dredge.reasoner.update;

import io.dredge.reasoner.join.View;

/** The paper's procedure Insert, the same for all algorithms and for the first materialisation. */
public final class Insertion {
  private Insertion() {}

  public static void run(Agenda agenda, Matcher matcher) {
    matcher.gainByLowerStrata(agenda);
    boolean recursive = agenda.stratum.recursive() != null;
    while (!agenda.gained.isEmpty()) {
      FactList gained = agenda.gained;
      agenda.gained = new FactList();
      FactList delta = new FactList();
      gained.forEachState(
          (table, row) -> {
            int flags = table.flags(row);
            if (View.accepts(Marks.CURRENT, flags)) {
              table.change(row, 0, Marks.GAINED);
              return;
            }
            table.change(row, recursive ? Marks.ADDED | Marks.DELTA : Marks.ADDED, Marks.GAINED);
            if ((flags & Marks.NEW) != 0) {
              agenda.added.add(table, row);
            }
            if (recursive) {
              delta.add(table, row);
            }
          });
      matcher.gainBy(agenda, delta);
      delta.mark(0, Marks.DELTA);
    }
  }
}
