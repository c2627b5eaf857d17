package io.dredge.translator.schema;

import io.dredge.translator.program.Fact;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;

/**
 * Blank-node restrictions whose own asserted triples are identical. They count as one class, for
 * which the least of them stands.
 */
public final class Twins {
  public static final Twins NONE = new Twins(Map.of());

  private final Map<Value, Value> representatives;

  private Twins(Map<Value, Value> representatives) {
    this.representatives = representatives;
  }

  public static Twins read(Schema schema) {
    Map<Set<List<Value>>, Value> firstWith = new HashMap<>();
    Map<Value, Value> representatives = new LinkedHashMap<>();
    for (Fact on : schema.asserted(OWL.ONPROPERTY)) {
      Value node = on.subject();
      if (node.isBNode()) {
        Set<List<Value>> own = new HashSet<>();
        for (Fact fact : schema.facts().triples(node, null, null)) {
          if (fact.asserted()) {
            own.add(List.of(fact.predicate(), fact.object()));
          }
        }
        Value first = firstWith.computeIfAbsent(own, key -> node);
        if (!first.equals(node)) {
          representatives.put(node, first);
        }
      }
    }
    return new Twins(representatives);
  }

  /** The class that stands for this one, which is itself unless it has a lesser twin. */
  public Value representative(Value type) {
    return representatives.getOrDefault(type, type);
  }

  /** Gives each restriction that another stands for, and that other. */
  public void forEach(BiConsumer<Value, Value> action) {
    representatives.forEach(action);
  }
}
