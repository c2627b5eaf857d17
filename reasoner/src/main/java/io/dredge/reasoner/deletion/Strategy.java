package io.dredge.reasoner.deletion;

import io.dredge.reasoner.strata.Program;
import io.dredge.reasoner.update.Agenda;
import io.dredge.reasoner.update.Counters;
import io.dredge.reasoner.update.Derivations;
import io.dredge.reasoner.update.Matcher;
import io.dredge.store.graph.Store;

/** A maintenance algorithm. */
public enum Strategy {
  AUTO(Counters.BOTH),
  DRED_C(Counters.BOTH),
  BF_C(Counters.NONRECURSIVE),
  DRED(Counters.NONE),
  BF(Counters.NONE),
  RECOMPUTE(Counters.NONE);

  private final Counters counters;

  Strategy(Counters counters) {
    this.counters = counters;
  }

  public Counters counters() {
    return counters;
  }

  /** Whether it meets a change by deriving everything again. */
  public boolean rederivesStore(long retracted, Store store, Program program) {
    return this == RECOMPUTE || (this == AUTO && Auto.rederivesStore(retracted, store, program));
  }

  /** Its deletion phase, for one stratum of one update. */
  public Deletion deletion(Derivations derivations, Matcher matcher, Agenda agenda) {
    return switch (this) {
      case AUTO -> new Auto(derivations, matcher, agenda);
      case DRED_C -> new CountingDred(derivations, matcher, agenda);
      case BF_C -> new BackwardForward(derivations, matcher, agenda, true);
      case DRED -> new Dred(derivations, matcher, agenda);
      case BF -> new BackwardForward(derivations, matcher, agenda, false);
      case RECOMPUTE -> new Recompute(derivations, matcher, agenda);
    };
  }
}
