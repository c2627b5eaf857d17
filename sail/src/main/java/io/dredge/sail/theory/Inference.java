package io.dredge.sail.theory;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import io.dredge.reasoner.maintenance.Reasoner;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.strata.CycleException;
import io.dredge.reasoner.strata.Program;
import io.dredge.reasoner.update.LimitException;
import io.dredge.reasoner.update.Work;
import io.dredge.sail.RuleException;
import io.dredge.sail.Settings;
import io.dredge.store.control.Cancellation;
import io.dredge.store.graph.Store;
import io.dredge.store.table.Batch;
import io.dredge.store.table.Table;
import io.dredge.store.term.Ids;
import io.dredge.translator.program.Translation;
import io.dredge.translator.program.Translator;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Brings the inferences into step with the pending assertions, the rules and the settings.
 *
 * <p>The result is defined by {@link #deriveInStages} from nothing, as docs/reasoning.md states it:
 * translation and the monotone rules run in turn to their fixpoint, and then the rules that negate
 * or aggregate are let in, with that fixpoint reached again after each {@link Admission}.
 *
 * <p>Most commits need less. Suppose that the facts are the model of a stratified program which is
 * their own translation, and that no nonmonotone rule which leads to an axiom negates what depends
 * on the axioms of another. In stages, each such rule would then meet its negated input complete,
 * and derive nothing that is not in this model. So the stages would end in the same model, and one
 * run of maintenance that leaves the translation alone has done all there is to do.
 */
public final class Inference {
  private static final int MOST_PASSES = 10_000;

  /** The translation comes back to an earlier one without having settled. */
  private static final class Oscillation extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final Store store;
  private final Reasoner reasoner;
  private final Work work;
  private final long mostInferred;
  private final Theory before;
  private Theory theory;

  /** Whether a fact that the translation was made from has changed since. */
  private boolean touched;

  private boolean maintained;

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
      if (touched || !maintainUnderSameTranslation()) {
        settle();
      }
      return theory;
    } catch (CycleException e) {
      throw RuleText.cycle(e.cycle(), theory, known, theory.printer(namespaces));
    } catch (LimitException e) {
      throw RuleText.limit(e, theory, known, theory.printer(namespaces));
    } catch (Oscillation e) {
      throw new RuleException(
          "The inferred axioms never settle: what some of them lead to takes them away again.\nHint: assert those axioms, or drop a rule that derives them.",
          0,
          0);
    }
  }

  private void adopt(Settings settings, UserRules userRules) {
    theory = before.with(settings, userRules, store.dictionary());
    Translator translator = theory.translator();
    if (translator != before.translator()) {
      touched = true;
      store
          .triples()
          .current()
          .match(Ids.NONE, Ids.NONE, Ids.NONE)
          .forEach(row -> IllTypedTriples.follow(store, translator, row));
      return;
    }
    IntList pending = store.assertions().unfollowed();
    for (int i = 0; i < pending.size(); i++) {
      if (i % Batch.USUAL_SIZE == 0) {
        Cancellation.check();
      }
      IllTypedTriples.follow(store, translator, pending.getInt(i));
      notice(store.triples(), pending.getInt(i));
    }
  }

  /** Returns whether that was enough. */
  private boolean maintainUnderSameTranslation() {
    Program program = reasoner.program();
    try {
      program = theory == before ? program : configure(theory.rules());
    } catch (CycleException maybeStale) {
      return false;
    }
    if (theory.watch().makesOrderMatter(program, reasoner.version())) {
      return false;
    }
    reasoner.maintain(work, mostInferred, this::notice, this::notice);
    maintained = true;
    return !touched;
  }

  private void settle() {
    try {
      deriveInStages(new Admission());
    } catch (CycleException | Oscillation maybeStale) {
      // The cycle may run through an inferred axiom that is about to go, or that a rule derived too
      // soon. Only stages that start from the monotone rules alone may refuse a commit.
      settleFromMonotoneRules();
    }
  }

  private void settleFromMonotoneRules() {
    RuntimeException refusal = null;
    for (Admission order = new Admission(); order != null; order = order.reordered()) {
      try {
        reachFixpoint(Theory::monotoneRules, new Admission());
        deriveInStages(order);
        return;
      } catch (CycleException | Oscillation e) {
        refusal = refusal == null ? e : refusal;
      }
    }
    throw requireNonNull(refusal);
  }

  private void deriveInStages(Admission admission) {
    do {
      reachFixpoint(Theory::rules, admission);
    } while (admission.admitNext(reasoner.program()));
  }

  /** Translates and maintains in turn. A repeat is found as in Brent's algorithm. */
  private void reachFixpoint(Function<Theory, List<StatedRule>> rules, Admission admission) {
    List<Object> earlier = null;
    for (int pass = 0; pass == 0 || touched; pass++) {
      if (pass == MOST_PASSES) {
        throw new RuleException(
            "The ontology still infers new axioms after " + MOST_PASSES + " rounds", 0, 0);
      }
      translate();
      List<StatedRule> wanted = rules.apply(theory);
      Program program = configure(wanted);
      reasoner.suspend(admission.suspended(program, theory.watch(), reasoner.nonmonotoneInForce()));
      if (reasoner.isBehind() || !maintained) {
        reasoner.maintain(work, mostInferred, this::notice);
        maintained = true;
        List<Object> now = List.of(reasoner.suspended(), wanted);
        if (now.equals(earlier)) {
          throw new Oscillation();
        }
        earlier = Integer.bitCount(pass) == 1 ? now : earlier;
      }
    }
  }

  private Program configure(List<StatedRule> rules) {
    Multiset<StatedRule> had = LinkedHashMultiset.create(reasoner.rules());
    List<StatedRule> added = rules.stream().filter(rule -> !had.remove(rule)).toList();
    had.forEach(reasoner::remove);
    added.forEach(reasoner::add);
    return reasoner.configure(theory.strategy());
  }

  private void translate() {
    if (!touched) {
      return;
    }
    theory = theory.translated(store);
    touched = false;
    if (!maintained) {
      // The inferences are still those of the old axioms, so none of them gets a new rule yet.
      Translation cautious = theory.translation().withoutNewConditions(before.translation());
      touched = cautious != theory.translation();
      theory = theory.with(cautious);
    }
  }

  private boolean notice(Table table, int row) {
    touched = touched || theory.watch().isTouchedBy(table, row);
    return touched;
  }
}
