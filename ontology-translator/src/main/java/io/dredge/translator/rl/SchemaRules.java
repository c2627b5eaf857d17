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
import io.dredge.translator.program.Fact;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Listing;
import io.dredge.translator.schema.Restriction;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Twins;
import java.util.ArrayList;
import java.util.List;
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

  void add() {
    addHierarchy(RDFS.SUBCLASSOF, OWL.EQUIVALENTCLASS, "scm-sco", "scm-eqc");
    addHierarchy(RDFS.SUBPROPERTYOF, OWL.EQUIVALENTPROPERTY, "scm-spo", "scm-eqp");
    addDeclarations();
    addInheritance(RDFS.DOMAIN, "scm-dom");
    addInheritance(RDFS.RANGE, "scm-rng");
    for (Comparison kind : Comparison.values()) {
      addComparisons(kind);
    }
    for (Listing list : schema.lists(OWL.INTERSECTIONOF)) {
      for (Fact cell : list.cells()) {
        program.add(
            "scm-int", list.axiomFor(cell), ground(list.owner(), RDFS.SUBCLASSOF, cell.object()));
      }
    }
    for (Listing list : schema.lists(OWL.UNIONOF)) {
      for (Fact cell : list.cells()) {
        program.add(
            "scm-uni", list.axiomFor(cell), ground(cell.object(), RDFS.SUBCLASSOF, list.owner()));
      }
    }
  }

  /**
   * Makes twins one class without putting each below every other: all that is said of a twin is
   * said of its representative, and nothing flows back.
   */
  void addTwins() {
    twins.forEach(
        (twin, representative) -> {
          Axiom evidence = twins.evidence(twin);
          program.add(TWINS, evidence, helper("twin", constant(twin), constant(representative)));
          program.add(TWINS, evidence, type(X, representative), type(X, twin));
          always(TWINS, below(X, Y), helper("twin", X, Y));
          always(TWINS, below(Y, Z), helper("twin", X, Y), below(X, Z));
        });
  }

  /** Makes twins equivalent, so that all that holds of one is shown for each. */
  static void addEquivalences(GeneratedRules program, Twins twins) {
    twins.forEach(
        (twin, representative) ->
            program.add(
                TWINS, twins.evidence(twin), ground(twin, OWL.EQUIVALENTCLASS, representative)));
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
    // What scm-cls says of owl:Thing and owl:Nothing matters only to an ontology that has axioms.
    List<Fact> axioms = new ArrayList<>(schema.all(OWL.ONPROPERTY));
    for (IRI predicate : List.of(RDFS.SUBCLASSOF, RDFS.DOMAIN, RDFS.RANGE)) {
      axioms.addAll(schema.match(null, predicate, OWL.NOTHING));
    }
    program
        .onAccountOf("scm-cls", axioms.stream().map(Axiom::of).toList())
        .ifPresent(
            wanted -> {
              program.add(
                  "scm-cls", Axiom.NONE, ground(OWL.THING, RDFS.SUBCLASSOF, OWL.THING), wanted);
              program.add(
                  "scm-cls", Axiom.NONE, ground(OWL.NOTHING, RDFS.SUBCLASSOF, OWL.THING), wanted);
              program.add(
                  "scm-cls", Axiom.NONE, ground(OWL.NOTHING, RDFS.SUBCLASSOF, OWL.NOTHING), wanted);
            });
  }

  private void addInheritance(IRI predicate, String rule) {
    always(rule + "1", edge(P, predicate, Y), edge(P, predicate, X), below(X, Y));
    always(
        rule + "2", edge(P, predicate, X), edge(Q, predicate, X), edge(P, RDFS.SUBPROPERTYOF, Q));
  }

  private void addComparisons(Comparison kind) {
    String name = kind.constraint.getLocalName();
    List<Restriction> restrictions = kind.read(schema, twins);
    if (restrictions.isEmpty()) {
      return;
    }
    for (Restriction each : restrictions) {
      program.add(
          kind.byProperty,
          each.axiom(),
          helper(name, constant(each.node()), constant(each.property()), constant(each.filler())));
    }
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
