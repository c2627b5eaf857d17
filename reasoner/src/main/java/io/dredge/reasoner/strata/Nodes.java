package io.dredge.reasoner.strata;

import io.dredge.reasoner.graph.Condensation;
import io.dredge.reasoner.join.Pattern;
import io.dredge.store.table.Table;
import io.dredge.store.table.TripleTable;
import io.dredge.store.term.Ids;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** The node of every possible fact. A node exists for as long as a producer names it. */
final class Nodes {

  /** Past so many, matching a rule once for all terms is cheaper than once for each. */
  private static final int MOST_CROSSING = 8;

  private final Condensation graph;
  private final TripleTable triples;
  private final Family predicates;
  private final Family classes;
  private final Map<Table, Node> relations = new IdentityHashMap<>();

  Nodes(Condensation graph, TripleTable triples) {
    this.graph = graph;
    this.triples = triples;
    predicates = new Family(graph);
    classes = new Family(graph);
  }

  /** Whether the pattern's facts belong to more than one node. */
  static boolean isOpen(Pattern pattern) {
    if (!(pattern.table() instanceof TripleTable)) {
      return false;
    }
    int predicate = pattern.constants()[TripleTable.PREDICATE];
    return predicate == Ids.NONE
        || (predicate == Ids.RDF_TYPE && pattern.constants()[TripleTable.OBJECT] == Ids.NONE);
  }

  int relations() {
    return relations.size();
  }

  /** The nodes that a producer reads or writes through a pattern, which are made if need be. */
  List<Node> name(Pattern pattern, boolean writing) {
    if (!(pattern.table() instanceof TripleTable)) {
      return List.of(relations.computeIfAbsent(pattern.table(), this::create));
    }
    int predicate = pattern.constants()[TripleTable.PREDICATE];
    if (predicate != Ids.NONE && predicate != Ids.RDF_TYPE) {
      return List.of(predicates.name(predicate));
    }
    int object = pattern.constants()[TripleTable.OBJECT];
    Node type = object == Ids.NONE ? classes.hub(writing) : classes.name(object);
    return predicate == Ids.NONE ? List.of(type, predicates.hub(writing)) : List.of(type);
  }

  void dropIfUnused(Node node) {
    if (node.family != null) {
      node.family.dropIfUnused(node);
    } else if (node.table != null && node.degree() == 0 && relations.remove(node.table) != null) {
      graph.remove(node);
    }
  }

  /**
   * The nodes that hold the facts of any patterns, which need not be the program's. With {@code
   * asTargets}, a hub stands in for the nodes that lead to it.
   */
  List<Node> holding(Collection<Pattern> patterns, boolean asTargets) {
    List<Node> nodes = new ArrayList<>();
    for (Pattern pattern : patterns) {
      if (pattern.table() instanceof TripleTable) {
        int predicate = pattern.constants()[TripleTable.PREDICATE];
        if (predicate != Ids.RDF_TYPE) {
          nodes.addAll(holding(predicates, predicate, asTargets));
        }
        if (predicate == Ids.RDF_TYPE || predicate == Ids.NONE) {
          nodes.addAll(holding(classes, pattern.constants()[TripleTable.OBJECT], asTargets));
        }
      } else if (relations.containsKey(pattern.table())) {
        nodes.add(relations.get(pattern.table()));
      }
    }
    return nodes;
  }

  private static List<Node> holding(Family family, int term, boolean asTargets) {
    if (term != Ids.NONE) {
      return List.of(family.find(term));
    }
    return asTargets ? List.of(family.hub(false)) : family.all();
  }

  Stratum stratumOf(Table table, int row) {
    if (table != triples) {
      Node node = relations.get(table);
      return (node == null ? predicates.find(Ids.NONE) : node).stratum();
    }
    int predicate = table.term(row, TripleTable.PREDICATE);
    return (predicate == Ids.RDF_TYPE
            ? classes.find(table.term(row, TripleTable.OBJECT))
            : predicates.find(predicate))
        .stratum();
  }

  /** The stratum of a triple that the counters reflect. */
  Stratum formerStratumOf(int row) {
    int predicate = triples.term(row, TripleTable.PREDICATE);
    return predicate == Ids.RDF_TYPE
        ? classes.formerStratum(triples.term(row, TripleTable.OBJECT))
        : predicates.formerStratum(predicate);
  }

  /** Disjoint patterns that cover the triples which have entered or left a stratum. */
  List<int[]> crossing(Stratum stratum) {
    List<int[]> patterns = new ArrayList<>();
    predicates
        .crossing(stratum)
        .filter(term -> term == Ids.NONE || triples.predicates().rows(term) > 0)
        .forEach(term -> patterns.add(new int[] {Ids.NONE, term, Ids.NONE}));
    classes
        .crossing(stratum)
        .filter(term -> term == Ids.NONE || triples.classes().rows(term) > 0)
        .forEach(
            term ->
                patterns.add(new int[] {Ids.NONE, term == Ids.NONE ? term : Ids.RDF_TYPE, term}));
    boolean all =
        patterns.size() > MOST_CROSSING
            || patterns.stream().anyMatch(pattern -> pattern[TripleTable.PREDICATE] == Ids.NONE);
    return all ? List.of(new int[triples.arity()]) : patterns;
  }

  /**
   * Former strata are only needed for open heads, so only with those is it {@code remembering}
   * them.
   */
  void markApplied(boolean remembering) {
    predicates.markApplied(remembering);
    classes.markApplied(remembering);
  }

  private Node create(Table table) {
    Node node = new Node(null, Ids.NONE, table);
    graph.add(node, null);
    return node;
  }
}
