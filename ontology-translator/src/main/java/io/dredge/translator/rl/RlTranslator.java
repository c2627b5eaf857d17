package io.dredge.translator.rl;

import static io.dredge.translator.emit.Atoms.X;
import static io.dredge.translator.emit.Atoms.atomsOf;
import static io.dredge.translator.emit.Atoms.classOf;
import static io.dredge.translator.emit.Atoms.predicateOf;
import static io.dredge.translator.emit.Atoms.type;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Relation;
import io.dredge.reasoner.rule.Rule;
import io.dredge.translator.datatype.DataValues;
import io.dredge.translator.emit.GeneratedRules;
import io.dredge.translator.program.Clash;
import io.dredge.translator.program.Clutter;
import io.dredge.translator.program.Facts;
import io.dredge.translator.program.Translation;
import io.dredge.translator.program.Translator;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Twins;
import io.dredge.translator.swrl.SwrlRules;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/** OWL 2 RL and SWRL. */
public final class RlTranslator implements Translator {
  /** Every commit asks for them. */
  private static final Map<Relation, Function<List<Value>, Clash>> CLASHES =
      Collections.unmodifiableMap(ClashKind.readers());

  /** Adds rules, or warnings, about what OWL 2 RL leaves out. */
  public interface Extension {
    void add(Schema schema, GeneratedRules program, Twins twins);
  }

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
    return extended(RlTranslator::warnOfGaps);
  }

  /** Derives and shows all that the W3C's rules give. */
  public static RlTranslator strict() {
    return new RlTranslator(true, true, RlTranslator::warnOfGaps);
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
  public Translation translate(Facts facts) {
    Schema schema = new Schema(facts);
    Twins twins = strict ? Twins.NONE : Twins.read(schema);
    GeneratedRules program = new GeneratedRules(facts, twins);
    addAxioms(schema, program, twins);

    EqualityRules equality = new EqualityRules(schema, program, twins, strict);
    if (strict) {
      equality.addReflexivity(List.of());
    } else {
      program
          .onAccountOf("eq-ref", RlTranslator::treatsSameAsAsAProperty)
          .ifPresent(equality::addReflexivity);
    }
    new SwrlRules(schema, program, twins).add();
    extension.add(schema, program, twins);
    LiteralTypes.add(schema, program);
    new DatatypeRules(schema, program, strict, findsClashes).add();
    SchemaRules schemaRules = new SchemaRules(schema, program, twins);
    schemaRules.add();
    schemaRules.addTwins();
    if (findsClashes) {
      equality.addClashes();
      new ConstraintRules(schema, program, twins).addContradictions();
    } else {
      program.dropIf(head -> ClashKind.isClash(head) || OWL.NOTHING.equals(classOf(head)));
    }
    equality.addReplacement();
    if (strict) {
      SchemaRules.addEquivalences(program, Twins.read(schema));
      Tautologies.addAxiomaticTriples(program);
    } else {
      Predicate<Atom> isThing = head -> OWL.THING.equals(classOf(head));
      program
          .onAccountOf("thing", RlTranslator::needsThing)
          .ifPresentOrElse(
              wanted -> {
                if (!wanted.isEmpty()) {
                  program.restrict(rule -> isThing.test(rule.head().get(0)) ? wanted : List.of());
                }
              },
              () -> program.dropIf(isThing));
    }
    Faults.check(schema);
    return program.translation(schema.warnings());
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

  private void addAxioms(Schema schema, GeneratedRules program, Twins twins) {
    HierarchyRules hierarchies =
        new HierarchyRules(schema, program, twins, Hierarchies.ofOwl(schema, twins));
    hierarchies.addClasses(
        "cax-sco", findsClashes && program.holds("nothing", type(X, OWL.NOTHING)));
    hierarchies.addProperties("prp-spo1");
    hierarchies.addDomainsAndRanges("prp-dom", "prp-rng");
    new PropertyRules(schema, program, twins).add();
    new ClassRules(schema, program, twins).add();
    if (findsClashes) {
      new ConstraintRules(schema, program, twins).add();
    }
  }

  private static void warnOfGaps(Schema schema, GeneratedRules program, Twins twins) {
    new Gaps(schema).warn();
  }

  /** Whether more than a tautology can follow from a term's being the same as itself. */
  private static boolean treatsSameAsAsAProperty(Rule rule) {
    Atom head = rule.head().get(0);
    return !OWL.THING.equals(classOf(head))
        && !OWL.SAMEAS.equals(predicateOf(head))
        && atomsOf(rule.body()).stream().anyMatch(atom -> OWL.SAMEAS.equals(predicateOf(atom)));
  }

  /** Whether the rule can conclude something else from membership in {@code owl:Thing}. */
  private static boolean needsThing(Rule rule) {
    for (Condition condition : rule.body()) {
      if (condition instanceof Atom atom && RDF.TYPE.equals(predicateOf(atom))) {
        Value type = classOf(atom);
        if (type == null || type.equals(OWL.THING)) {
          return !OWL.THING.equals(classOf(rule.head().get(0)));
        }
      }
    }
    return false;
  }
}
