package io.dredge.translator.schema;

import com.google.common.collect.ImmutableSet;
import io.dredge.translator.program.Fact;
import io.dredge.translator.program.Question;
import io.dredge.translator.unit.Ledger;
import io.dredge.translator.unit.Supply;
import io.dredge.translator.unit.Units;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.jspecify.annotations.Nullable;

/**
 * The facts as a unit reads them, in a fixed order. A unit that reads all triples of a predicate is
 * run again for each of them, so only the analyses that are global do.
 */
public final class Schema {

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

  private static final Comparator<Fact> ORDER =
      Comparator.comparing(Fact::subject, Terms.ORDER)
          .thenComparing(Fact::predicate, Terms.ORDER)
          .thenComparing(Fact::object, Terms.ORDER);

  /** The predicates that the triples of an expression have. Data does not use them. */
  private static final Set<IRI> DESCRIBING =
      ImmutableSet.<IRI>builder()
          .addAll(DEFINING)
          .add(
              OWL.SOMEVALUESFROM,
              OWL.ALLVALUESFROM,
              OWL.HASVALUE,
              OWL.HASSELF,
              OWL.ONCLASS,
              OWL.ONDATARANGE,
              OWL.MINCARDINALITY,
              OWL.MAXCARDINALITY,
              OWL.CARDINALITY,
              OWL.MINQUALIFIEDCARDINALITY,
              OWL.MAXQUALIFIEDCARDINALITY,
              OWL.QUALIFIEDCARDINALITY)
          .build();

  /** The predicates, other than those of lists, by which an axiom has an expression as a part. */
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
          OWL.UNIONOF);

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

  private final Units units;
  private final Warnings warnings;

  /**
   * The triples of each expression, so that a unit watches one thing and not one for each
   * predicate.
   */
  private final Ledger<Value, Fact> descriptions;

  /** The asserted triples that mention each blank node. */
  private final Ledger<Value, Fact> mentions;

  public Schema(Units units, Warnings warnings) {
    this.units = units;
    this.warnings = warnings;
    descriptions = units.ledger();
    mentions =
        units.ledger(
            Comparator.<Fact>comparingInt(fact -> MENTIONS.indexOf(fact.predicate()))
                .thenComparing(ORDER));
  }

  /** Starts to follow class expressions, which a ruleset without them need not. */
  public void followExpressions() {
    for (IRI predicate : DESCRIBING) {
      units
          .facts(Question.triples(null, predicate, null))
          .open((fact, present) -> descriptions.set(fact.subject(), fact, present));
    }
    for (IRI predicate : MENTIONS) {
      assertedOf(predicate)
          .open(
              (fact, present) -> {
                if (fact.asserted() && fact.object().isBNode()) {
                  mentions.set(fact.object(), fact, present);
                }
              });
    }
  }

  public Units units() {
    return units;
  }

  public Warnings warnings() {
    return warnings;
  }

  /** Declares a unit for each triple of a predicate that only axioms use. */
  public void each(IRI predicate, Consumer<Fact> function) {
    units.each(units.facts(Question.triples(null, predicate, null)), function);
  }

  /** The same for the asserted ones. */
  public void eachAsserted(IRI predicate, Consumer<Fact> function) {
    units.each(assertedOf(predicate), function);
  }

  /** The same for the {@code rdf:type} triples of a class of the vocabulary. */
  public void eachTyped(IRI type, Consumer<Fact> function) {
    units.each(units.facts(Question.triples(null, RDF.TYPE, type)), function);
  }

  /** The same for the well-formed lists that are objects of the predicate. */
  public void eachList(IRI predicate, Consumer<Listing> function) {
    each(predicate, link -> list(link).forEach(function));
  }

  /** The same for the lists of the axioms of a class such as {@code owl:AllDifferent}. */
  public void eachList(IRI type, IRI predicate, Consumer<Listing> function) {
    eachTyped(type, typed -> listsOf(typed, predicate).forEach(function));
  }

  /** The same for each term that has a triple of a class expression. */
  public void eachExpression(Consumer<Value> function) {
    units.each(descriptions.keys(), function);
  }

  public Supply<Fact> assertedOf(IRI predicate) {
    return units.facts(Question.triples(null, predicate, null).asserted());
  }

  /** All asserted triples of a predicate. */
  public List<Fact> asserted(IRI predicate) {
    return asserted(null, predicate, null);
  }

  public List<Fact> asserted(
      @Nullable Value subject, @Nullable Value predicate, @Nullable Value object) {
    return sorted(units.ask(Question.triples(subject, predicate, object).asserted()));
  }

  /** The triples that match a pattern. */
  public List<Fact> match(
      @Nullable Value subject, @Nullable Value predicate, @Nullable Value object) {
    return sorted(units.ask(Question.triples(subject, predicate, object)));
  }

  /** The triples that have this subject and predicate. */
  public List<Fact> about(Value subject, IRI predicate) {
    if (!DESCRIBING.contains(predicate)) {
      return match(subject, predicate, null);
    }
    List<Fact> found = new ArrayList<>(1);
    for (Fact fact : descriptions.get(subject)) {
      if (predicate.equals(fact.predicate())) {
        found.add(fact);
      }
    }
    return sorted(found);
  }

  /** All {@code rdf:type} triples of a class of the vocabulary. */
  public List<Fact> typed(IRI type) {
    return match(null, RDF.TYPE, type);
  }

  /** All well-formed lists that are objects of the predicate. */
  public List<Listing> lists(IRI predicate) {
    return match(null, predicate, null).stream().flatMap(link -> list(link).stream()).toList();
  }

  /** All lists of the axioms of a class such as {@code owl:AllDifferent}. */
  public List<Listing> lists(IRI type, IRI predicate) {
    return typed(type).stream().flatMap(typed -> listsOf(typed, predicate).stream()).toList();
  }

  /** The readings of the list that a triple points at: none, with a warning, if it is broken. */
  public List<Listing> list(Fact link) {
    return new ListReader(
            this,
            link,
            fault ->
                warnings.add(
                    "An axiom is ignored because its list " + fault,
                    Terms.show(link.predicate()) + " of " + describe(link.subject())))
        .read();
  }

  /** The same with no warning, for an axiom that is ignored anyway. */
  public List<Listing> listQuietly(Fact link) {
    return new ListReader(this, link, fault -> {}).read();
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
  public String sketch(Value node) {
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
    warn(Problem.of(problem), axiom);
  }

  public void warn(Problem problem, Fact axiom) {
    warnings.add(problem, axiom.terms().toString(), sketch(axiom));
  }

  /** The subject of an asserted axiom, expression or list that has the blank node as a part. */
  public Optional<Value> mentionOf(Value node) {
    return useOf(node)
        .or(() -> asserted(null, RDF.FIRST, node).stream().findFirst())
        .or(() -> asserted(null, RDF.REST, node).stream().findFirst())
        .map(Fact::subject);
  }

  /** The first asserted triple, outside of lists, that has the blank node as a part. */
  Optional<Fact> useOf(Value node) {
    return mentions.first(node);
  }

  private List<Listing> listsOf(Fact typed, IRI predicate) {
    List<Listing> lists = new ArrayList<>();
    for (Fact link : about(typed.subject(), predicate)) {
      for (Listing list : list(link)) {
        lists.add(new Listing(link, list.cells(), Axiom.of(typed).and(list.axiom())));
      }
    }
    return lists;
  }

  private static List<Fact> sorted(List<Fact> facts) {
    return facts.size() < 2 ? facts : facts.stream().sorted(ORDER).toList();
  }
}
