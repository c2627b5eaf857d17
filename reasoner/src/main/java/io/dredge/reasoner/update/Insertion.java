package io.dredge.reasoner.update;

import io.dredge.reasoner.join.View;
import io.dredge.store.table.Table;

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
      for (int i = 0; i < gained.size(); i++) {
        Table table = gained.table(i);
        int row = gained.row(i);
        boolean held = View.accepts(Marks.CURRENT, table.flags(row));
        table.change(row, held ? 0 : Marks.ADDED, Marks.GAINED);
        if (!held) {
          agenda.added.add(table, row);
          if (recursive) {
            delta.add(table, row);
          }
        }
      }
      delta.mark(Marks.DELTA, 0);
      matcher.gainBy(agenda, delta);
      delta.mark(0, Marks.DELTA);
    }
  }
}
