package io.dredge.reasoner.proof;

import io.dredge.reasoner.compile.CompiledRule;
import io.dredge.reasoner.rule.Origin;
import io.dredge.reasoner.rule.Variable;
import io.dredge.store.graph.Asserted;
import io.dredge.store.graph.Snapshot;
import io.dredge.store.table.Table;
import io.dredge.store.table.TripleTable;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * The facts and instances that a search has met. A fact is proved by the first instance whose
 * premises are all proved, so proofs have no cycle. The goal is never a premise.
 */
final class ProofGraph {
  /** A fact, and how far the search has got with it. */
  static final class Node {
    final Derivation derivation;
    final List<Candidate> waiting = new ArrayList<>(1);
    @Nullable List<Ways> unfinished;
    @Nullable Instance tentative;
    boolean descended;
    boolean proved;

    /** The size of its proof as a tree. */
    double size = 1;

    private Node(Derivation derivation) {
      this.derivation = derivation;
    }
  }

  /** An instance that waits for its premises. */
  private static final class Candidate {
    final Node head;
    final Instance instance;
    double size = 1;
    int open;

    Candidate(Node head, Instance instance) {
      this.head = head;
      this.instance = instance;
    }
  }

  final Node goal;

  /** The unproved facts in the order met. */
  final Deque<Node> queue = new ArrayDeque<>();

  final List<Derivation> proofs = new ArrayList<>();
  private final Snapshot snapshot;
  private final Set<Table> computed;
  private final Map<Table, Int2ObjectMap<Node>> nodes = new IdentityHashMap<>();
  private final Queue<Candidate> ready =
      new PriorityQueue<>(Comparator.comparingDouble(candidate -> candidate.size));
  private final Set<List<Object>> lastSteps = new HashSet<>();

  /** The facts of the {@code computed} tables need no proof. */
  ProofGraph(Snapshot snapshot, Set<Table> computed, int row) {
    this.snapshot = snapshot;
    this.computed = computed;
    goal = node(snapshot.triples().table(), row);
    if (goal.proved) {
      proofs.add(new Derivation(goal.derivation.table, row, true));
      goal.proved = false;
      queue.add(goal);
    }
  }

  /** A new graph with the facts of this one's proofs, and no instances. */
  ProofGraph factsOfProofs() {
    ProofGraph fresh = new ProofGraph(snapshot, computed, goal.derivation.row);
    Deque<Derivation> open = new ArrayDeque<>(proofs);
    while (!open.isEmpty()) {
      Instance reason = open.pop().reason;
      for (Derivation premise : reason == null ? List.<Derivation>of() : reason.premises()) {
        if (fresh.find(premise.table, premise.row) == null) {
          fresh.node(premise.table, premise.row);
          open.push(premise);
        }
      }
    }
    return fresh;
  }

  /** Whether a fact is asserted, or is the result of an aggregate. */
  boolean isGiven(Table table, int row) {
    return table instanceof TripleTable
        ? Asserted.inSnapshot(table, row)
        : computed.contains(table);
  }

  /** Null for a fact that has not been met. */
  @Nullable Node find(Table table, int row) {
    Int2ObjectMap<Node> ofTable = nodes.get(table);
    return ofTable == null ? null : ofTable.get(row);
  }

  /**
   * Adds an instance, and returns its premises that are not proved yet. With {@code tentative}, it
   * is what a cut proof shows.
   */
  List<Node> add(Node head, Ways.Way match, boolean tentative) {
    CompiledRule rule = match.of().instances().rule();
    Set<Node> premises = new LinkedHashSet<>();
    for (int i = 0; i < match.rows().length; i++) {
      premises.add(node(match.of().instances().table(i), match.rows()[i]));
    }
    if (match.of().source().origin() instanceof Origin.Generated generated) {
      for (List<Value> axiom : generated.axioms()) {
        int row =
            snapshot.triples().find(axiom.stream().mapToInt(snapshot.dictionary()::find).toArray());
        if (row != 0) {
          premises.add(node(snapshot.triples().table(), row));
        }
      }
    }
    Map<Variable, Integer> values = new HashMap<>();
    rule.variables().forEach(variable -> values.put(variable, match.registers()[values.size()]));
    Candidate candidate =
        new Candidate(
            head,
            new Instance(
                match.of().source(),
                rule.clause().head(),
                values,
                premises.stream().map(node -> node.derivation).toList()));
    List<Node> open = premises.stream().filter(premise -> !premise.proved).toList();
    if (tentative && open.stream().noneMatch(premise -> premise.descended)) {
      head.tentative = candidate.instance;
    }
    candidate.open = open.size();
    open.forEach(premise -> premise.waiting.add(candidate));
    premises.stream()
        .filter(premise -> premise.proved)
        .forEach(premise -> candidate.size += premise.size);
    if (open.isEmpty()) {
      ready.add(candidate);
    }
    return open;
  }

  /** The goal, with tentative reasons wherever there is no proof. */
  Derivation cutProof() {
    for (Int2ObjectMap<Node> ofTable : nodes.values()) {
      ofTable.values().stream()
          .filter(node -> !node.proved)
          .forEach(node -> node.derivation.reason = node.tentative);
    }
    return goal.derivation;
  }

  /** Proves what the instances so far allow, the smallest proofs first. */
  void conclude() {
    while (!ready.isEmpty()) {
      Candidate candidate = ready.remove();
      if (candidate.head == goal) {
        if (lastSteps.add(
            List.of(candidate.instance.rule(), Set.copyOf(candidate.instance.premises())))) {
          Derivation proof = new Derivation(goal.derivation.table, goal.derivation.row, false);
          proof.reason = candidate.instance;
          proofs.add(proof);
        }
      } else if (!candidate.head.proved) {
        candidate.head.proved = true;
        candidate.head.size = candidate.size;
        candidate.head.derivation.reason = candidate.instance;
        for (Candidate waiting : candidate.head.waiting) {
          waiting.size += candidate.size;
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
              Node node = new Node(new Derivation(table, row, isGiven(table, row)));
              node.proved = node.derivation.isGiven();
              if (!node.proved) {
                queue.add(node);
              }
              return node;
            });
  }
}
