package io.dredge.translator.bound;

import static io.dredge.translator.emit.Atoms.X;
import static io.dredge.translator.emit.Atoms.Y;
import static io.dredge.translator.emit.Atoms.Z;
import static io.dredge.translator.emit.Atoms.constant;
import static io.dredge.translator.emit.Atoms.edge;
import static io.dredge.translator.emit.Atoms.filter;
import static io.dredge.translator.emit.Atoms.isLiteral;
import static io.dredge.translator.emit.Atoms.not;
import static io.dredge.translator.emit.Atoms.type;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.Variable;
import io.dredge.translator.clause.Hidden;
import io.dredge.translator.emit.GeneratedRules;
import io.dredge.translator.program.Fact;
import io.dredge.translator.program.Question;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Terms;
import io.dredge.translator.swrl.SwrlRules;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/** The class of all individuals, for clauses with a variable that no body atom has. */
final class Individuals {
  private static final IRI ALL = Hidden.term("class", "individual");
  private static final String RULE = "individual";

  private final Schema schema;
  private final GeneratedRules program;
  private boolean needed;

  Individuals(Schema schema, GeneratedRules program) {
    this.schema = schema;
    this.program = program;
  }

  /** Adds a rule, in which a variable that the body does not bind ranges over all individuals. */
  void addRule(String name, Axiom axiom, Atom head, List<? extends Condition> body) {
    List<Condition> safe = new ArrayList<>(body);
    Set<Variable> unbound = head.binds();
    body.forEach(condition -> unbound.removeAll(condition.binds()));
    for (Variable variable : unbound) {
      safe.add(any(variable));
    }
    program.add(name, axiom, head, safe);
  }

  Atom any(Term term) {
    needed = true;
    return type(term, ALL);
  }

  /** Adds the rules that find the individuals, if any rule so far asks for them. */
  void finish(Collection<Value> invented) {
    if (!needed) {
      return;
    }
    Set<Value> named = new TreeSet<>(Terms.ORDER);
    named.addAll(invented);
    schema.asserted(OWL.HASVALUE).forEach(fact -> named.add(fact.object()));
    Stream.of(
            schema.lists(OWL.ONEOF),
            schema.lists(OWL.ALLDIFFERENT, OWL.MEMBERS),
            schema.lists(OWL.ALLDIFFERENT, OWL.DISTINCTMEMBERS))
        .flatMap(List::stream)
        .filter(list -> list.axiom().isAsserted())
        .forEach(list -> named.addAll(list.members()));
    named.stream()
        .filter(Value::isResource)
        .forEach(each -> program.add(RULE, Axiom.NONE, any(constant(each))));

    schema.units().ask(Question.ANY_TRIPLE_MATTERS);
    // A hidden class or predicate is in use only if its facts are derived.
    program.output().observe(Atom.triple(X, Y, Z));
    for (Value type : sorted(Question.CLASSES, OWL.THING, OWL.NAMEDINDIVIDUAL)) {
      program.add(RULE, Axiom.NONE, any(X), type(X, type), filter(not(isLiteral(X))));
    }
    for (Value property : sorted(Question.PREDICATES, OWL.SAMEAS, OWL.DIFFERENTFROM)) {
      addEnds(property);
    }
    for (IRI end : List.of(OWL.SOURCEINDIVIDUAL, OWL.TARGETINDIVIDUAL)) {
      program.add(RULE, Axiom.NONE, any(Y), edge(X, end, Y));
    }
  }

  private void addEnds(Value property) {
    if (is(property, OWL.ANNOTATIONPROPERTY)) {
      return;
    }
    program.add(RULE, Axiom.NONE, any(X), edge(X, property, Y), filter(not(isLiteral(X))));
    if (!is(property, OWL.DATATYPEPROPERTY)) {
      program.add(RULE, Axiom.NONE, any(Y), edge(X, property, Y), filter(not(isLiteral(Y))));
    }
  }

  private boolean is(Value property, IRI type) {
    return schema.match(property, RDF.TYPE, type).stream().anyMatch(Fact::asserted);
  }

  /** The terms that are the user's, and the given ones of the vocabulary where they are in use. */
  private List<Value> sorted(Question inUse, Value... standard) {
    List<Value> wanted = List.of(standard);
    return schema.units().ask(inUse).stream()
        .map(Fact::subject)
        .filter(
            term ->
                wanted.contains(term)
                    || !(Terms.isStandard(term)
                        || Hidden.isHidden(term)
                        || SwrlRules.isVocabulary(term)))
        .filter(term -> !is(term, RDFS.DATATYPE))
        .sorted(Terms.ORDER)
        .toList();
  }
}
