package io.dredge.translator.rl;

import static io.dredge.translator.datatype.ValueFunctions.BEFORE;
import static io.dredge.translator.datatype.ValueFunctions.DIFFER;
import static io.dredge.translator.emit.Atoms.X;
import static io.dredge.translator.emit.Atoms.Y;
import static io.dredge.translator.emit.Atoms.Z;
import static io.dredge.translator.emit.Atoms.atomsOf;
import static io.dredge.translator.emit.Atoms.classOf;
import static io.dredge.translator.emit.Atoms.constant;
import static io.dredge.translator.emit.Atoms.distinct;
import static io.dredge.translator.emit.Atoms.edge;
import static io.dredge.translator.emit.Atoms.filter;
import static io.dredge.translator.emit.Atoms.helper;
import static io.dredge.translator.emit.Atoms.isLiteral;
import static io.dredge.translator.emit.Atoms.not;
import static io.dredge.translator.emit.Atoms.notBothLiterals;
import static io.dredge.translator.emit.Atoms.predicateOf;
import static io.dredge.translator.emit.Atoms.type;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Negation;
import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.rule.Variable;
import io.dredge.translator.emit.GeneratedRules;
import io.dredge.translator.program.Fact;
import io.dredge.translator.program.Question;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Twins;
import io.dredge.translator.unit.UnitResult;
import io.dredge.translator.unit.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/**
 * The {@code eq} rules. Replacement is added only while two different terms are the same, and then
 * for each predicate and class apart, so that strata survive it.
 */
record EqualityRules(Schema schema, GeneratedRules program, Twins twins, boolean strict) {
  private static final Atom SAME = edge(X, OWL.SAMEAS, Y);

  /** Makes {@code ?y} and {@code ?z} the same, unless both are literals: those can only clash. */
  static void equateValues(
      GeneratedRules program, String rule, Axiom axiom, List<Condition> body, Atom clash) {
    List<Condition> resources = new ArrayList<>(body);
    resources.add(filter(distinct(Y, Z), notBothLiterals(Y, Z)));
    program.add(rule, axiom, edge(Y, OWL.SAMEAS, Z), resources);
    List<Condition> literals = new ArrayList<>(body);
    literals.add(filter(isLiteral(Y), isLiteral(Z), distinct(Y, Z)));
    literals.add(filter(BEFORE.call(Y, Z), DIFFER.call(Y, Z)));
    program.add(rule, axiom, clash, literals);
  }

  /** Whether more than a tautology can follow from a term's being the same as itself. */
  static boolean needsReflexivity(Rule rule) {
    Atom head = rule.head().get(0);
    return !OWL.THING.equals(classOf(head))
        && !OWL.SAMEAS.equals(predicateOf(head))
        && atomsOf(rule.body()).stream().anyMatch(atom -> OWL.SAMEAS.equals(predicateOf(atom)));
  }

  /** Makes every term the same as itself, under some conditions. */
  void addReflexivity(List<Condition> wanted) {
    List<Condition> body = new ArrayList<>(wanted);
    body.add(Atom.triple(X, Y, Z));
    for (Variable term : List.of(X, Y, Z)) {
      program.add("eq-ref", Axiom.NONE, edge(term, OWL.SAMEAS, term), body);
    }
  }

  void declareClashes() {
    schema.units().once(this::addClashes);
    declareAllDifferent(OWL.MEMBERS, ClashKind.SAME_MEMBERS);
    declareAllDifferent(OWL.DISTINCTMEMBERS, ClashKind.SAME_DISTINCT_MEMBERS);
  }

  void declareReplacement() {
    Units units = schema.units();
    UnitResult<Boolean> present =
        units.whether(() -> program.holds("equality", SAME, filter(distinct(X, Y))));
    units.once(
        present,
        () -> {
          always("eq-sym", edge(Y, OWL.SAMEAS, X), SAME);
          SchemaRules.addTransitivity(program, "eq-trans", Axiom.NONE, OWL.SAMEAS);
          // All its triples may be hidden, and so not derived until this reads them.
          addForPredicate(RDF.TYPE);
        });
    units.each(
        present, units.facts(Question.PREDICATES), inUse -> addForPredicate(inUse.subject()));
    units.each(present, units.facts(Question.CLASSES), inUse -> addForClass(inUse.subject()));
  }

  private void addClashes() {
    // Once two terms are the same, each is different from itself too. Only the pair is reported.
    Atom merged = helper("merged", X);
    Atom different = edge(X, OWL.DIFFERENTFROM, Y);
    always("eq-diff1", merged, SAME, different, filter(distinct(X, Y)));
    always(
        "eq-diff1",
        ClashKind.SAME_AND_DIFFERENT.atom(X, Y),
        SAME,
        different,
        filter(not(isLiteral(Y))),
        filter(BEFORE.call(X, Y)));
    always(
        "eq-diff1",
        ClashKind.SAME_AND_DIFFERENT.atom(X, Y),
        SAME,
        different,
        filter(not(isLiteral(X)), isLiteral(Y)));
    always(
        "eq-diff1",
        ClashKind.DIFFERENT_FROM_ITSELF.atom(X),
        edge(X, OWL.DIFFERENTFROM, X),
        new Negation(List.of(), List.of(merged)));
  }

  private void addForPredicate(Value predicate) {
    if (!predicate.equals(OWL.SAMEAS) && !predicate.equals(RDF.TYPE)) {
      addReplacement(predicate);
    }
    addRenaming("eq-rep-p", predicate, name -> edge(X, name, Y));
  }

  private void addForClass(Value type) {
    always("eq-rep-s", type(Y, type), SAME, type(X, type), filter(distinct(X, Y)));
    addRenaming("eq-rep-o", type, name -> type(X, name));
  }

  /**
   * A hidden name is in use only if a rule reads it. So the way back from one is added here, or
   * else that rule would exist only for as long as it kept itself needed.
   */
  private void addRenaming(String rule, Value name, Function<Value, Atom> atom) {
    for (Fact same : schema.match(name, OWL.SAMEAS, null)) {
      Value other = same.object();
      program.add(rule, Axiom.of(same), atom.apply(other), atom.apply(name));
      if (!other.isIRI() || Tautologies.hidesMembers(other)) {
        program.add(rule, Axiom.of(same), atom.apply(name), atom.apply(other));
      }
    }
  }

  private void addReplacement(Value predicate) {
    always("eq-rep-s", edge(Y, predicate, Z), SAME, edge(X, predicate, Z), filter(distinct(X, Y)));
    Atom replaced = edge(Z, predicate, Y);
    Atom original = edge(Z, predicate, X);
    always("eq-rep-o", replaced, SAME, original, filter(distinct(X, Y), notBothLiterals(X, Y)));
    if (strict) {
      always("eq-rep-o", replaced, DatatypeRules.respelling(X, Y), original);
    }
  }

  private void declareAllDifferent(IRI predicate, ClashKind kind) {
    Consumer<String> general = schema.units().shared(relation -> addSameMembers(relation, kind));
    String name = predicate.getLocalName();
    schema.eachList(
        OWL.ALLDIFFERENT,
        predicate,
        list -> {
          for (Fact cell : list.cells()) {
            Atom member =
                helper(
                    name,
                    constant(list.owner()),
                    constant(cell.subject()),
                    constant(cell.object()));
            program.add(kind.rule(), list.axiomFor(cell), member);
          }
          general.accept(name);
        });
  }

  private void addSameMembers(String name, ClashKind kind) {
    Variable axiom = new Variable("axiom");
    Variable i = new Variable("i");
    Variable j = new Variable("j");
    Atom first = helper(name, axiom, i, X);
    always(
        kind.rule(),
        kind.atom(axiom, i, j, X, Y),
        first,
        SAME,
        helper(name, axiom, j, Y),
        filter(distinct(X, Y), distinct(i, j)),
        filter(BEFORE.call(X, Y)));
    always(
        kind.rule(),
        kind.atom(axiom, i, j, X, X),
        first,
        helper(name, axiom, j, X),
        filter(distinct(i, j)),
        filter(BEFORE.call(i, j)));
  }

  private void always(String rule, Atom head, Condition... body) {
    program.add(rule, Axiom.NONE, head, body);
  }
}
