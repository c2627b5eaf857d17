package io.dredge.translator.schema;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import io.dredge.translator.program.Fact;
import io.dredge.translator.unit.Ledger;
import io.dredge.translator.unit.Supply;
import io.dredge.translator.unit.Units;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/**
 * Blank-node restrictions whose own asserted triples are identical. They count as one class, for
 * which one of them stands.
 */
public final class Twins {

  /**
   * Parsers number blank nodes, so by this order a new twin seldom takes the place of an old one,
   * whose members would all be derived again.
   */
  private static final Comparator<Value> BY_NUMBER =
      Comparator.comparing(
          Value::stringValue,
          Comparator.<String, String>comparing(CharMatcher.inRange('0', '9')::trimTrailingFrom)
              .thenComparingInt(String::length)
              .thenComparing(Comparator.naturalOrder()));

  /**
   * A twin with its claim to stand for the others. A definition has the best, since it is what has
   * members, and a mere superclass the least.
   */
  private record Claim(int rank, Value node) {}

  private final Schema schema;

  /** For each twin, the one that stands for it; and the other way round. */
  private final Ledger<Value, Value> representatives;

  private final Ledger<Value, Value> represented;
  private final boolean none;

  private Twins(Schema schema, boolean none) {
    this.schema = schema;
    this.none = none;
    representatives = schema.units().ledger();
    represented = schema.units().ledger();
  }

  /** Each class stands for itself. */
  public static Twins none(Schema schema) {
    return new Twins(schema, true);
  }

  public static Twins declare(Schema schema) {
    Twins twins = new Twins(schema, false);
    Units units = schema.units();
    Ledger<Set<List<Value>>, Claim> byShape =
        units.ledger(Comparator.comparingInt(Claim::rank).thenComparing(Claim::node, BY_NUMBER));
    Ledger<Set<List<Value>>, Value> least = units.ledger();
    schema.eachAsserted(
        OWL.ONPROPERTY,
        on -> {
          if (on.subject().isBNode()) {
            byShape.enter(
                twins.ownTriples(on.subject()).stream()
                    .map(fact -> List.of(fact.predicate(), fact.object()))
                    .collect(ImmutableSet.toImmutableSet()),
                twins.claim(on.subject()));
          }
        });
    // The step between keeps a new twin from touching the others, unless it is the least.
    units.each(
        byShape.keys(), shape -> least.enter(shape, byShape.first(shape).orElseThrow().node()));
    units.each(
        byShape.entries(),
        entry -> {
          Value first = least.first(entry.getKey()).orElseThrow();
          Value node = entry.getValue().node();
          if (!first.equals(node)) {
            twins.representatives.enter(node, first);
            twins.represented.enter(first, node);
          }
        });
    return twins;
  }

  /** The class that stands for this one, which is itself unless a twin does. */
  public Value representative(Value type) {
    return none || !type.isBNode() ? type : representatives.first(type).orElse(type);
  }

  /** The same, for a reader that follows the {@link #pairs}. */
  public Value peekRepresentative(Value type) {
    return type.isBNode()
        ? requireNonNullElse(Iterables.getFirst(representatives.peek(type), null), type)
        : type;
  }

  /** A class and all that it stands for, for such a reader. */
  public Set<Value> peekNames(Value type) {
    return Sets.union(represented.peek(type), Set.of(type));
  }

  /** Each restriction that another stands for, with that other. */
  public Supply<Map.Entry<Value, Value>> pairs() {
    return representatives.entries();
  }

  /** The triples that show a restriction to be the twin of its representative. */
  public Axiom evidence(Value twin) {
    return Axiom.of(
        Stream.of(twin, representative(twin)).flatMap(node -> ownTriples(node).stream()).toList());
  }

  /** The triples, and the evidence for each twin in them, without which a proof has a gap. */
  public List<List<Value>> withEvidence(List<List<Value>> triples) {
    Set<Value> found = new LinkedHashSet<>();
    for (List<Value> triple : triples) {
      for (Value term : triple) {
        if (!representative(term).equals(term)) {
          found.add(term);
        }
      }
    }
    return found.isEmpty()
        ? triples
        : Stream.concat(
                triples.stream(), found.stream().flatMap(twin -> evidence(twin).cited().stream()))
            .distinct()
            .toList();
  }

  private Claim claim(Value node) {
    Value use = schema.useOf(node).map(Fact::predicate).orElse(RDF.FIRST);
    return new Claim(
        use.equals(OWL.EQUIVALENTCLASS) ? 0 : use.equals(RDFS.SUBCLASSOF) ? 2 : 1, node);
  }

  private List<Fact> ownTriples(Value node) {
    return schema.asserted(node, null, null);
  }
}
