package io.dredge.sail.theory;

import io.dredge.reasoner.maintenance.Reasoner;
import io.dredge.reasoner.rule.Origin;
import io.dredge.reasoner.strata.CycleException;
import io.dredge.reasoner.update.LimitException;
import io.dredge.reasoner.update.Work;
import io.dredge.sail.RuleException;
import io.dredge.sail.Settings;
import io.dredge.store.graph.Store;
import io.dredge.store.table.Table;
import io.dredge.store.term.Ids;
import io.dredge.translator.program.Translation;
import java.util.Map;

/**
 * Brings the inferences into step with the pending assertions, the rules and the settings.
 *
 * <p>Axioms can be inferred, so it translates and maintains in turn until the translator's
 * questions keep their answers. A change that touches no such answer never calls the translator.
 */
public final class Inference {
  private static final int MOST_PASSES = 10_000;

  private final Store store;
  private final Reasoner reasoner;
  private final Work work;
  private final long mostInferred;
  private final Theory before;
  private Theory theory;
  private boolean touched;

  public Inference(Store store, Reasoner reasoner, Theory before, Work work, long mostInferred) {
    this.store = store;
    this.reasoner = reasoner;
    this.before = before;
    this.work = work;
    this.mostInferred = mostInferred;
    this.theory = before;
  }

  /**
   * Returns the theory that the facts now follow.
   *
   * @param known the rules of an earlier read or commit, which errors give no position for
   * @param namespaces for printing rules in errors
   * @throws RuleException if the rules close a cycle or meet a limit
   */
  public Theory run(
      Settings settings, UserRules userRules, UserRules known, Map<String, String> namespaces) {
    try {
      adopt(settings, userRules);
      settle();
      return theory;
    } catch (CycleException e) {
      throw RuleText.cycle(e.cycle(), theory, known, theory.printer(namespaces));
    } catch (LimitException e) {
      throw RuleText.limit(e, theory, known, theory.printer(namespaces));
    }
  }

  private void adopt(Settings settings, UserRules userRules) {
    theory = before.with(settings, userRules, store.dictionary());
    if (theory.translator() != before.translator()) {
      touched = true;
      store
          .triples()
          .current()
          .match(Ids.NONE, Ids.NONE, Ids.NONE)
          .forEach(row -> IllTypedTriples.follow(store, theory.translator(), row));
      return;
    }

    store
        .assertions()
        .unfollowed()
        .forEach(
            (int row) -> {
              IllTypedTriples.follow(store, before.translator(), row);
              notice(store.triples(), row);
            });
  }

  private void settle() {
    if (touched || theory != before) {
      try {
        configureBeforeMaintenance();
      } catch (CycleException maybeStale) {
        // The cycle may run through an inferred axiom that is about to go. Let it go, and look
        // again.
        reasoner.configure(
            reasoner.setup().rules().stream()
                .filter(
                    rule ->
                        rule.origin() instanceof Origin.Generated
                            || theory.userRules().contains(rule.rule()))
                .toList(),
            theory.strategy());
        maintain();
        touched = true;
        configure();
      }
    }
    maintain();
    for (int pass = 0; touched; pass++) {
      if (pass == MOST_PASSES) {
        throw new RuleException(
            "The ontology still infers new axioms after " + MOST_PASSES + " rounds", 0, 0);
      }
      if (configure()) {
        maintain();
      }
    }
  }

  /** The inferences are still those of the old axioms, so none of them gets a new rule yet. */
  private void configureBeforeMaintenance() {
    if (touched) {
      theory = theory.translated(store);
      Translation cautious = theory.translation().withoutNewConditions(before.translation());
      touched = cautious != theory.translation();
      theory = theory.with(cautious);
    }
    reasoner.configure(theory.rules(), theory.strategy());
  }

  private boolean configure() {
    if (touched) {
      theory = theory.translated(store);
    }
    touched = false;
    return reasoner.configure(theory.rules(), theory.strategy());
  }

  private void maintain() {
    reasoner.maintain(work, mostInferred, this::notice);
  }

  private void notice(Table table, int row) {
    touched = touched || theory.watch().isTouchedBy(table, row);
  }
}
