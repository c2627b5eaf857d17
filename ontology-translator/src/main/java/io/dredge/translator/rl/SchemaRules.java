package io.dredge.translator.rl;

import static io.dredge.translator.emit.Atoms.X;
import static io.dredge.translator.emit.Atoms.Y;
import static io.dredge.translator.emit.Atoms.Z;
import static io.dredge.translator.emit.Atoms.constant;
import static io.dredge.translator.emit.Atoms.edge;
import static io.dredge.translator.emit.Atoms.ground;
import static io.dredge.translator.emit.Atoms.helper;
import static io.dredge.translator.emit.Atoms.type;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.Variable;
import io.dredge.translator.emit.GeneratedRules;
import io.dredge.translator.emit.Wanted;
import io.dredge.translator.program.Fact;
import io.dredge.translator.program.Question;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Twins;
import io.dredge.translator.unit.Units;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/** The {@code scm} rules, which derive axioms from axioms. */
record SchemaRules(Schema schema, GeneratedRules program, Twins twins) {
  private static final String TWINS = "identical-restrictions";
  private static final Variable P = new Variable("p");
  private static final Variable Q = new Variable("q");
  private static final Variable R = new Variable("r");
  private static final Variable S = new Variable("s");

  /** The shape is the one that the reasoner evaluates in linear time. */
  static void addTransitivity(GeneratedRules program, String rule, Axiom axiom, Value property) {
    program.add(rule, axiom, edge(X, property, Z), edge(X, property, Y), edge(Y, property, Z));
  }

  void declare() {
    schema
        .units()
        .once(
            () -> {
              addHierarchy(RDFS.SUBCLASSOF, OWL.EQUIVALENTCLASS, "scm-sco", "scm-eqc");
              addHierarchy(RDFS.SUBPROPERTYOF, OWL.EQUIVALENTPROPERTY, "scm-spo", "scm-eqp");
              addDeclarations();
              addInheritance(RDFS.DOMAIN, "scm-dom");
              addInheritance(RDFS.RANGE, "scm-rng");
            });
    declareThingAndNothing();
    declareComparisons();
    schema.eachList(
        OWL.INTERSECTIONOF,
        list -> {
          for (Fact cell : list.cells()) {
            program.add(
                "scm-int",
                list.axiomFor(cell),
                ground(list.owner(), RDFS.SUBCLASSOF, cell.object()));
          }
        });
    schema.eachList(
        OWL.UNIONOF,
        list -> {
          for (Fact cell : list.cells()) {
            program.add(
                "scm-uni",
                list.axiomFor(cell),
                ground(cell.object(), RDFS.SUBCLASSOF, list.owner()));
          }
        });
    declareTwins();
  }

  /** Makes twins equivalent, so that all that holds of one is shown for each. */
  static void declareEquivalences(Schema schema, GeneratedRules program) {
    Twins twins = Twins.declare(schema);
    schema
        .units()
        .each(
            twins.pairs(),
            pair ->
                program.add(
                    TWINS,
                    twins.evidence(pair.getKey()),
                    ground(pair.getKey(), OWL.EQUIVALENTCLASS, pair.getValue())));
  }

  /**
   * Makes twins one class without putting each below every other: all that is said of a twin is
   * said of its representative, and nothing flows back.
   */
  private void declareTwins() {
    Consumer<String> general =
        schema
            .units()
            .shared(
                name -> {
                  always(TWINS, below(X, Y), helper(name, X, Y));
                  always(TWINS, below(Y, Z), helper(name, X, Y), below(X, Z));
                });
    schema
        .units()
        .each(
            twins.pairs(),
            pair -> {
              Value twin = pair.getKey();
              Axiom evidence = twins.evidence(twin);
              program.add(
                  TWINS, evidence, helper("twin", constant(twin), constant(pair.getValue())));
              program.add(TWINS, evidence, type(X, pair.getValue()), type(X, twin));
              general.accept("twin");
            });
  }

  private void addHierarchy(IRI sub, IRI equivalent, String transitivity, String equivalence) {
    addTransitivity(program, transitivity, Axiom.NONE, sub);
    always(equivalence + "1", edge(X, sub, Y), edge(X, equivalent, Y));
    always(equivalence + "1", edge(Y, sub, X), edge(X, equivalent, Y));
    always(equivalence + "2", edge(X, equivalent, Y), edge(X, sub, Y), edge(Y, sub, X));
  }

  /** That each is equivalent to itself then follows by scm-eqc2 and scm-eqp2. */
  private void addDeclarations() {
    always("scm-cls", below(X, X), type(X, OWL.CLASS));
    always("scm-cls", below(X, constant(OWL.THING)), type(X, OWL.CLASS));
    always("scm-cls", below(constant(OWL.NOTHING), X), type(X, OWL.CLASS));
    always("scm-op", edge(X, RDFS.SUBPROPERTYOF, X), type(X, OWL.OBJECTPROPERTY));
    always("scm-dp", edge(X, RDFS.SUBPROPERTYOF, X), type(X, OWL.DATATYPEPROPERTY));
  }

  /** What scm-cls says of owl:Thing and owl:Nothing matters only to an ontology that has axioms. */
  private void declareThingAndNothing() {
    Units units = schema.units();
    Wanted wanted = new Wanted("scm-cls", units, program);
    schema.each(OWL.ONPROPERTY, fact -> wanted.by(Axiom.of(fact)));
    for (IRI predicate : List.of(RDFS.SUBCLASSOF, RDFS.DOMAIN, RDFS.RANGE)) {
      units.each(
          units.facts(Question.triples(null, predicate, OWL.NOTHING)),
          fact -> wanted.by(Axiom.of(fact)));
    }
    units.once(
        () ->
            wanted
                .conditions()
                .get()
                .ifPresent(
                    conditions -> {
                      program.add(
                          "scm-cls",
                          Axiom.NONE,
                          ground(OWL.THING, RDFS.SUBCLASSOF, OWL.THING),
                          conditions);
                      program.add(
                          "scm-cls",
                          Axiom.NONE,
                          ground(OWL.NOTHING, RDFS.SUBCLASSOF, OWL.THING),
                          conditions);
                      program.add(
                          "scm-cls",
                          Axiom.NONE,
                          ground(OWL.NOTHING, RDFS.SUBCLASSOF, OWL.NOTHING),
                          conditions);
                    }));
  }

  private void addInheritance(IRI predicate, String rule) {
    always(rule + "1", edge(P, predicate, Y), edge(P, predicate, X), below(X, Y));
    always(
        rule + "2", edge(P, predicate, X), edge(Q, predicate, X), edge(P, RDFS.SUBPROPERTYOF, Q));
  }

  private void declareComparisons() {
    Consumer<Comparison> general = schema.units().shared(this::addComparison);
    for (Comparison kind : Comparison.values()) {
      kind.each(
          schema,
          twins,
          each -> {
            program.add(
                kind.byProperty,
                each.axiom(),
                helper(
                    kind.constraint.getLocalName(),
                    constant(each.node()),
                    constant(each.property()),
                    constant(each.filler())));
            general.accept(kind);
          });
    }
  }

  private void addComparison(Comparison kind) {
    String name = kind.constraint.getLocalName();
    if (kind.byFiller != null) {
      always(kind.byFiller, below(R, S), helper(name, R, P, X), below(X, Y), helper(name, S, P, Y));
    }
    always(
        kind.byProperty,
        kind.isAntitone() ? below(S, R) : below(R, S),
        helper(name, R, P, X),
        edge(P, RDFS.SUBPROPERTYOF, Q),
        helper(name, S, Q, X));
  }

  private static Atom below(Term sub, Term sup) {
    return edge(sub, RDFS.SUBCLASSOF, sup);
  }

  private void always(String rule, Atom head, Condition... body) {
    program.add(rule, Axiom.NONE, head, body);
  }
}
