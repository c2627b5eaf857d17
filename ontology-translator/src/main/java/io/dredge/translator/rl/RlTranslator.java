package io.dredge.translator.rl;

import static io.dredge.translator.emit.Atoms.X;
import static io.dredge.translator.emit.Atoms.classOf;
import static io.dredge.translator.emit.Atoms.type;

import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Relation;
import io.dredge.store.control.Trail;
import io.dredge.translator.datatype.DataValues;
import io.dredge.translator.emit.GeneratedRule;
import io.dredge.translator.emit.GeneratedRules;
import io.dredge.translator.emit.Wanted;
import io.dredge.translator.output.UnitTranslation;
import io.dredge.translator.program.Clash;
import io.dredge.translator.program.Clutter;
import io.dredge.translator.program.Facts;
import io.dredge.translator.program.RuleSink;
import io.dredge.translator.program.Translation;
import io.dredge.translator.program.Translator;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Twins;
import io.dredge.translator.swrl.SwrlRules;
import io.dredge.translator.unit.Ledger;
import io.dredge.translator.unit.UnitResult;
import io.dredge.translator.unit.Units;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;

/** OWL 2 RL and SWRL. */
public final class RlTranslator implements Translator {
  /** Every commit asks for them. */
  private static final Map<Relation, Function<List<Value>, Clash>> CLASHES =
      Collections.unmodifiableMap(ClashKind.readers());

  /** Adds rules, or warnings, about what OWL 2 RL leaves out. */
  public interface Extension {
    /**
     * Declares its units.
     *
     * @param equating for a ruleset {@link #withoutClashes}, gives a unit the rules that lead to an
     *     equality, which it must add itself
     */
    void declare(
        Schema schema, GeneratedRules program, Twins twins, Supplier<Set<GeneratedRule>> equating);
  }

  private static final Extension GAPS = (schema, program, twins, equating) -> Gaps.declare(schema);

  private final boolean strict;
  private final boolean findsClashes;
  private final Extension extension;

  private RlTranslator(boolean strict, boolean findsClashes, Extension extension) {
    this.findsClashes = findsClashes;
    this.strict = strict;
    this.extension = extension;
  }

  /** Derives a tautology only where something else follows from it, and then hides it. */
  public static RlTranslator tidy() {
    return extended(GAPS);
  }

  /** Derives and shows all that the W3C's rules give. */
  public static RlTranslator strict() {
    return new RlTranslator(true, true, GAPS);
  }

  /** As {@link #tidy}, with further rules in place of the warnings about what RL leaves out. */
  public static RlTranslator extended(Extension extension) {
    return new RlTranslator(false, true, extension);
  }

  /** As {@link #extended}, for rules that are not sound, whose clashes would mean nothing. */
  public static RlTranslator withoutClashes(Extension extension) {
    return new RlTranslator(false, false, extension);
  }

  @Override
  public Translation start(Facts facts, RuleSink sink, Trail trail) {
    return new UnitTranslation(
        facts, sink, trail, type -> !strict && Tautologies.hidesMembers(type), this::declare);
  }

  @Override
  public List<Clutter> clutter() {
    return strict ? List.of() : Tautologies.clutter();
  }

  @Override
  public Map<Relation, Function<List<Value>, Clash>> clashes() {
    return findsClashes ? CLASHES : Map.of();
  }

  @Override
  public boolean isIllTyped(Literal literal) {
    return DataValues.isIllTyped(literal);
  }

  /**
   * Some rules are made because of what other rules read or conclude. Each maker below hands its
   * rules to the one before it, and shows them to one more such analysis on the way.
   */
  private void declare(Schema schema, GeneratedRules.Output output) {
    Units units = schema.units();
    schema.followExpressions();
    Twins twins = strict ? Twins.none(schema) : Twins.declare(schema);
    GeneratedRules last = new GeneratedRules(units, twins, output);
    ThingRules things = new ThingRules(units, last, strict);
    GeneratedRules replacing = last.into(things::add);
    GeneratedRules general =
        findsClashes
            ? replacing.seenBy(
                new ConstraintRules(schema, replacing, twins).declareContradictions())
            : withoutFalse(replacing);
    DatatypeRules datatypes = new DatatypeRules(schema, general, strict, findsClashes);
    GeneratedRules concluding = general.seenBy(datatypes::note);
    LiteralTypes literals = new LiteralTypes(schema, concluding);

    declareAxioms(schema, concluding.seenBy(literals::note), twins, things.wanted());
    literals.declare();
    datatypes.declare();
    new SchemaRules(schema, general, twins).declare();
    if (findsClashes) {
      new EqualityRules(schema, general, twins, strict).declareClashes();
      new EmptyClasses(schema, general, twins).declare();
      units.once(() -> Stream.of(ClashKind.values()).map(ClashKind::any).forEach(output::observe));
    }
    new EqualityRules(schema, replacing, twins, strict).declareReplacement();
    if (strict) {
      SchemaRules.declareEquivalences(schema, last);
      units.once(() -> Tautologies.addAxiomaticTriples(last));
    }
    things.declare();
    Faults.declare(schema);
  }

  private void declareAxioms(
      Schema schema, GeneratedRules extending, Twins twins, UnitResult<?> thing) {
    Units units = schema.units();
    Ledger<Boolean, GeneratedRule> equating = units.ledger();
    GeneratedRules ofRl =
        extending.into(
            rule -> {
              if (!findsClashes && PropertyRules.leadsToEquality(rule.head())) {
                equating.enter(true, rule);
              } else {
                extending.add(rule);
              }
            });
    Wanted reflexivity = new Wanted("eq-ref", units, ofRl);
    GeneratedRules program =
        ofRl.seenBy(
            rule -> {
              if (!strict && EqualityRules.needsReflexivity(rule.rule())) {
                reflexivity.by(rule.condition());
              }
            });
    UnitResult<Boolean> nothing =
        units.whether(() -> findsClashes && program.holds("nothing", type(X, OWL.NOTHING)));
    new HierarchyRules(schema, program, twins).declareOwl(thing, nothing);
    new PropertyRules(schema, program, twins).declare();
    new ClassRules(schema, program, twins).declare();
    if (findsClashes) {
      new ConstraintRules(schema, program, twins).declare();
    }
    units.once(
        () ->
            (strict ? Optional.of(List.<Condition>of()) : reflexivity.conditions().get())
                .ifPresent(new EqualityRules(schema, ofRl, twins, strict)::addReflexivity));
    new SwrlRules(schema, ofRl, twins).declare();
    extension.declare(schema, extending, twins, () -> equating.get(true));
  }

  private static GeneratedRules withoutFalse(GeneratedRules program) {
    return program.into(
        rule -> {
          if (!ClashKind.isClash(rule.head()) && !OWL.NOTHING.equals(classOf(rule.head()))) {
            program.add(rule);
          }
        });
  }
}
