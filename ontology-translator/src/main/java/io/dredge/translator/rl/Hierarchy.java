package io.dredge.translator.rl;

import io.dredge.store.control.Cancellation;
import io.dredge.translator.program.Fact;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Schema;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;

/**
 * The edges between classes, or between properties, that follow from asserted triples alone. An
 * inferred triple that a path here accounts for needs no rule of its own.
 */
public final class Hierarchy {
  /** A direct edge, and the W3C rule that moves instances along it. */
  record Edge(Value sub, Value sup, String rule, Axiom axiom) {}

  private final Map<Value, Map<Value, Edge>> above = new LinkedHashMap<>();

  /** Returns whether the edge is new. */
  boolean add(Edge edge) {
    Cancellation.check();
    return above
            .computeIfAbsent(edge.sub(), key -> new LinkedHashMap<>(4))
            .putIfAbsent(edge.sup(), edge)
        == null;
  }

  Stream<Edge> edges() {
    return above.values().stream().flatMap(edges -> edges.values().stream());
  }

  /** The terms that one edge or more lead to, going on only from those that pass the test. */
  Set<Value> reach(Value start, Predicate<Value> through) {
    Cancellation.check();
    Set<Value> reached = new LinkedHashSet<>();
    Deque<Value> open = new ArrayDeque<>();
    open.push(start);
    while (!open.isEmpty()) {
      for (Value next : above.getOrDefault(open.pop(), Map.of()).keySet()) {
        if (reached.add(next) && through.test(next)) {
          open.push(next);
        }
      }
    }
    return reached;
  }

  /** The term and all that is above it. */
  public Set<Value> upFrom(Value start) {
    Set<Value> reached = reach(start, term -> true);
    reached.add(start);
    return reached;
  }

  /** The inferred triples among these that no path accounts for, with terms renamed first. */
  List<Fact> unexplained(List<Fact> triples, UnaryOperator<Value> rename) {
    Map<Value, List<Fact>> bySubject = new HashMap<>();
    for (Fact triple : triples) {
      if (!triple.asserted()) {
        bySubject
            .computeIfAbsent(rename.apply(triple.subject()), key -> new ArrayList<>())
            .add(triple);
      }
    }
    List<Fact> unexplained = new ArrayList<>();
    bySubject.forEach(
        (subject, inferred) -> {
          Set<Value> explained = upFrom(subject);
          for (Fact triple : inferred) {
            if (!explained.contains(rename.apply(triple.object()))) {
              unexplained.add(triple);
            }
          }
        });
    return Schema.sorted(unexplained);
  }
}
