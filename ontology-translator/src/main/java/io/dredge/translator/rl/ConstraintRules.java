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
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.Variable;
import io.dredge.translator.datatype.ByValue;
import io.dredge.translator.datatype.ValueFunctions;
import io.dredge.translator.emit.GeneratedRule;
import io.dredge.translator.emit.GeneratedRules;
import io.dredge.translator.program.Fact;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Listing;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Terms;
import io.dredge.translator.schema.Twins;
import io.dredge.translator.swrl.SwrlRules;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Consumer;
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

  void declare() {
    schema.units().once(() -> add(ClashKind.NOTHING, Axiom.NONE, List.of(X), type(X, OWL.NOTHING)));
    eachPair(OWL.DISJOINTWITH, fact -> addDisjointClasses(ClashKind.DISJOINT_CLASSES, fact));
    eachPair(OWL.COMPLEMENTOF, fact -> addDisjointClasses(ClashKind.COMPLEMENT, fact));
    schema.eachTyped(OWL.IRREFLEXIVEPROPERTY, this::addIrreflexive);
    schema.eachTyped(OWL.ASYMMETRICPROPERTY, this::addAsymmetric);
    eachPair(OWL.PROPERTYDISJOINTWITH, this::addDisjointProperties);
    schema.eachList(OWL.ALLDISJOINTCLASSES, OWL.MEMBERS, this::addAllDisjointClasses);
    schema.eachList(OWL.ALLDISJOINTPROPERTIES, OWL.MEMBERS, this::addAllDisjointProperties);
    Consumer<Value> denied = schema.units().shared(this::addNegativeAssertions);
    schema.each(OWL.ASSERTIONPROPERTY, fact -> denied.accept(fact.object()));
  }

  /**
   * Reports what rules beyond the W3C's find. Those also find much that the W3C's do, and explain
   * it less well, so they are listed only when there is no other clash.
   *
   * @return what is to see each rule that may conclude a contradiction
   */
  Consumer<GeneratedRule> declareContradictions() {
    Atom found = GeneratedRules.contradiction(X, Atom.triple(V, Y, W));
    Consumer<Atom> report = schema.units().shared(this::addContradictions);
    return rule -> {
      if (rule.head().relation().equals(found.relation())) {
        report.accept(found);
      }
    };
  }

  private void addContradictions(Atom found) {
    Atom other = helper("clash", text("any"));
    for (ClashKind kind : EnumSet.complementOf(EnumSet.of(ClashKind.SWRL, ClashKind.BEYOND_RL))) {
      program.add("owl2-dl", Axiom.NONE, other, kind.any());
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

  private void addIrreflexive(Fact fact) {
    Value property = fact.subject();
    add(
        ClashKind.IRREFLEXIVE,
        Axiom.of(fact),
        List.of(constant(property), X),
        edge(X, property, X));
  }

  private void addAsymmetric(Fact fact) {
    Value property = fact.subject();
    add(
        ClashKind.ASYMMETRIC,
        Axiom.of(fact),
        List.of(constant(property), X, Y),
        edge(X, property, Y),
        edge(Y, property, X),
        filter(not(BEFORE.call(Y, X))));
  }

  private void addDisjointClasses(ClashKind kind, Fact fact) {
    Value one = twins.representative(fact.subject());
    Value other = twins.representative(fact.object());
    List<Term> terms =
        List.of(
            constant(fact.subject()), constant(fact.object()), constant(one), constant(other), X);
    add(kind, Axiom.of(fact), terms, type(X, one), type(X, other));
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
  private void addAllDisjointClasses(Listing list) {
    String name = "disjointClass";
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

  private void addAllDisjointProperties(Listing list) {
    String name = "disjointProperty";
    Variable p = new Variable("p");
    Variable q = new Variable("q");

    for (Fact cell : list.cells()) {
      Value property = cell.object();
      Atom member =
          helper(
              name, constant(list.owner()), constant(cell.subject()), constant(property), X, Y, Z);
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

  /** There may be as many of these as of other assertions, so a property's share one rule. */
  private void addNegativeAssertions(Value property) {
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

  /**
   * Declares units for the triples of a symmetric predicate, but those that mirror an asserted one.
   */
  private void eachPair(IRI predicate, Consumer<Fact> function) {
    schema.each(
        predicate,
        fact -> {
          if ((fact.asserted() && Terms.ORDER.compare(fact.subject(), fact.object()) <= 0)
              || schema.asserted(fact.object(), predicate, fact.subject()).isEmpty()) {
            function.accept(fact);
          }
        });
  }

  private void add(ClashKind kind, Axiom axiom, List<Term> terms, Condition... body) {
    program.add(kind.rule(), axiom, kind.atom(terms.toArray(new Term[0])), body);
  }
}
