package io.dredge.reasoner.update;

import io.dredge.reasoner.strata.Placement;
import io.dredge.reasoner.strata.Stratum;
import io.dredge.reasoner.strata.Trigger;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** What an update has to do in one stratum, and what it has done there. */
public final class Agenda {
  /** The net change of the lower strata's facts that may match some atom. */
  public record Delta(IntArrayList removed, IntArrayList added) {}

  /** An atom whose facts have changed. */
  public record TriggerDelta(Trigger trigger, Delta delta) {
    /** The facts that end instances. */
    public IntList ending() {
      return trigger.atom().negated() ? delta.added() : delta.removed();
    }

    /** The facts that start instances. */
    public IntList starting() {
      return trigger.atom().negated() ? delta.removed() : delta.added();
    }
  }

  /** Edges between the parts into which a connected component was split. */
  record Broken(Placement placement, IntList edges) {}

  /** The order in which an update visits them. */
  static final Comparator<Agenda> ORDER =
      (one, other) ->
          one.late == other.late
              ? Long.compare(one.stratum.rank(), other.stratum.rank())
              : Boolean.compare(one.late, other.late);

  final Stratum stratum;

  /** Whether it waits until all strata are done that do not. */
  final boolean late;

  final List<TriggerDelta> triggered = new ArrayList<>();

  /** Producers none of whose instances are counted yet. */
  final List<Placement> fresh = new ArrayList<>();

  final List<Broken> broken = new ArrayList<>();

  /** The stratum's part of D. */
  final FactList deleted = new FactList();

  /** Its part of A, less the facts that are also in D. */
  final FactList added = new FactList();

  /** N_D and N_A: the facts that lost or gained a derivation and have not been looked at since. */
  FactList lost = new FactList();

  FactList gained = new FactList();

  Agenda(Stratum stratum, boolean late) {
    this.late = late;
    this.stratum = stratum;
  }

  public Stratum stratum() {
    return stratum;
  }

  public List<TriggerDelta> triggered() {
    return triggered;
  }

  public FactList deleted() {
    return deleted;
  }

  /** Empties N_D, and gives each fact that was in it. */
  public void takeLost(FactListener action) {
    FactList facts = lost;
    lost = new FactList();
    facts.forEachState(
        (table, row) -> {
          Marks.leaveLost(table, row);
          action.changed(table, row);
        });
  }
}
