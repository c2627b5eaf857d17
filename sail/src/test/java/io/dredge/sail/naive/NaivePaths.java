package io.dredge.sail.naive;

import io.dredge.query.algebra.PropertyPath;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** Property paths as section 18.4 defines them. An end that is null is a variable. */
record NaivePaths(
    List<Statement> graph, NaiveBudget budget, Map<PropertyPath, List<Statement>> edges) {
  NaivePaths(List<Statement> graph, NaiveBudget budget) {
    this(graph, budget, new IdentityHashMap<>());
  }

  /** The pairs of start and end, each as often as it matches. */
  List<List<Value>> ends(@Nullable Value start, PropertyPath path, @Nullable Value end) {
    List<List<Value>> pairs = new ArrayList<>();
    if (path instanceof PropertyPath.Link link) {
      return step(start, edges(link, link.predicate()::equals), end);
    } else if (path instanceof PropertyPath.Negated negated) {
      return step(
          start, edges(negated, predicate -> !negated.predicates().contains(predicate)), end);
    } else if (path instanceof PropertyPath.Inverse inverse) {
      ends(end, inverse.path(), start)
          .forEach(pair -> pairs.add(List.of(pair.get(1), pair.get(0))));
    } else if (path instanceof PropertyPath.Alternative alternative) {
      alternative.choices().forEach(choice -> pairs.addAll(ends(start, choice, end)));
    } else if (path instanceof PropertyPath.Sequence sequence) {
      return chain(start, sequence.steps(), end);
    } else {
      return repeat(start, (PropertyPath.Repeat) path, end);
    }
    return pairs;
  }

  private List<Statement> edges(PropertyPath step, Predicate<IRI> by) {
    return edges.computeIfAbsent(
        step,
        key -> {
          budget.steps(graph.size());
          return graph.stream().filter(triple -> by.test(triple.getPredicate())).toList();
        });
  }

  private List<List<Value>> step(
      @Nullable Value start, List<Statement> triples, @Nullable Value end) {
    budget.steps(triples.size());
    List<List<Value>> pairs = new ArrayList<>();
    for (Statement triple : triples) {
      if (NaivePatterns.agree(start, triple.getSubject())
          && NaivePatterns.agree(end, triple.getObject())) {
        pairs.add(List.of(triple.getSubject(), triple.getObject()));
      }
    }
    return pairs;
  }

  /** A join over a new variable between each two steps. */
  private List<List<Value>> chain(
      @Nullable Value start, List<PropertyPath> steps, @Nullable Value end) {
    if (steps.size() == 1) {
      return ends(start, steps.get(0), end);
    }
    List<List<Value>> rests = chain(null, steps.subList(1, steps.size()), end);
    List<List<Value>> pairs = new ArrayList<>();
    for (List<Value> first : ends(start, steps.get(0), null)) {
      budget.steps(rests.size());
      for (List<Value> rest : rests) {
        if (first.get(1).equals(rest.get(0))) {
          budget.rows(1);
          pairs.add(List.of(first.get(0), rest.get(1)));
        }
      }
    }
    return pairs;
  }

  private List<List<Value>> repeat(
      @Nullable Value start, PropertyPath.Repeat repeat, @Nullable Value end) {
    if (start == null && end != null) {
      PropertyPath backwards =
          new PropertyPath.Repeat(
              new PropertyPath.Inverse(repeat.path()), repeat.zero(), repeat.many());
      return ends(null, new PropertyPath.Inverse(backwards), end);
    }
    List<List<Value>> pairs = new ArrayList<>();
    Map<Value, List<List<Value>>> steps = new HashMap<>();
    for (Value from : start == null ? nodes() : Set.of(start)) {
      Set<Value> reached = new LinkedHashSet<>();
      Deque<Value> open = new ArrayDeque<>(List.of(from));
      while (!open.isEmpty()) {
        for (List<Value> pair :
            steps.computeIfAbsent(
                open.pop(), node -> ends(node, repeat.path(), repeat.many() ? null : end))) {
          budget.steps(5);
          if (reached.add(pair.get(1)) && repeat.many()) {
            open.add(pair.get(1));
          }
        }
      }
      if (repeat.zero()) {
        reached.add(from);
      }
      budget.rows(reached.size());
      reached.stream()
          .filter(to -> NaivePatterns.agree(end, to))
          .forEach(to -> pairs.add(List.of(from, to)));
    }
    return pairs;
  }

  private Set<Value> nodes() {
    budget.steps(5L * graph.size());
    Set<Value> nodes = new LinkedHashSet<>();
    for (Statement triple : graph) {
      nodes.add(triple.getSubject());
      nodes.add(triple.getObject());
    }
    return nodes;
  }
}
