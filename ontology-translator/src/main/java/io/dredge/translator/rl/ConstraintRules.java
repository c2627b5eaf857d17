package io.dredge.translator.rl;

import static io.dredge.translator.datatype.ValueFunctions.BEFORE;
import static io.dredge.translator.emit.Atoms.X;
import static io.dredge.translator.emit.Atoms.Y;
import static io.dredge.translator.emit.Atoms.Z;
import static io.dredge.translator.emit.Atoms.constant;
import static io.dredge.translator.emit.Atoms.distinct;
import static io.dredge.translator.emit.Atoms.edge;
import static io.dredge.translator.emit.Atoms.filter;
import static io.dredge.translator.emit.Atoms.helper;
import static io.dredge.translator.emit.Atoms.not;
import static io.dredge.translator.emit.Atoms.text;
import static io.dredge.translator.emit.Atoms.type;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Bind;
import io.dredge.reasoner.rule.Call;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Negation;
import io.dredge.reasoner.rule.Relation;
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.Variable;
import io.dredge.translator.datatype.ByValue;
import io.dredge.translator.datatype.ValueFunctions;
import io.dredge.translator.emit.GeneratedRules;
import io.dredge.translator.program.Fact;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Listing;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Terms;
import io.dredge.translator.schema.Twins;
import io.dredge.translator.swrl.SwrlRules;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;

/** The rules that conclude {@code false}. Each derives a fact of a {@link ClashKind} instead. */
record ConstraintRules(Schema schema, GeneratedRules program, Twins twins) {
  private static final Variable AXIOM = new Variable("axiom");
  private static final Variable I = new Variable("i");
  private static final Variable J = new Variable("j");
  private static final Variable V = new Variable("v");
  private static final Variable W = new Variable("w");

  void add() {
    add(ClashKind.NOTHING, Axiom.NONE, List.of(X), type(X, OWL.NOTHING));
    addDisjointClasses(ClashKind.DISJOINT_CLASSES, OWL.DISJOINTWITH);
    addDisjointClasses(ClashKind.COMPLEMENT, OWL.COMPLEMENTOF);
    for (Fact fact : schema.typed(OWL.IRREFLEXIVEPROPERTY)) {
      Value property = fact.subject();
      add(
          ClashKind.IRREFLEXIVE,
          Axiom.of(fact),
          List.of(constant(property), X),
          edge(X, property, X));
    }
    for (Fact fact : schema.typed(OWL.ASYMMETRICPROPERTY)) {
      Value property = fact.subject();
      add(
          ClashKind.ASYMMETRIC,
          Axiom.of(fact),
          List.of(constant(property), X, Y),
          edge(X, property, Y),
          edge(Y, property, X),
          filter(not(BEFORE.call(Y, X))));
    }
    onceEachWay(OWL.PROPERTYDISJOINTWITH).forEach(this::addDisjointProperties);
    addAllDisjointClasses();
    addAllDisjointProperties();
    addNegativeAssertions();
  }

  /**
   * Reports what rules beyond the W3C's find. Those also find much that the W3C's do, and explain
   * it less well, so they are listed only when there is no other clash. To be called last.
   */
  void addContradictions() {
    Atom found = GeneratedRules.contradiction(X, Atom.triple(V, Y, W));
    List<Atom> heads = program.rules().stream().map(rule -> rule.head().get(0)).toList();
    if (heads.stream().noneMatch(head -> head.relation().equals(found.relation()))) {
      return;
    }
    Atom other = helper("clash", text("any"));
    for (Relation relation :
        heads.stream().filter(ClashKind::isClash).map(Atom::relation).distinct().toList()) {
      List<Term> terms =
          IntStream.range(0, relation.arity()).<Term>mapToObj(i -> new Variable("t" + i)).toList();
      program.add("owl2-dl", Axiom.NONE, other, new Atom(relation, terms));
    }

    add(
        ClashKind.SWRL,
        Axiom.NONE,
        List.of(V, Y, W),
        found,
        filter(not(distinct(W, constant(SwrlRules.RULE)))));
    add(
        ClashKind.BEYOND_RL,
        Axiom.NONE,
        List.of(X, V, Y, W),
        found,
        filter(distinct(W, constant(SwrlRules.RULE))),
        new Negation(List.of(), List.of(other)));
  }

  private void addDisjointClasses(ClashKind kind, IRI predicate) {
    for (Fact fact : onceEachWay(predicate)) {
      Value one = twins.representative(fact.subject());
      Value other = twins.representative(fact.object());
      List<Term> terms =
          List.of(
              constant(fact.subject()), constant(fact.object()), constant(one), constant(other), X);
      add(kind, Axiom.of(fact), terms, type(X, one), type(X, other));
    }
  }

  private void addDisjointProperties(Fact fact) {
    Value one = fact.subject();
    Value other = fact.object();
    add(
        ClashKind.DISJOINT_PROPERTIES,
        Axiom.of(fact),
        List.of(constant(one), constant(other), X, Y, Y),
        edge(X, one, Y),
        edge(X, other, Y));
    add(
        ClashKind.DISJOINT_PROPERTIES,
        Axiom.of(fact),
        List.of(constant(one), constant(other), X, V, W),
        ByValue.edge(program, X, one, V, Z),
        ByValue.edge(program, X, other, W, Z),
        filter(distinct(V, W)));
  }

  /** One rule for each member and one for all pairs, so that a long list stays linear. */
  private void addAllDisjointClasses() {
    String name = "disjointClass";
    for (Listing list : schema.lists(OWL.ALLDISJOINTCLASSES, OWL.MEMBERS)) {
      for (Fact cell : list.cells()) {
        Value type = twins.representative(cell.object());
        Atom member =
            helper(
                name,
                constant(list.owner()),
                constant(cell.subject()),
                constant(cell.object()),
                constant(type),
                X);
        program.add("cax-adc", list.axiomFor(cell), member, type(X, type));
      }
      add(
          ClashKind.ALL_DISJOINT_CLASSES,
          Axiom.NONE,
          List.of(AXIOM, I, J, V, W, Y, Z, X),
          helper(name, AXIOM, I, V, Y, X),
          helper(name, AXIOM, J, W, Z, X),
          filter(distinct(I, J)),
          filter(BEFORE.call(I, J)));
    }
  }

  private void addAllDisjointProperties() {
    String name = "disjointProperty";
    Variable p = new Variable("p");
    Variable q = new Variable("q");
    for (Listing list : schema.lists(OWL.ALLDISJOINTPROPERTIES, OWL.MEMBERS)) {
      for (Fact cell : list.cells()) {
        Value property = cell.object();
        Atom member =
            helper(
                name,
                constant(list.owner()),
                constant(cell.subject()),
                constant(property),
                X,
                Y,
                Z);
        program.add(
            "prp-adp",
            list.axiomFor(cell),
            member,
            edge(X, property, Y),
            new Bind(ValueFunctions.VALUE.call(Y), Z));
      }
      add(
          ClashKind.ALL_DISJOINT_PROPERTIES,
          Axiom.NONE,
          List.of(AXIOM, I, J, p, q, X, V, W),
          helper(name, AXIOM, I, p, X, V, Z),
          helper(name, AXIOM, J, q, X, W, Z),
          filter(distinct(I, J)),
          filter(BEFORE.call(I, J)));
    }
  }

  /** There may be as many of these as of other assertions, so a property's share one rule. */
  private void addNegativeAssertions() {
    for (Value property :
        schema.all(OWL.ASSERTIONPROPERTY).stream().map(Fact::object).distinct().toList()) {
      Atom about = edge(AXIOM, OWL.ASSERTIONPROPERTY, constant(property));
      Atom source = edge(AXIOM, OWL.SOURCEINDIVIDUAL, X);
      add(
          ClashKind.DENIED_INDIVIDUAL,
          Axiom.NONE,
          List.of(AXIOM, constant(property), X, Y),
          about,
          source,
          edge(AXIOM, OWL.TARGETINDIVIDUAL, Y),
          edge(X, property, Y));
      add(
          ClashKind.DENIED_VALUE,
          Axiom.NONE,
          List.of(AXIOM, constant(property), X, V, W),
          about,
          source,
          edge(AXIOM, OWL.TARGETVALUE, V),
          edge(X, property, W),
          filter(Call.of("SAMETERM", ValueFunctions.VALUE.call(V), ValueFunctions.VALUE.call(W))));
    }
  }

  /** The triples of a symmetric predicate, without those that mirror an asserted one. */
  private List<Fact> onceEachWay(IRI predicate) {
    Set<List<Value>> asserted =
        schema.asserted(predicate).stream().map(Fact::terms).collect(Collectors.toSet());
    return schema.all(predicate).stream()
        .filter(
            fact ->
                !asserted.contains(List.of(fact.object(), predicate, fact.subject()))
                    || (fact.asserted() && Terms.ORDER.compare(fact.subject(), fact.object()) <= 0))
        .toList();
  }

  private void add(ClashKind kind, Axiom axiom, List<Term> terms, Condition... body) {
    program.add(kind.rule(), axiom, kind.atom(terms.toArray(new Term[0])), body);
  }
}
