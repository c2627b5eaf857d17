package io.dredge.translator.bound;

import io.dredge.translator.datatype.DataValues;
import io.dredge.translator.owlapi.AxiomParser;
import io.dredge.translator.owlapi.UnreadableAxiomException;
import io.dredge.translator.program.Fact;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Listing;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Terms;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.jspecify.annotations.Nullable;

/**
 * Collects the asserted triples of one axiom in the form that OWL API reads: expressions as trees
 * of blank nodes, and a declaration for each term whose kind is known.
 */
final class AxiomGraph {
  static final int MOST_TRIPLES = 100_000;
  static final int DEEPEST = 100;

  /** Cardinalities above this are passed on as this, which no translation can tell from them. */
  private static final int LARGEST_CARDINALITY = 1_000_000_000;

  private static final List<IRI> CARDINALITIES =
      List.of(
          OWL.MINCARDINALITY,
          OWL.MAXCARDINALITY,
          OWL.CARDINALITY,
          OWL.MINQUALIFIEDCARDINALITY,
          OWL.MAXQUALIFIEDCARDINALITY,
          OWL.QUALIFIEDCARDINALITY);
  private static final List<IRI> EXPRESSIONS =
      List.of(
          OWL.SOMEVALUESFROM,
          OWL.ALLVALUESFROM,
          OWL.ONCLASS,
          OWL.ONDATARANGE,
          OWL.COMPLEMENTOF,
          OWL.DATATYPECOMPLEMENTOF,
          OWL.ONDATATYPE);
  private static final List<IRI> OBJECT_PROPERTIES =
      List.of(
          OWL.OBJECTPROPERTY,
          OWL.TRANSITIVEPROPERTY,
          OWL.SYMMETRICPROPERTY,
          OWL.ASYMMETRICPROPERTY,
          OWL.REFLEXIVEPROPERTY,
          OWL.IRREFLEXIVEPROPERTY);

  private final Schema schema;
  private final Set<List<Value>> triples = new LinkedHashSet<>();
  private final Set<List<Value>> declarations = new LinkedHashSet<>();
  private final Set<List<Value>> read = new LinkedHashSet<>();
  private int nodes;

  AxiomGraph(Schema schema) {
    this.schema = schema;
  }

  /** Declarations come first, because OWL API reads some triples as they arrive. */
  List<List<Value>> triples() {
    return Stream.concat(declarations.stream(), triples.stream()).toList();
  }

  /** The store's own triples that went into it, after the axiom's main one. */
  Axiom axiom(Axiom main) {
    return new Axiom(
        Stream.concat(main.cited().stream(), read.stream()).distinct().toList(), List.of());
  }

  void cite(Axiom part) {
    read.addAll(part.cited());
  }

  void add(Value subject, IRI predicate, Value object) {
    triples.add(List.of(subject, predicate, object));
    if (triples.size() > MOST_TRIPLES) {
      throw new UnreadableAxiomException("an axiom has more than " + MOST_TRIPLES + " triples");
    }
  }

  /** A class that is not looked into, though it may be a blank node. */
  Value opaque(Value type) {
    return declare(AxiomParser.nameOf(type), OWL.CLASS);
  }

  /** A class or data range: its name, or the root of a copy of its triples. */
  Value expression(Value node) {
    return expression(node, 0);
  }

  /** A copy of the triples that define a class, even one that has a name. */
  Value definition(Value node, List<IRI> predicates) {
    return copy(node, predicates, 0);
  }

  /**
   * A property or an inverse.
   *
   * @param filler a class, data range or value that tells its kind if it is not declared
   */
  Value property(Value node, @Nullable Value filler) {
    if (node.isBNode()) {
      Value copy = fresh();
      for (Fact inverse : asserted(node, OWL.INVERSEOF)) {
        add(copy, OWL.INVERSEOF, declare(inverse.object(), OWL.OBJECTPROPERTY));
      }
      return copy;
    }
    if (is(node, OWL.DATATYPEPROPERTY)) {
      return declare(node, OWL.DATATYPEPROPERTY);
    }
    boolean relatesIndividuals =
        OBJECT_PROPERTIES.stream().anyMatch(kind -> is(node, kind))
            || !asserted(node, OWL.INVERSEOF).isEmpty();
    if (relatesIndividuals) {
      return declare(node, OWL.OBJECTPROPERTY);
    }
    if (filler == null) {
      throw new UnreadableAxiomException(
          "an axiom cannot be read without the declaration of a property as owl:ObjectProperty or owl:DatatypeProperty");
    }
    return declare(
        node,
        filler.isLiteral() || isDataRange(filler) ? OWL.DATATYPEPROPERTY : OWL.OBJECTPROPERTY);
  }

  /** A copy of the list that the triple points at, each member replaced. */
  Value list(Fact link, UnaryOperator<Value> member) {
    Listing listing =
        schema.list(link).stream()
            .filter(each -> each.axiom().isAsserted())
            .findFirst()
            .orElseThrow(() -> new UnreadableAxiomException("an axiom has a broken list"));
    cite(listing.axiom());
    Value rest = RDF.NIL;
    for (Value each : listing.members()) {
      Value cell = fresh();
      add(cell, RDF.FIRST, member.apply(each));
      add(cell, RDF.REST, rest);
      rest = cell;
    }
    return rest;
  }

  Value fresh() {
    return SimpleValueFactory.getInstance().createBNode("n" + nodes++);
  }

  boolean isDataRange(Value node) {
    return (node.isIRI() && node.stringValue().startsWith(XSD.NAMESPACE))
        || DataValues.isKnown(node)
        || node.equals(RDF.LANGSTRING)
        || is(node, RDFS.DATATYPE)
        || is(node, OWL.DATARANGE)
        || !asserted(node, OWL.WITHRESTRICTIONS).isEmpty()
        || !asserted(node, OWL.DATATYPECOMPLEMENTOF).isEmpty();
  }

  boolean is(Value node, IRI type) {
    return !note(schema.match(node, RDF.TYPE, type)).isEmpty();
  }

  private Value expression(Value node, int depth) {
    if (depth > DEEPEST) {
      throw new UnreadableAxiomException(
          "an expression contains itself or is nested more than " + DEEPEST + " deep");
    }
    if (node.isBNode()) {
      return copy(node, Schema.DEFINING, depth);
    }
    if (node.isLiteral()) {
      throw new UnreadableAxiomException("an axiom has a literal in place of a class");
    }
    if (!isDataRange(node)) {
      return declare(node, OWL.CLASS);
    }
    for (Fact definition : asserted(node, OWL.EQUIVALENTCLASS)) {
      if (!Terms.isStandard(node)) {
        return expression(definition.object(), depth + 1);
      }
    }
    return declare(node, RDFS.DATATYPE);
  }

  private Value copy(Value node, List<IRI> defining, int depth) {
    Value copy = fresh();
    UnaryOperator<Value> nested = each -> expression(each, depth + 1);
    List<Fact> found =
        defining.stream().flatMap(predicate -> asserted(node, predicate).stream()).toList();
    if (found.isEmpty()) {
      return opaque(node);
    }
    if (found.size() > 1) {
      throw new UnreadableAxiomException("an expression is defined in more than one way");
    }
    Fact fact = found.get(0);
    IRI predicate = (IRI) fact.predicate();
    Value kind = isDataRange(node) ? RDFS.DATATYPE : OWL.CLASS;
    if (predicate.equals(OWL.ONPROPERTY)) {
      kind = OWL.RESTRICTION;
      copyConstraint(node, copy);
      add(copy, predicate, property(fact.object(), fillerOf(node)));
    } else if (predicate.equals(OWL.ONEOF)) {
      kind = enumerates(fact);
      add(copy, predicate, list(fact, AxiomParser::nameOf));
    } else if (predicate.equals(OWL.WITHRESTRICTIONS)) {
      kind = RDFS.DATATYPE;
      requireOne(node, OWL.ONDATATYPE);
      add(copy, predicate, list(fact, this::facet));
    } else if (predicate.equals(OWL.INTERSECTIONOF) || predicate.equals(OWL.UNIONOF)) {
      add(copy, predicate, list(fact, nested));
    } else if (predicate.equals(OWL.ONPROPERTIES)) {
      throw new UnreadableAxiomException("a restriction is on several properties");
    }
    for (IRI part : EXPRESSIONS) {
      if (part.equals(predicate) || !Schema.DEFINING.contains(part)) {
        asserted(node, part).forEach(each -> add(copy, part, nested.apply(each.object())));
      }
    }
    return declare(copy, kind);
  }

  private @Nullable Value fillerOf(Value restriction) {
    if (!asserted(restriction, OWL.HASSELF).isEmpty()) {
      return OWL.THING;
    }
    return Stream.of(
            OWL.SOMEVALUESFROM, OWL.ALLVALUESFROM, OWL.HASVALUE, OWL.ONCLASS, OWL.ONDATARANGE)
        .flatMap(predicate -> asserted(restriction, predicate).stream())
        .map(Fact::object)
        .findFirst()
        .orElse(null);
  }

  private void copyConstraint(Value node, Value copy) {
    int constraints =
        asserted(node, OWL.SOMEVALUESFROM).size() + asserted(node, OWL.ALLVALUESFROM).size();
    for (IRI predicate : List.of(OWL.HASVALUE, OWL.HASSELF)) {
      for (Fact fact : asserted(node, predicate)) {
        constraints++;
        add(copy, predicate, AxiomParser.nameOf(fact.object()));
      }
    }
    for (IRI predicate : CARDINALITIES) {
      for (Fact fact : asserted(node, predicate)) {
        constraints++;
        if (predicate.getLocalName().endsWith("ualifiedCardinality")) {
          requireOne(node, OWL.ONCLASS, OWL.ONDATARANGE);
        }
        int count =
            DataValues.cardinality(fact.object())
                .orElseThrow(
                    () ->
                        new UnreadableAxiomException(
                            "a cardinality is not a non-negative integer"));
        add(
            copy,
            predicate,
            Values.literal(
                String.valueOf(Math.min(count, LARGEST_CARDINALITY)), XSD.NON_NEGATIVE_INTEGER));
      }
    }
    if (constraints != 1) {
      throw new UnreadableAxiomException("a restriction has no constraint, or more than one");
    }
  }

  private Value facet(Value node) {
    List<Fact> own =
        note(schema.asserted(node, null, null)).stream()
            .filter(fact -> fact.object().isLiteral())
            .toList();
    if (own.size() != 1 || !Terms.isStandard(own.get(0).predicate())) {
      throw new UnreadableAxiomException("a datatype has a malformed facet");
    }
    Value copy = fresh();
    add(copy, (IRI) own.get(0).predicate(), own.get(0).object());
    return copy;
  }

  /** Whether an {@code owl:oneOf} makes a class or a datatype. */
  private IRI enumerates(Fact link) {
    Set<IRI> kinds = new HashSet<>();
    schema
        .list(link)
        .forEach(
            list ->
                list.members()
                    .forEach(each -> kinds.add(each.isLiteral() ? RDFS.DATATYPE : OWL.CLASS)));
    if (kinds.size() > 1) {
      throw new UnreadableAxiomException("an enumeration mixes individuals and literals");
    }
    return kinds.contains(RDFS.DATATYPE) ? RDFS.DATATYPE : OWL.CLASS;
  }

  private void requireOne(Value node, IRI... predicates) {
    if (Stream.of(predicates).mapToInt(predicate -> asserted(node, predicate).size()).sum() != 1) {
      throw new UnreadableAxiomException(
          "an expression does not have exactly one " + Terms.show(predicates[0]));
    }
  }

  private Value declare(Value term, Value kind) {
    declarations.add(List.of(term, RDF.TYPE, kind));
    return term;
  }

  private List<Fact> asserted(Value node, IRI predicate) {
    return note(schema.about(node, predicate));
  }

  private List<Fact> note(List<Fact> facts) {
    List<Fact> asserted = facts.stream().filter(Fact::asserted).toList();
    asserted.forEach(fact -> read.add(fact.terms()));
    return asserted;
  }
}
