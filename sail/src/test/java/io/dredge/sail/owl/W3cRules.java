package io.dredge.sail.owl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/**
 * The W3C's OWL 2 RL/RDF tables as they stand, evaluated naively. It shares no code with the
 * translator or the reasoner. Of the datatype rules it has none, so cardinalities have one
 * spelling.
 */
final class W3cRules {
  private static final String TABLES =
      """
      ?s ?p ?o => ?s sameAs ?s, ?p sameAs ?p, ?o sameAs ?o
      ?x sameAs ?y => ?y sameAs ?x
      ?x sameAs ?y, ?y sameAs ?z => ?x sameAs ?z
      ?s ?p ?o, ?s sameAs ?t => ?t ?p ?o
      ?s ?p ?o, ?p sameAs ?q => ?s ?q ?o
      ?s ?p ?o, ?o sameAs ?t => ?s ?p ?t
      ?x differentFrom ?y, ?x sameAs ?y => false
      ?p domain ?c, ?x ?p ?y => ?x type ?c
      ?p range ?c, ?x ?p ?y => ?y type ?c
      ?p type FunctionalProperty, ?x ?p ?y, ?x ?p ?z => ?y sameAs ?z
      ?p type InverseFunctionalProperty, ?x ?p ?z, ?y ?p ?z => ?x sameAs ?y
      ?p type IrreflexiveProperty, ?x ?p ?x => false
      ?p type SymmetricProperty, ?x ?p ?y => ?y ?p ?x
      ?p type AsymmetricProperty, ?x ?p ?y, ?y ?p ?x => false
      ?p type TransitiveProperty, ?x ?p ?y, ?y ?p ?z => ?x ?p ?z
      ?p subPropertyOf ?q, ?x ?p ?y => ?x ?q ?y
      ?p equivalentProperty ?q, ?x ?p ?y => ?x ?q ?y
      ?p equivalentProperty ?q, ?x ?q ?y => ?x ?p ?y
      ?p propertyDisjointWith ?q, ?x ?p ?y, ?x ?q ?y => false
      ?p inverseOf ?q, ?x ?p ?y => ?y ?q ?x
      ?p inverseOf ?q, ?x ?q ?y => ?y ?p ?x
      ?n sourceIndividual ?x, ?n assertionProperty ?p, ?n targetIndividual ?y, ?x ?p ?y => false
      ?x type Nothing => false
      ?c complementOf ?d, ?x type ?c, ?x type ?d => false
      ?r someValuesFrom ?c, ?r onProperty ?p, ?x ?p ?y, ?y type ?c => ?x type ?r
      ?r someValuesFrom Thing, ?r onProperty ?p, ?x ?p ?y => ?x type ?r
      ?r allValuesFrom ?c, ?r onProperty ?p, ?x type ?r, ?x ?p ?y => ?y type ?c
      ?r hasValue ?y, ?r onProperty ?p, ?x type ?r => ?x ?p ?y
      ?r hasValue ?y, ?r onProperty ?p, ?x ?p ?y => ?x type ?r
      ?r maxCardinality 0, ?r onProperty ?p, ?x type ?r, ?x ?p ?y => false
      ?r maxCardinality 1, ?r onProperty ?p, ?x type ?r, ?x ?p ?y, ?x ?p ?z => ?y sameAs ?z
      ?r maxQualifiedCardinality 0, ?r onProperty ?p, ?r onClass ?c, ?x type ?r, ?x ?p ?y, ?y type ?c => false
      ?r maxQualifiedCardinality 0, ?r onProperty ?p, ?r onClass Thing, ?x type ?r, ?x ?p ?y => false
      ?r maxQualifiedCardinality 1, ?r onProperty ?p, ?r onClass ?c, ?x type ?r, ?x ?p ?y, ?y type ?c, ?x ?p ?z, ?z type ?c => ?y sameAs ?z
      ?r maxQualifiedCardinality 1, ?r onProperty ?p, ?r onClass Thing, ?x type ?r, ?x ?p ?y, ?x ?p ?z => ?y sameAs ?z
      ?c subClassOf ?d, ?x type ?c => ?x type ?d
      ?c equivalentClass ?d, ?x type ?c => ?x type ?d
      ?c equivalentClass ?d, ?x type ?d => ?x type ?c
      ?c disjointWith ?d, ?x type ?c, ?x type ?d => false
      ?c type Class => ?c subClassOf ?c, ?c equivalentClass ?c, ?c subClassOf Thing, Nothing subClassOf ?c
      ?c subClassOf ?d, ?d subClassOf ?e => ?c subClassOf ?e
      ?c equivalentClass ?d => ?c subClassOf ?d, ?d subClassOf ?c
      ?c subClassOf ?d, ?d subClassOf ?c => ?c equivalentClass ?d
      ?p type ObjectProperty => ?p subPropertyOf ?p, ?p equivalentProperty ?p
      ?p type DatatypeProperty => ?p subPropertyOf ?p, ?p equivalentProperty ?p
      ?p subPropertyOf ?q, ?q subPropertyOf ?r => ?p subPropertyOf ?r
      ?p equivalentProperty ?q => ?p subPropertyOf ?q, ?q subPropertyOf ?p
      ?p subPropertyOf ?q, ?q subPropertyOf ?p => ?p equivalentProperty ?q
      ?p domain ?c, ?c subClassOf ?d => ?p domain ?d
      ?q domain ?c, ?p subPropertyOf ?q => ?p domain ?c
      ?p range ?c, ?c subClassOf ?d => ?p range ?d
      ?q range ?c, ?p subPropertyOf ?q => ?p range ?c
      ?r hasValue ?y, ?r onProperty ?p, ?s hasValue ?y, ?s onProperty ?q, ?p subPropertyOf ?q => ?r subClassOf ?s
      ?r someValuesFrom ?c, ?r onProperty ?p, ?s someValuesFrom ?d, ?s onProperty ?p, ?c subClassOf ?d => ?r subClassOf ?s
      ?r someValuesFrom ?c, ?r onProperty ?p, ?s someValuesFrom ?c, ?s onProperty ?q, ?p subPropertyOf ?q => ?r subClassOf ?s
      ?r allValuesFrom ?c, ?r onProperty ?p, ?s allValuesFrom ?d, ?s onProperty ?p, ?c subClassOf ?d => ?r subClassOf ?s
      ?r allValuesFrom ?c, ?r onProperty ?p, ?s allValuesFrom ?c, ?s onProperty ?q, ?p subPropertyOf ?q => ?s subClassOf ?r
      """;

  /** The rules about lists, for the lists of two members that the random ontologies have. */
  private static final String LISTS =
      """
      ?c intersectionOf LIST, ?x type ?m, ?x type ?n => ?x type ?c
      ?c intersectionOf LIST, ?x type ?c => ?x type ?m, ?x type ?n
      ?c intersectionOf LIST => ?c subClassOf ?m, ?c subClassOf ?n
      ?c unionOf LIST, ?x type ?m => ?x type ?c
      ?c unionOf LIST, ?x type ?n => ?x type ?c
      ?c unionOf LIST => ?m subClassOf ?c, ?n subClassOf ?c
      ?c oneOf LIST => ?m type ?c, ?n type ?c
      ?p propertyChainAxiom LIST, ?x ?m ?y, ?y ?n ?z => ?x ?p ?z
      ?c hasKey LIST, ?x type ?c, ?x ?m ?u, ?x ?n ?v, ?y type ?c, ?y ?m ?u, ?y ?n ?v => ?x sameAs ?y
      ?a type AllDifferent, ?a members LIST, ?m sameAs ?n => false
      ?a type AllDisjointClasses, ?a members LIST, ?x type ?m, ?x type ?n => false
      ?a type AllDisjointProperties, ?a members LIST, ?x ?m ?y, ?x ?n ?y => false
      """;

  private static final List<String[][][]> RULES =
      (TABLES + LISTS.replace("LIST", "?i, ?i first ?m, ?i rest ?j, ?j first ?n, ?j rest nil"))
          .lines()
          .map(W3cRules::rule)
          .toList();

  private final Set<List<Value>> facts = new HashSet<>();
  private final Map<List<Value>, List<List<Value>>> index = new HashMap<>();
  private final Map<String, Value> constants = new HashMap<>();
  private boolean inconsistent;

  /**
   * Computes the closure.
   *
   * @param more a further rule: gives the triples that follow from the facts so far
   */
  W3cRules(Set<List<Value>> asserted, Function<Set<List<Value>>, List<List<Value>>> more) {
    Set<List<Value>> found = new HashSet<>(asserted);
    found.add(List.of(OWL.THING, RDF.TYPE, OWL.CLASS));
    found.add(List.of(OWL.NOTHING, RDF.TYPE, OWL.CLASS));
    found.addAll(identicalRestrictions(asserted));
    while (!facts.containsAll(found)) {
      found.forEach(this::add);
      found.clear();
      RULES.forEach(rule -> match(rule, 0, new HashMap<>(), found));
      found.addAll(more.apply(facts));
    }
  }

  Set<List<Value>> facts() {
    return facts;
  }

  boolean isInconsistent() {
    return inconsistent;
  }

  private static List<List<Value>> identicalRestrictions(Set<List<Value>> asserted) {
    Map<Value, Set<List<Value>>> own = new HashMap<>();
    asserted.forEach(
        triple ->
            own.computeIfAbsent(triple.get(0), key -> new HashSet<>()).add(triple.subList(1, 3)));
    List<Value> restrictions =
        asserted.stream()
            .filter(triple -> triple.get(0).isBNode() && triple.get(1).equals(OWL.ONPROPERTY))
            .map(triple -> triple.get(0))
            .toList();
    List<List<Value>> equivalences = new ArrayList<>();
    for (Value one : restrictions) {
      for (Value other : restrictions) {
        if (!one.equals(other) && own.get(one).equals(own.get(other))) {
          equivalences.add(List.of(one, OWL.EQUIVALENTCLASS, other));
        }
      }
    }
    return equivalences;
  }

  private void add(List<Value> fact) {
    if (facts.add(fact)) {
      for (List<Value> key : List.of(fact.subList(0, 2), fact.subList(1, 2), List.<Value>of())) {
        index.computeIfAbsent(key, unused -> new ArrayList<>()).add(fact);
      }
    }
  }

  private void match(
      String[][][] rule, int position, Map<String, Value> bound, Set<List<Value>> found) {
    if (position == rule[0].length) {
      for (String[] head : rule[1]) {
        if (head.length == 1) {
          inconsistent = true;
        } else {
          found.add(List.of(value(head[0], bound), value(head[1], bound), value(head[2], bound)));
        }
      }
      return;
    }
    String[] atom = rule[0][position];
    Value subject = value(atom[0], bound);
    Value predicate = value(atom[1], bound);
    List<Value> key =
        predicate == null
            ? List.of()
            : subject == null ? List.of(predicate) : List.of(subject, predicate);
    for (List<Value> fact : index.getOrDefault(key, List.of())) {
      List<String> fresh = new ArrayList<>(3);
      boolean fits = true;
      for (int i = 0; i < 3 && fits; i++) {
        Value known = value(atom[i], bound);
        if (known == null) {
          bound.put(atom[i], fact.get(i));
          fresh.add(atom[i]);
        }
        fits = known == null || known.equals(fact.get(i));
      }
      if (fits) {
        match(rule, position + 1, bound, found);
      }
      fresh.forEach(bound::remove);
    }
  }

  private Value value(String word, Map<String, Value> bound) {
    return word.startsWith("?")
        ? bound.get(word)
        : constants.computeIfAbsent(word, W3cRules::constant);
  }

  private static Value constant(String word) {
    return switch (word) {
      case "0", "1" -> Values.literal(word, XSD.NON_NEGATIVE_INTEGER);
      case "type", "first", "rest", "nil" -> Values.iri(RDF.NAMESPACE, word);
      case "subClassOf", "subPropertyOf", "domain", "range" -> Values.iri(RDFS.NAMESPACE, word);
      default -> Values.iri(OWL.NAMESPACE, word);
    };
  }

  /** The body and the head, each as atoms, each as words. */
  private static String[][][] rule(String line) {
    return Stream.of(line.split(" => "))
        .map(
            side ->
                Stream.of(side.split(", ")).map(atom -> atom.split(" ")).toArray(String[][]::new))
        .toArray(String[][][]::new);
  }
}
