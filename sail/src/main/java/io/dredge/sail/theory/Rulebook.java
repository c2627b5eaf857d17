package io.dredge.sail.theory;

import io.dredge.reasoner.maintenance.Reasoner;
import io.dredge.reasoner.rule.Origin;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.store.control.Trail;
import io.dredge.store.graph.Store;
import io.dredge.translator.Translators;
import io.dredge.translator.program.RuleSink;
import io.dredge.translator.program.Translation;
import io.dredge.translator.program.Translator;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The writer's rules: the translation of the axioms, and the reasoner that runs it beside the
 * user's rules. All of it is changed in place, and a rollback takes it back with the facts. Readers
 * have a {@link Theory} instead.
 */
public final class Rulebook {

  private final Trail trail = new Trail();
  private final RuleSink sink =
      new RuleSink() {
        @Override
        public void add(StatedRule rule) {
          reasoner.add(rule);
          count(rule, 1);
        }

        @Override
        public void remove(StatedRule rule) {
          reasoner.remove(rule);
          count(rule, -1);
        }
      };

  private Store store;
  private Reasoner reasoner;
  private WatchedFacts facts;
  private Translation translation;

  /** The net change of the generated rules since the {@link #mark}; null without one. */
  private @Nullable Map<StatedRule, Integer> sinceMark;

  /** With no rules, as {@link Theory#empty} has it. */
  public Rulebook(Store store) {
    this.store = store;
    reasoner = new Reasoner(store);
    facts = new WatchedFacts(store, trail);
    translation = Translators.none().start(facts, sink, trail);
    translation.update(true);
    trail.commit();
  }

  public Reasoner reasoner() {
    return reasoner;
  }

  /** About how many triples the translation is made from. */
  public long axioms() {
    return facts.watch().axioms();
  }

  public void commit() {
    reasoner.commit();
    trail.commit();
    end();
  }

  public void rollback() {
    trail.rollback();
    reasoner.rollback();
    end();
  }

  /**
   * Prepares to go on with a store that has the same facts under other ids, between transactions.
   * The result takes the step, and cannot fail.
   */
  public Runnable prepareMove(Store copy) {
    Reasoner moved = reasoner.movedTo(copy);
    Runnable moveFacts = facts.prepareMove(copy);
    return () -> {
      store = copy;
      reasoner = moved;
      moveFacts.run();
    };
  }

  Store store() {
    return store;
  }

  WatchedFacts facts() {
    return facts;
  }

  /** Whether the generated rules may be out of date. */
  boolean isBehind() {
    return facts.isTouched() || translation.isBehind();
  }

  /** Goes from one theory's ruleset and user's rules to another's. */
  void adopt(Theory from, Theory to) {
    if (from.translator() != to.translator()) {
      restart(to.translator());
      to.userRules().rules().forEach(rule -> translation.setUserRule(rule.rule(), true));
    }
    from.userRules()
        .forEachDifference(
            to.userRules(),
            (rule, present) -> {
              if (present) {
                reasoner.add(rule);
              } else {
                reasoner.remove(rule);
              }
              translation.setUserRule(rule.rule(), to.userRules().contains(rule.rule()));
            });
  }

  /** Brings the generated rules up to date. See {@link Translation#update}. */
  Theory translate(Theory theory, boolean maintained) {
    facts.tell(translation);
    translation.update(maintained);
    return theory.with(translation.rules(), translation.warnings());
  }

  /** Remembers the generated rules that the reasoner has now. */
  void mark() {
    sinceMark = new HashMap<>();
  }

  boolean isAsMarked() {
    return sinceMark != null && sinceMark.isEmpty();
  }

  private void restart(Translator translator) {
    for (StatedRule rule : reasoner.rules()) {
      if (rule.origin() instanceof Origin.Generated) {
        reasoner.remove(rule);
      }
    }
    WatchedFacts oldFacts = facts;
    Translation oldTranslation = translation;
    trail.onRollback(
        () -> {
          facts = oldFacts;
          translation = oldTranslation;
        });
    facts = new WatchedFacts(store, trail);
    translation = translator.start(facts, sink, trail);
  }

  private void count(StatedRule rule, int step) {
    if (sinceMark != null) {
      sinceMark.merge(rule, step, (one, other) -> one + other == 0 ? null : one + other);
    }
  }

  private void end() {
    sinceMark = null;
    facts.end();
  }
}
