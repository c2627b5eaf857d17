package io.dredge.translator.rl;

import static io.dredge.translator.emit.Atoms.X;
import static io.dredge.translator.emit.Atoms.Y;
import static io.dredge.translator.emit.Atoms.edge;
import static io.dredge.translator.emit.Atoms.type;
import static java.util.Objects.requireNonNull;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Term;
import io.dredge.translator.emit.GeneratedRules;
import io.dredge.translator.hierarchy.Hierarchy;
import io.dredge.translator.hierarchy.Place.Role;
import io.dredge.translator.hierarchy.Unexplained;
import io.dredge.translator.program.Fact;
import io.dredge.translator.program.Question;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Listing;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Twins;
import io.dredge.translator.unit.Supply;
import io.dredge.translator.unit.UnitResult;
import io.dredge.translator.unit.Units;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/**
 * Moves instances up the hierarchies, and into domains and ranges. RDFS and OWL 2 RL share this.
 */
final class HierarchyRules {

  private static final Map<Role, String> RDFS_NAMES =
      Map.of(
          Role.CLASS, "rdfs9", Role.PROPERTY, "rdfs7", Role.DOMAIN, "rdfs2", Role.RANGE, "rdfs3");
  private static final Map<Role, String> OWL_NAMES =
      Map.of(
          Role.CLASS,
          "cax-sco",
          Role.PROPERTY,
          "prp-spo1",
          Role.DOMAIN,
          "prp-dom",
          Role.RANGE,
          "prp-rng");

  private final Schema schema;
  private final Units units;
  private final GeneratedRules program;
  private final Twins twins;
  private final Hierarchy hierarchy;

  /** Whether to add the rules that start at {@code owl:Nothing}, which is below every class. */
  private BooleanSupplier fromNothing = () -> true;

  HierarchyRules(Schema schema, GeneratedRules program, Twins twins) {
    this.schema = schema;
    this.units = schema.units();
    this.program = program;
    this.twins = twins;
    hierarchy = new Hierarchy(units);
  }

  void declareRdfs() {
    declareAsserted(RDFS_NAMES);
    declareInferred(RDFS_NAMES);
  }

  /**
   * @param thing has a result while members of {@code owl:Thing} are wanted
   * @param nothing has a result while {@code owl:Nothing} has a member
   */
  void declareOwl(UnitResult<?> thing, UnitResult<?> nothing) {
    fromNothing = () -> nothing.get().isPresent();
    declareAsserted(OWL_NAMES);
    declareEquivalences();
    declareOperands();
    declareDeclarations(thing, nothing);
    new RestrictionOrder(schema, twins, hierarchy, this::addEntailed).declare();
    declareInferred(OWL_NAMES);
  }

  private void declareAsserted(Map<Role, String> names) {
    for (Role role : Role.values()) {
      String name = requireNonNull(names.get(role));
      schema.eachAsserted(
          role.predicate(),
          fact -> addEdge(role, name, Axiom.of(fact), fact.subject(), fact.object()));
    }
  }

  private void declareEquivalences() {
    schema.eachAsserted(OWL.EQUIVALENTCLASS, fact -> addBothWays(Role.CLASS, "cax-eqc", fact));
    schema.eachAsserted(
        OWL.EQUIVALENTPROPERTY, fact -> addBothWays(Role.PROPERTY, "prp-eqp", fact));
  }

  private void addBothWays(Role role, String name, Fact fact) {
    addEdge(role, name + "1", Axiom.of(fact), fact.subject(), fact.object());
    addEdge(role, name + "2", Axiom.of(fact), fact.object(), fact.subject());
  }

  private void declareOperands() {
    schema.eachList(
        OWL.INTERSECTIONOF,
        list ->
            assertedCells(list)
                .forEach(
                    cell ->
                        addEdge(
                            Role.CLASS,
                            "cls-int2",
                            list.axiomFor(cell),
                            list.owner(),
                            cell.object())));
    schema.eachList(
        OWL.UNIONOF,
        list ->
            assertedCells(list)
                .forEach(
                    cell ->
                        addEdge(
                            Role.CLASS,
                            "cls-uni",
                            list.axiomFor(cell),
                            cell.object(),
                            list.owner())));
  }

  private static List<Fact> assertedCells(Listing list) {
    return list.axiom().isAsserted() ? list.cells() : List.of();
  }

  /** Each declared class lies between the two extremes. Most ontologies need no rules for that. */
  private void declareDeclarations(UnitResult<?> thing, UnitResult<?> nothing) {
    Supply<Fact> declared = assertedAs(OWL.CLASS);
    units.once(() -> List.of(OWL.THING, OWL.NOTHING).forEach(hierarchy::addDeclared));
    units.each(declared, fact -> hierarchy.addDeclared(twins.representative(fact.subject())));
    units.each(thing, declared, fact -> addEntailed(fact.subject(), OWL.THING));
    units.once(nothing, () -> addEntailed(OWL.NOTHING, OWL.THING));
    units.each(nothing, declared, fact -> addEntailed(OWL.NOTHING, fact.subject()));
    for (IRI kind : List.of(OWL.OBJECTPROPERTY, OWL.DATATYPEPROPERTY)) {
      units.each(assertedAs(kind), fact -> hierarchy.addProperties(fact.subject(), fact.subject()));
    }
  }

  private Supply<Fact> assertedAs(IRI type) {
    return units.facts(Question.triples(null, RDF.TYPE, type).asserted());
  }

  private void declareInferred(Map<Role, String> names) {
    Unexplained unexplained = new Unexplained(units, hierarchy, twins);
    units.add(unexplained);
    units.each(
        unexplained.triples(),
        entry -> {
          Role role = entry.getKey().role();
          Fact fact = entry.getValue();
          addRule(
              role, requireNonNull(names.get(role)), Axiom.of(fact), fact.subject(), fact.object());
        });
  }

  private void addEntailed(Value lower, Value upper) {
    Value sub = twins.representative(lower);
    Value sup = twins.representative(upper);
    addRule(Role.CLASS, "cax-sco", Axiom.entailed(sub, RDFS.SUBCLASSOF, sup), sub, sup);
  }

  private void addEdge(Role role, String name, Axiom axiom, Value subject, Value object) {
    switch (role) {
      case CLASS ->
          hierarchy.addClasses(twins.representative(subject), twins.representative(object), 0);
      case PROPERTY -> hierarchy.addProperties(subject, object);
      case DOMAIN, RANGE -> hierarchy.addEnd(role.of(subject), twins.representative(object));
    }
    addRule(role, name, axiom, subject, object);
  }

  private void addRule(Role role, String name, Axiom axiom, Value subject, Value object) {
    switch (role) {
      case CLASS -> {
        if (!subject.equals(OWL.NOTHING) || fromNothing.getAsBoolean()) {
          program.add(name, axiom, member(X, object), member(X, subject));
        }
      }
      case PROPERTY -> program.add(name, axiom, edge(X, object, Y), edge(X, subject, Y));
      case DOMAIN -> program.add(name, axiom, member(X, object), edge(X, subject, Y));
      case RANGE -> program.add(name, axiom, member(Y, object), edge(X, subject, Y));
    }
  }

  private Atom member(Term individual, Value type) {
    return type(individual, twins.representative(type));
  }
}
