package io.dredge.reasoner.deletion;

import io.dredge.reasoner.update.Agenda;
import io.dredge.reasoner.update.Counters;
import io.dredge.reasoner.update.Ledger;
import io.dredge.reasoner.update.Matcher;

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

  /** Its deletion phase, for one stratum of one update. */
  public Deletion deletion(Ledger ledger, Matcher matcher, Agenda agenda) {
    return switch (this) {
      case AUTO -> new Auto(ledger, matcher, agenda);
      case DRED_C -> new CountingDred(ledger, matcher, agenda);
      case BF_C -> new BackwardForward(ledger, matcher, agenda, true);
      case DRED -> new Dred(ledger, matcher, agenda);
      case BF -> new BackwardForward(ledger, matcher, agenda, false);
      case RECOMPUTE -> new Recompute(ledger, matcher, agenda);
    };
  }
}
