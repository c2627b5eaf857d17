package io.dredge.translator.output;

import com.google.common.collect.Comparators;
import com.google.common.collect.Iterables;
import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Origin;
import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.store.control.Cancellation;
import io.dredge.store.control.Trail;
import io.dredge.translator.demand.Demand;
import io.dredge.translator.emit.Atoms;
import io.dredge.translator.emit.GeneratedRule;
import io.dredge.translator.emit.GeneratedRules;
import io.dredge.translator.program.Fact;
import io.dredge.translator.program.Facts;
import io.dredge.translator.program.Question;
import io.dredge.translator.program.RuleSink;
import io.dredge.translator.program.Translation;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Terms;
import io.dredge.translator.schema.Warnings;
import io.dredge.translator.unit.Ledger;
import io.dredge.translator.unit.Units;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;

/** A translation made of {@link Units}. A ruleset declares them, and they add their rules here. */
public final class UnitTranslation implements Translation, GeneratedRules.Output {

  /** Where several units make one rule, the family that was declared first gives its origin. */
  private record Source(int rank, Origin.Generated origin) {}

  private static final Comparator<Source> PREFERENCE =
      Comparator.comparingInt(Source::rank)
          .thenComparing(source -> source.origin().name())
          .thenComparing(
              source -> source.origin().axioms(),
              Comparators.<Iterable<Value>, List<Value>>lexicographical(
                  Comparators.lexicographical(Terms.ORDER)));

  private final Units units;
  private final Warnings cases;
  private final Demand demand;
  private final Ledger<Rule, Source> made;
  private final Ledger<Rule, Boolean> userRules;
  private Set<Rule> changed = new LinkedHashSet<>();
  private PMap<Rule, StatedRule> rules = HashTreePMap.empty();
  private List<String> warnings = List.of();
  private boolean behind = true;

  /**
   * @param hidesClass whether the inferred members of a class are not shown
   * @param ruleset declares the units
   */
  public UnitTranslation(
      Facts facts,
      RuleSink sink,
      Trail trail,
      Predicate<Value> hidesClass,
      BiConsumer<Schema, GeneratedRules.Output> ruleset) {
    units = new Units(facts, trail);
    cases = new Warnings(units);
    demand = new Demand(units, hidesClass, sink);
    made = units.ledger(PREFERENCE);
    made.keys().open((rule, present) -> changed.add(rule));
    userRules = units.ledger();
    units.each(userRules.keys(), rule -> Atoms.read(rule.body()).forEach(demand::observe));
    ruleset.accept(new Schema(units, cases), this);
    cases.declare();
  }

  @Override
  public void add(GeneratedRule rule) {
    made.enter(rule.rule(), new Source(units.rank(), rule.origin()));
    demand.note(rule.rule());
  }

  @Override
  public void observe(Atom atom) {
    demand.observe(atom);
  }

  @Override
  public void observeLiterals() {
    demand.observeLiterals();
  }

  @Override
  public void changed(Question question, List<Value> terms, @Nullable Fact now) {
    fallBehind();
    units.changed(question, terms, now);
  }

  @Override
  public void setUserRule(Rule rule, boolean present) {
    fallBehind();
    userRules.set(rule, true, present);
  }

  @Override
  public void update(boolean maintained) {
    if (!behind) {
      return;
    }
    boolean complete = units.run(maintained);
    for (Rule rule : changed) {
      Cancellation.check();
      publish(rule, Iterables.getFirst(made.peek(rule), null));
    }
    changed = new LinkedHashSet<>();
    demand.settle();
    List<String> sentences = cases.sentences();
    warnings = sentences.equals(warnings) ? warnings : sentences;
    behind = !complete;
  }

  @Override
  public boolean isBehind() {
    return behind;
  }

  @Override
  public Map<Rule, StatedRule> rules() {
    return rules;
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  private void publish(Rule rule, @Nullable Source source) {
    StatedRule old = rules.get(rule);
    StatedRule now = source == null ? null : new StatedRule(rule, source.origin());
    if (Objects.equals(old, now)) {
      return;
    }
    rules = now == null ? rules.minus(rule) : rules.plus(rule, now);
    if (now != null) {
      demand.count(now, true);
    }
    if (old != null) {
      demand.count(old, false);
    }
  }

  /** A rollback to before the first update drops the whole translation, so that needs no step. */
  private void fallBehind() {
    if (!behind) {
      PMap<Rule, StatedRule> oldRules = rules;
      List<String> oldWarnings = warnings;
      units
          .trail()
          .onRollback(
              () -> {
                rules = oldRules;
                warnings = oldWarnings;
                behind = false;
                changed.clear();
                demand.abandon();
                units.abandon();
              });
      behind = true;
    }
  }
}
