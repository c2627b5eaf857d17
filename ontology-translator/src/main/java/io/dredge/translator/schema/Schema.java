package io.dredge.translator.schema;

import io.dredge.translator.program.Fact;
import io.dredge.translator.program.Facts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.jspecify.annotations.Nullable;

/** The facts, read in a fixed order and at most once for each question. */
public final class Schema {
  private static final Comparator<Fact> ORDER =
      Comparator.comparing(Fact::subject, Terms.ORDER)
          .thenComparing(Fact::predicate, Terms.ORDER)
          .thenComparing(Fact::object, Terms.ORDER);

  /** The predicates by which an axiom or a class expression mentions a class expression. */
  private static final List<IRI> MENTIONS =
      List.of(
          RDFS.SUBCLASSOF,
          OWL.EQUIVALENTCLASS,
          OWL.DISJOINTWITH,
          RDFS.DOMAIN,
          RDFS.RANGE,
          OWL.SOMEVALUESFROM,
          OWL.ALLVALUESFROM,
          OWL.ONCLASS,
          OWL.COMPLEMENTOF,
          OWL.INTERSECTIONOF,
          OWL.UNIONOF,
          RDF.FIRST,
          RDF.REST);

  /** The predicates that make their subject a class expression or a data range. */
  public static final List<IRI> DEFINING =
      List.of(
          OWL.ONPROPERTY,
          OWL.INTERSECTIONOF,
          OWL.UNIONOF,
          OWL.COMPLEMENTOF,
          OWL.ONEOF,
          OWL.WITHRESTRICTIONS,
          OWL.DATATYPECOMPLEMENTOF,
          OWL.ONPROPERTIES);

  private static final List<IRI> SKETCHED =
      Stream.concat(
              DEFINING.stream(),
              Stream.of(
                  OWL.SOMEVALUESFROM,
                  OWL.ALLVALUESFROM,
                  OWL.HASVALUE,
                  OWL.ONCLASS,
                  OWL.MINCARDINALITY,
                  OWL.MAXCARDINALITY,
                  OWL.CARDINALITY))
          .toList();

  private static final int FURTHEST_OWNER = 64;

  private final Facts facts;
  private final Warnings warnings = new Warnings();
  private final Map<Value, List<Fact>> byPredicate = new HashMap<>();
  private final Map<Value, List<Fact>> assertedByPredicate = new HashMap<>();
  private final Map<Value, List<Fact>> unordered = new HashMap<>();
  private final Map<Value, Map<Value, List<Fact>>> bySubject = new HashMap<>();
  private final Map<Value, List<Listing>> listings = new HashMap<>();

  public Schema(Facts facts) {
    this.facts = facts;
  }

  public Facts facts() {
    return facts;
  }

  public Warnings warnings() {
    return warnings;
  }

  /** All triples of a predicate that only axioms use. */
  public List<Fact> all(IRI predicate) {
    return byPredicate.computeIfAbsent(predicate, key -> sorted(unordered(predicate)));
  }

  /** The asserted ones among {@link #all}. */
  public List<Fact> asserted(IRI predicate) {
    return assertedByPredicate.computeIfAbsent(
        predicate, key -> sorted(unordered(predicate).stream().filter(Fact::asserted).toList()));
  }

  /** As {@link #all}, without the cost of sorting a closure. */
  public List<Fact> unordered(IRI predicate) {
    return unordered.computeIfAbsent(predicate, key -> facts.triples(null, predicate, null));
  }

  /** The triples among {@link #all} that have this subject. */
  public List<Fact> about(Value subject, IRI predicate) {
    return bySubject
        .computeIfAbsent(
            predicate, key -> all(predicate).stream().collect(Collectors.groupingBy(Fact::subject)))
        .getOrDefault(subject, List.of());
  }

  /** The triples that match a pattern. For predicates that data uses too. */
  public List<Fact> match(
      @Nullable Value subject, @Nullable Value predicate, @Nullable Value object) {
    return sorted(facts.triples(subject, predicate, object));
  }

  /** The {@code rdf:type} triples of a class of the vocabulary. */
  public List<Fact> typed(IRI type) {
    return match(null, RDF.TYPE, type);
  }

  /** The well-formed lists that are objects of the predicate. Each other one gives a warning. */
  public List<Listing> lists(IRI predicate) {
    return listings.computeIfAbsent(
        predicate, key -> all(predicate).stream().flatMap(link -> list(link).stream()).toList());
  }

  /** The lists of the axioms of a class such as {@code owl:AllDifferent}. */
  public List<Listing> lists(IRI type, IRI predicate) {
    List<Listing> lists = new ArrayList<>();
    for (Fact typed : typed(type)) {
      for (Fact link : about(typed.subject(), predicate)) {
        for (Listing list : list(link)) {
          lists.add(new Listing(link, list.cells(), Axiom.of(typed).and(list.axiom())));
        }
      }
    }
    return lists;
  }

  /** The readings of the list that a triple points at: none, with a warning, if it is broken. */
  public List<Listing> list(Fact link) {
    return new ListReader(this, link).read();
  }

  /** Names a term for a message. A blank node is named after the axiom that it is part of. */
  public String describe(Value term) {
    Value owner = term;
    for (int step = 0; step < FURTHEST_OWNER && owner.isBNode(); step++) {
      Optional<Value> next = mentionOf(owner);
      if (next.isEmpty()) {
        break;
      }
      owner = next.get();
    }
    return owner.isBNode() || owner.equals(term)
        ? Terms.show(term)
        : Terms.show(term) + " in an axiom about " + Terms.show(owner);
  }

  /** Names an axiom for a message, by its main triple. */
  public String sketch(Fact axiom) {
    return sketch(axiom.subject())
        + " "
        + Terms.show(axiom.predicate())
        + " "
        + sketch(axiom.object());
  }

  /** A name, or enough of a class expression to find it by. */
  private String sketch(Value node) {
    if (!node.isBNode()) {
      return Terms.show(node);
    }
    StringBuilder sketch = new StringBuilder("[");
    for (IRI predicate : SKETCHED) {
      for (Fact fact : about(node, predicate)) {
        if (fact.asserted()) {
          sketch
              .append(sketch.length() == 1 ? " " : ", ")
              .append(Terms.show(predicate))
              .append(' ');
          sketch.append(fact.object().isBNode() ? "..." : Terms.show(fact.object()));
        }
      }
    }
    return sketch.length() == 1 ? "..." : sketch + " ]";
  }

  /** Notes that an axiom has a problem. See {@link Warnings#add}. */
  public void warn(String problem, Fact axiom) {
    warnings.add(problem, axiom.terms(), sketch(axiom));
  }

  /** The subject of an asserted axiom, expression or list that has the node as a part. */
  public Optional<Value> mentionOf(Value node) {
    return MENTIONS.stream()
        .flatMap(predicate -> match(null, predicate, node).stream())
        .filter(Fact::asserted)
        .map(Fact::subject)
        .findFirst();
  }

  public static List<Fact> sorted(List<Fact> facts) {
    return facts.size() < 2 ? facts : facts.stream().sorted(ORDER).toList();
  }
}
