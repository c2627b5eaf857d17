package io.dredge.reasoner.proof;

import io.dredge.reasoner.compile.CompiledRule;
import io.dredge.reasoner.join.Join;
import io.dredge.reasoner.join.View;
import io.dredge.reasoner.rule.Origin;
import io.dredge.reasoner.rule.Variable;
import io.dredge.reasoner.strata.Dispatch;
import io.dredge.reasoner.update.Marks;
import io.dredge.store.graph.Store;
import io.dredge.store.table.Table;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * A breadth-first search backwards from a goal, which passes proofs forwards as it finds them.
 *
 * <p>A fact is proved by the first instance whose premises are all proved, so proofs are shallow
 * and have no cycle. Each visit to a fact takes only a few of its instances. A fact with a million
 * derivations thus costs no more than one with ten.
 */
final class ProofSearch {
  private static final int INSTANCES_PER_VISIT = 4;
  private static final int MOST_INSTANCES = 200_000;

  private final Store store;
  private final Dispatch<Prover.Backward> byHead;
  private final long number;
  private final int most;
  private final Map<Table, Int2ObjectMap<Node>> nodes = new IdentityHashMap<>();
  private final Deque<Node> queue = new ArrayDeque<>();
  private final List<Derivation> proofs = new ArrayList<>();
  private final Set<List<Object>> lastSteps = new HashSet<>();
  private final Node goal;
  private int discovered;
  private int instances;

  private static final class Node {
    final Derivation derivation;
    final int order;
    final List<Candidate> waiting = new ArrayList<>(1);
    @Nullable List<Source> sources;
    @Nullable Instance tentative;
    boolean proved;

    Node(Derivation derivation, int order) {
      this.derivation = derivation;
      this.order = order;
    }
  }

  private record Source(Prover.Backward rule, Join join) {}

  /** An instance that waits for its premises. */
  private static final class Candidate {
    final Node head;
    final Instance instance;
    int open;

    Candidate(Node head, Instance instance) {
      this.head = head;
      this.instance = instance;
    }
  }

  ProofSearch(Store store, Dispatch<Prover.Backward> byHead, long number, int row, int most) {
    this.store = store;
    this.byHead = byHead;
    this.number = number;
    this.most = most;
    goal = node(store.triples(), row);
    if (goal.proved) {
      // The goal is never a premise, so further proofs do not lean on its being asserted.
      proofs.add(new Derivation(store.triples(), row));
      goal.proved = false;
      queue.add(goal);
    }
  }

  List<Derivation> run() {
    while (proofs.size() < most && !queue.isEmpty() && instances < MOST_INSTANCES) {
      visit(queue.remove());
    }
    if (proofs.isEmpty()) {
      for (Int2ObjectMap<Node> ofTable : nodes.values()) {
        ofTable.values().stream()
            .filter(node -> !node.proved)
            .forEach(node -> node.derivation.reason = node.tentative);
      }
      proofs.add(goal.derivation);
    }
    return proofs.subList(0, Math.min(most, proofs.size()));
  }

  private void visit(Node node) {
    List<Source> sources = node.sources == null ? sources(node.derivation) : node.sources;
    List<Source> unfinished = new ArrayList<>();
    for (Source source : sources) {
      int taken = 0;
      for (; taken < INSTANCES_PER_VISIT && !node.proved && source.join().next(); taken++) {
        consider(node, source);
      }
      if (taken == INSTANCES_PER_VISIT) {
        unfinished.add(source);
      }
    }
    node.sources = unfinished;
    if (!node.proved && !unfinished.isEmpty()) {
      queue.add(node);
    }
  }

  private List<Source> sources(Derivation fact) {
    List<List<Prover.Backward>> channels = new ArrayList<>();
    byHead.find(fact.table, fact.row, channels);
    List<Source> sources = new ArrayList<>();
    for (List<Prover.Backward> channel : channels) {
      for (Prover.Backward rule : channel) {
        Join join = rule.rule().backward(number);
        join.start(fact.row, View.EVERYTHING, null);
        sources.add(new Source(rule, join));
      }
    }
    return sources;
  }

  private void consider(Node head, Source source) {
    instances++;
    CompiledRule rule = source.rule().rule();
    Set<Node> premises = new LinkedHashSet<>();
    for (int position : source.rule().premises()) {
      premises.add(node(rule.atoms().get(position).table(), source.join().row(position)));
    }
    if (source.rule().source().origin() instanceof Origin.Generated generated) {
      for (List<Value> axiom : generated.axioms()) {
        int row =
            store
                .triples()
                .current()
                .find(axiom.stream().mapToInt(store.dictionary()::find).toArray());
        if (row != 0) {
          premises.add(node(store.triples(), row));
        }
      }
    }
    Map<Variable, Integer> values = new HashMap<>();
    rule.variables()
        .forEach(variable -> values.put(variable, source.join().registers()[values.size()]));
    Candidate candidate =
        new Candidate(
            head,
            new Instance(
                source.rule().source(),
                rule.clause().head(),
                values,
                premises.stream().map(node -> node.derivation).toList()));
    if (head.tentative == null
        && premises.stream().allMatch(node -> node.proved || node.order > head.order)) {
      head.tentative = candidate.instance;
    }
    for (Node premise : premises) {
      if (!premise.proved) {
        candidate.open++;
        premise.waiting.add(candidate);
      }
    }
    if (candidate.open == 0) {
      conclude(candidate);
    }
  }

  private void conclude(Candidate first) {
    Deque<Candidate> ready = new ArrayDeque<>(List.of(first));
    while (!ready.isEmpty()) {
      Candidate candidate = ready.remove();
      if (candidate.head == goal) {
        if (lastSteps.add(
            List.of(candidate.instance.rule(), Set.copyOf(candidate.instance.premises())))) {
          proofs.add(new Derivation(goal.derivation.table, goal.derivation.row));
          proofs.get(proofs.size() - 1).reason = candidate.instance;
        }
      } else if (!candidate.head.proved) {
        candidate.head.proved = true;
        candidate.head.derivation.reason = candidate.instance;
        for (Candidate waiting : candidate.head.waiting) {
          if (--waiting.open == 0) {
            ready.add(waiting);
          }
        }
      }
    }
  }

  private Node node(Table table, int row) {
    return nodes
        .computeIfAbsent(table, key -> new Int2ObjectOpenHashMap<>())
        .computeIfAbsent(
            row,
            (int key) -> {
              Node node = new Node(new Derivation(table, row), discovered++);
              node.proved = table.has(row, Marks.EXPLICIT);
              if (!node.proved) {
                queue.add(node);
              }
              return node;
            });
  }
}
