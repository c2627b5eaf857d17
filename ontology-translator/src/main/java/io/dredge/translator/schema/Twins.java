package io.dredge.translator.schema;

import io.dredge.translator.program.Fact;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;

/**
 * Blank-node restrictions whose own asserted triples are identical. They count as one class, for
 * which the least of them stands.
 */
public final class Twins {
  public static final Twins NONE = new Twins();

  private final Map<Value, Value> representatives = new LinkedHashMap<>();
  private final Map<Value, List<Fact>> ownTriples = new HashMap<>();

  private Twins() {}

  public static Twins read(Schema schema) {
    Twins twins = new Twins();
    Map<Set<List<Value>>, Value> firstWith = new HashMap<>();
    for (Fact on : schema.asserted(OWL.ONPROPERTY)) {
      Value node = on.subject();
      if (node.isBNode()) {
        List<Fact> own = Schema.sorted(schema.facts().assertedAbout(node));
        twins.ownTriples.put(node, own);
        Set<List<Value>> shape =
            own.stream().map(fact -> fact.terms().subList(1, 3)).collect(Collectors.toSet());
        Value first = firstWith.computeIfAbsent(shape, key -> node);
        if (!first.equals(node)) {
          twins.representatives.put(node, first);
        }
      }
    }
    return twins;
  }

  /** The class that stands for this one, which is itself unless it has a lesser twin. */
  public Value representative(Value type) {
    return representatives.getOrDefault(type, type);
  }

  /** Gives each restriction that another stands for, and that other. */
  public void forEach(BiConsumer<Value, Value> action) {
    representatives.forEach(action);
  }

  /** The triples that show a restriction to be the twin of its representative. */
  public Axiom evidence(Value twin) {
    return Axiom.of(
        Stream.of(twin, representative(twin))
            .flatMap(node -> ownTriples.getOrDefault(node, List.of()).stream())
            .toList());
  }

  /** The triples, and the evidence for each twin in them, without which a proof has a gap. */
  public List<List<Value>> withEvidence(List<List<Value>> triples) {
    if (representatives.isEmpty()) {
      return triples;
    }
    Stream<List<Value>> evidence =
        triples.stream()
            .flatMap(List::stream)
            .filter(representatives::containsKey)
            .distinct()
            .flatMap(twin -> evidence(twin).cited().stream());
    return Stream.concat(triples.stream(), evidence).distinct().toList();
  }
}
