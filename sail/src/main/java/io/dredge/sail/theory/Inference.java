package io.dredge.sail.theory;

import static java.util.Objects.requireNonNull;

import io.dredge.reasoner.maintenance.Reasoner;
import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.strata.CycleException;
import io.dredge.reasoner.strata.Program;
import io.dredge.reasoner.update.LimitException;
import io.dredge.reasoner.update.Work;
import io.dredge.sail.RuleException;
import io.dredge.sail.Settings;
import io.dredge.store.control.Cancellation;
import io.dredge.store.graph.Store;
import io.dredge.store.table.Batch;
import io.dredge.store.term.Ids;
import io.dredge.translator.program.Translator;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Map;
import java.util.Set;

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
  private final Rulebook book;
  private final Reasoner reasoner;
  private final Work work;
  private final long mostInferred;
  private final Theory before;
  private Theory theory;

  private boolean maintained;

  /** Whether the reasoner lacks the user's rules that negate or aggregate. */
  private boolean monotoneOnly;

  public Inference(Rulebook book, Theory before, Work work, long mostInferred) {
    this.book = book;
    this.store = book.store();
    this.reasoner = book.reasoner();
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
      if (book.facts().isTouched()
          || theory.translator() != before.translator()
          || !maintainUnderSameTranslation()) {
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
    book.adopt(before, theory);
    Translator translator = theory.translator();
    if (translator != before.translator()) {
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
      book.facts().noticeAssertion(pending.getInt(i));
    }
  }

  /** Returns whether that was enough. */
  private boolean maintainUnderSameTranslation() {
    // A user's rule may have started to read hidden facts, or ceased to.
    theory = book.isBehind() ? book.translate(theory, true) : theory;
    try {
      if (theory != before) {
        reasoner.configure(theory.strategy());
      }
    } catch (CycleException maybeStale) {
      return false;
    }
    WatchedFacts facts = book.facts();
    if (facts.watch().makesOrderMatter(reasoner)) {
      return false;
    }
    reasoner.maintain(work, mostInferred, facts::notice, facts::notice);
    maintained = true;
    return !facts.isTouched();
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
        keepToMonotoneRules(true);
        reachFixpoint(new Admission());
        keepToMonotoneRules(false);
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
      reachFixpoint(admission);
    } while (admission.admitNext(reasoner.program()));
  }

  /** Translates and maintains in turn. A repeat is found as in Brent's algorithm. */
  private void reachFixpoint(Admission admission) {
    Set<Rule> earlier = null;
    for (int pass = 0; pass == 0 || book.isBehind(); pass++) {
      if (pass == MOST_PASSES) {
        throw new RuleException(
            "The ontology still infers new axioms after " + MOST_PASSES + " rounds", 0, 0);
      }
      theory = book.isBehind() ? book.translate(theory, maintained) : theory;
      Program program = reasoner.configure(theory.strategy());
      reasoner.suspend(
          admission.suspended(program, book.facts().watch(), reasoner.nonmonotoneInForce()));
      if (reasoner.isBehind() || !maintained) {
        reasoner.maintain(work, mostInferred, book.facts()::notice);
        maintained = true;
        if (reasoner.suspended().equals(earlier) && book.isAsMarked()) {
          throw new Oscillation();
        }
        if (Integer.bitCount(pass) == 1) {
          earlier = reasoner.suspended();
          book.mark();
        }
      }
    }
  }

  private void keepToMonotoneRules(boolean only) {
    if (only != monotoneOnly) {
      monotoneOnly = only;
      theory.userRules().rules().stream()
          .filter(rule -> !rule.rule().isMonotone())
          .forEach(only ? reasoner::remove : reasoner::add);
    }
  }
}
