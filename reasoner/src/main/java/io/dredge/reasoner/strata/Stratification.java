package io.dredge.reasoner.strata;

import io.dredge.reasoner.compile.Producer;
import io.dredge.reasoner.join.Pattern;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.store.control.Cancellation;
import io.dredge.store.table.Table;
import io.dredge.store.table.TripleTable;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Puts every possible fact and every producer in a stratum, one for each strongly connected
 * component of the dependencies.
 *
 * <p>A node is a helper relation, a predicate, or a class of {@code rdf:type}; one node each stands
 * for the predicates and the classes that no rule names. An atom with a variable there reads or
 * writes all of them, through a hub. A producer with such a head has a node of its own, and may
 * derive facts of higher strata.
 */
final class Stratification {
  private final Digraph graph = new Digraph();
  private final Family predicates = new Family();
  private final Family classes = new Family();
  private final Map<Table, Integer> relations = new IdentityHashMap<>();
  private final Int2IntMap producerOfEdge = new Int2IntOpenHashMap();
  private final int[] nodeOfProducer;
  private final int[] strata;

  Stratification(List<Producer> producers, List<StatedRule> sources) {
    nodeOfProducer = new int[producers.size()];
    for (int i = 0; i < producers.size(); i++) {
      Cancellation.check();
      Pattern head = producers.get(i).head();
      nodeOfProducer[i] = isOpen(head) ? graph.addNode() : nodes(head, false)[0];
      if (isOpen(head)) {
        for (int node : nodes(head, true)) {
          graph.addEdge(node, nodeOfProducer[i]);
        }
      }
      for (Pattern atom : producers.get(i).atoms()) {
        for (int node : nodes(atom, false)) {
          producerOfEdge.put(graph.addEdge(nodeOfProducer[i], node), i);
        }
      }
    }
    predicates.connectHubs();
    classes.connectHubs();
    strata = graph.components();
    for (int i = 0; i < producers.size(); i++) {
      for (Pattern atom : producers.get(i).atoms()) {
        if (atom.negated()) {
          refuseCycle(i, atom, sources);
        }
      }
    }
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

  /** An edge leads from a node to one that it depends on. */
  Digraph graph() {
    return graph;
  }

  int nodeOf(int producer) {
    return nodeOfProducer[producer];
  }

  int ofNode(int node) {
    return strata[node];
  }

  /** The nodes that hold the facts of any patterns, which need not be the program's. */
  BitSet nodesOf(Collection<Pattern> patterns) {
    BitSet nodes = new BitSet();
    for (Pattern pattern : patterns) {
      if (pattern.table() instanceof TripleTable) {
        int predicate = pattern.constants()[TripleTable.PREDICATE];
        if (predicate != Ids.RDF_TYPE) {
          predicates.addTo(nodes, predicate);
        }
        if (predicate == Ids.RDF_TYPE || predicate == Ids.NONE) {
          classes.addTo(nodes, pattern.constants()[TripleTable.OBJECT]);
        }
      } else if (relations.containsKey(pattern.table())) {
        nodes.set(relations.get(pattern.table()));
      }
    }
    return nodes;
  }

  /** Numbers the strata of these nodes after all others. No other node may depend on them. */
  void putLast(BitSet late) {
    BitSet lateStrata = new BitSet();
    late.stream().forEach(node -> lateStrata.set(strata[node]));
    int[] numbers = new int[count()];
    int early = 0;
    int later = numbers.length - lateStrata.cardinality();
    for (int stratum = 0; stratum < numbers.length; stratum++) {
      numbers[stratum] = lateStrata.get(stratum) ? later++ : early++;
    }
    Arrays.setAll(strata, node -> numbers[strata[node]]);
  }

  int count() {
    return IntStream.of(strata).max().orElseThrow() + 1;
  }

  int ofProducer(int index) {
    return strata[nodeOfProducer[index]];
  }

  int ofFact(Table table, int row) {
    if (!(table instanceof TripleTable)) {
      return strata[relations.getOrDefault(table, predicates.others)];
    }
    int predicate = table.term(row, TripleTable.PREDICATE);
    return strata[
        predicate == Ids.RDF_TYPE
            ? classes.named.get(table.term(row, TripleTable.OBJECT))
            : predicates.named.get(predicate)];
  }

  /** Whether a body atom can match facts of the stratum. */
  boolean reads(Pattern atom, int stratum) {
    for (int node : nodes(atom, false)) {
      if (strata[node] == stratum) {
        return true;
      }
    }
    return false;
  }

  /** Whether all facts of an open head lie in the stratum. */
  boolean staysIn(Pattern head, int stratum) {
    int object = head.constants()[TripleTable.OBJECT];
    return (head.constants()[TripleTable.PREDICATE] != Ids.NONE || predicates.areAllIn(stratum))
        && (object == Ids.NONE
            ? classes.areAllIn(stratum)
            : strata[classes.node(object)] == stratum);
  }

  private void refuseCycle(int producer, Pattern atom, List<StatedRule> sources) {
    for (int node : nodes(atom, false)) {
      if (strata[node] == ofProducer(producer)) {
        Set<StatedRule> cycle = new LinkedHashSet<>(List.of(sources.get(producer)));
        graph
            .path(node, nodeOfProducer[producer])
            .intStream()
            .filter(producerOfEdge::containsKey)
            .forEach(edge -> cycle.add(sources.get(producerOfEdge.get(edge))));
        throw new CycleException(List.copyOf(cycle));
      }
    }
  }

  private int[] nodes(Pattern pattern, boolean writing) {
    if (!(pattern.table() instanceof TripleTable)) {
      return new int[] {relations.computeIfAbsent(pattern.table(), table -> graph.addNode())};
    }
    int predicate = pattern.constants()[TripleTable.PREDICATE];
    if (predicate != Ids.NONE && predicate != Ids.RDF_TYPE) {
      return new int[] {predicates.node(predicate)};
    }
    int object = pattern.constants()[TripleTable.OBJECT];
    int type = object == Ids.NONE ? classes.hub(writing) : classes.node(object);
    return predicate == Ids.NONE ? new int[] {type, predicates.hub(writing)} : new int[] {type};
  }

  /** The nodes of all predicates, or of all classes. An edge leads to what a node depends on. */
  private final class Family {
    final int others = graph.addNode();
    final int readHub = graph.addNode();
    final int writeHub = graph.addNode();
    final Int2IntMap named = new Int2IntOpenHashMap();

    Family() {
      named.defaultReturnValue(others);
    }

    int node(int id) {
      return named.computeIfAbsent(id, (int key) -> graph.addNode());
    }

    /** Adds the node of a term, or with {@link Ids#NONE} all of them. */
    void addTo(BitSet nodes, int id) {
      if (id != Ids.NONE) {
        nodes.set(named.get(id));
      } else {
        all().forEach(nodes::set);
      }
    }

    int hub(boolean writing) {
      return writing ? writeHub : readHub;
    }

    void connectHubs() {
      all()
          .forEach(
              node -> {
                graph.addEdge(readHub, node);
                graph.addEdge(node, writeHub);
              });
    }

    boolean areAllIn(int stratum) {
      return all().allMatch(node -> strata[node] == stratum);
    }

    private IntStream all() {
      return IntStream.concat(IntStream.of(others), named.values().intStream());
    }
  }
}
