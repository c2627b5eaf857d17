package io.dredge.sail;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.BNode;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** Whether two sets of quads differ only in their labels. RDF4J's test takes each graph alone. */
final class Isomorphism {
  private final Set<List<@Nullable Value>> left;
  private final Set<List<@Nullable Value>> right;

  private Isomorphism(Collection<Statement> left, Collection<Statement> right) {
    this.left = quads(left);
    this.right = quads(right);
  }

  static boolean holds(Collection<Statement> left, Collection<Statement> right) {
    Isomorphism both = new Isomorphism(left, right);
    return both.extend(uniform(both.left), uniform(both.right));
  }

  /**
   * Refines the colours, and then tries each partner for a node whose colour is not yet its own.
   */
  private boolean extend(Map<Value, Long> leftStart, Map<Value, Long> rightStart) {
    Map<Value, Long> ours = refined(left, leftStart);
    Map<Value, Long> theirs = refined(right, rightStart);
    Multiset<Long> colours = HashMultiset.create(ours.values());
    if (!colours.equals(HashMultiset.create(theirs.values()))) {
      return false;
    }
    for (Value node : ours.keySet()) {
      long colour = ours.get(node);
      if (colours.count(colour) > 1) {
        return theirs.keySet().stream()
            .filter(other -> theirs.get(other) == colour)
            .anyMatch(other -> extend(marked(ours, node), marked(theirs, other)));
      }
    }
    return coloured(left, ours).equals(coloured(right, theirs));
  }

  private static Map<Value, Long> refined(
      Set<List<@Nullable Value>> quads, Map<Value, Long> start) {
    Map<Value, Long> colours = start;
    while (true) {
      Map<Value, Long> next = new LinkedHashMap<>(colours);
      for (List<@Nullable Value> quad : quads) {
        long hash = 0;
        for (Value term : quad) {
          hash =
              HashCommon.murmurHash3(
                  hash + colours.getOrDefault(term, (long) Objects.hashCode(term)) + 1);
        }
        for (int column = 0; column < quad.size(); column++) {
          long seen = HashCommon.murmurHash3(hash + column);
          next.computeIfPresent(quad.get(column), (node, sum) -> sum + seen);
        }
      }
      if (Set.copyOf(next.values()).size() == Set.copyOf(colours.values()).size()) {
        return next;
      }
      colours = next;
    }
  }

  private static Map<Value, Long> marked(Map<Value, Long> colours, Value node) {
    Map<Value, Long> marked = new LinkedHashMap<>(colours);
    marked.merge(node, 1L, Long::sum);
    return marked;
  }

  private static Set<List<String>> coloured(
      Set<List<@Nullable Value>> quads, Map<Value, Long> colours) {
    return quads.stream()
        .map(
            quad ->
                quad.stream()
                    .map(term -> String.valueOf(term instanceof BNode ? colours.get(term) : term))
                    .toList())
        .collect(Collectors.toSet());
  }

  private static Map<Value, Long> uniform(Set<List<@Nullable Value>> quads) {
    Map<Value, Long> colours = new LinkedHashMap<>();
    quads.stream()
        .flatMap(List::stream)
        .filter(BNode.class::isInstance)
        .forEach(node -> colours.put(node, 0L));
    return colours;
  }

  private static Set<List<@Nullable Value>> quads(Collection<Statement> statements) {
    return statements.stream()
        .map(
            each ->
                Arrays.<@Nullable Value>asList(
                    each.getSubject(), each.getPredicate(), each.getObject(), each.getContext()))
        .collect(Collectors.toSet());
  }
}
