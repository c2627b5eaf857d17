package io.dredge.reasoner.proof;

import io.dredge.reasoner.compile.Instances;
import io.dredge.reasoner.proof.ProofGraph.Node;
import io.dredge.store.control.Cancellation;
import io.dredge.store.table.Table;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Searches backwards from a goal.
 *
 * <p>It starts breadth-first, which finds the shallowest proofs, and takes only a few instances at
 * each visit to a fact, so that a million derivations cost no more than ten. Cliques drown such a
 * search. So after a while it also descends: rows are numbered in the order of their derivation,
 * and following the instance with the oldest premises nearly always leads straight to explicit
 * facts.
 */
final class ProofSearch {
  private static final int INSTANCES_PER_VISIT = 4;
  private static final int INSTANCES_BEFORE_DESCENT = 1000;
  private static final int MOST_INSTANCES = 100_000;

  /** Descents compare many instances for each that they keep. */
  private static final int MOST_COMPARED = 20_000_000;

  private final ProofGraph graph;
  private final Function<Derivation, List<Ways>> matches;
  private final int most;
  private int instances;
  private int compared;

  ProofSearch(ProofGraph graph, Function<Derivation, List<Ways>> matches, int most) {
    this.graph = graph;
    this.matches = matches;
    this.most = most;
  }

  List<Derivation> run() {
    while (graph.proofs.size() < most && !graph.queue.isEmpty() && !isExhausted()) {
      if (instances < INSTANCES_BEFORE_DESCENT) {
        widen(graph.queue.remove());
      } else if (!graph.goal.descended) {
        descend(graph.goal);
      } else {
        Node node = graph.queue.remove();
        descend(node);
        widen(node);
      }
    }
    if (graph.proofs.isEmpty()) {
      return List.of(graph.cutProof());
    }
    List<Derivation> proofs = graph.goal.descended ? shortened() : graph.proofs;
    return proofs.subList(0, Math.min(most, proofs.size()));
  }

  /**
   * A descent takes detours, above all once deletions have disturbed the order of rows. So the
   * smallest proofs are sought among the facts that it used.
   */
  private List<Derivation> shortened() {
    ProofGraph small = graph.factsOfProofs();
    compared = 0;
    instances = 0;
    for (Node node : List.copyOf(small.queue)) {
      for (Ways ofRule : matches.apply(node.derivation)) {
        for (; !isExhausted() && ofRule.instances().next(); compared++) {
          if (staysWithin(small, ofRule.instances())) {
            instances++;
            small.add(node, ofRule.current(), false);
          }
        }
      }
    }
    small.conclude();
    return isExhausted() ? graph.proofs : small.proofs;
  }

  private static boolean staysWithin(ProofGraph facts, Instances instance) {
    for (int i = 0; i < instance.premises(); i++) {
      if (!facts.isGiven(instance.table(i), instance.row(i))
          && facts.find(instance.table(i), instance.row(i)) == null) {
        return false;
      }
    }
    return true;
  }

  private boolean isExhausted() {
    Cancellation.check();
    return instances >= MOST_INSTANCES || compared >= MOST_COMPARED;
  }

  private void widen(Node node) {
    if (node.proved) {
      return;
    }
    List<Ways> unfinished = new ArrayList<>();
    for (Ways ofRule : node.unfinished == null ? matches.apply(node.derivation) : node.unfinished) {
      int taken = 0;
      for (; taken < INSTANCES_PER_VISIT && !node.proved && ofRule.instances().next(); taken++) {
        instances++;
        graph.add(node, ofRule.current(), false);
        graph.conclude();
      }
      if (taken == INSTANCES_PER_VISIT) {
        unfinished.add(ofRule);
      }
    }
    node.unfinished = unfinished;
    if (!node.proved && !unfinished.isEmpty()) {
      graph.queue.add(node);
    }
  }

  private void descend(Node start) {
    Deque<Node> stack = new ArrayDeque<>(List.of(start));
    while (!stack.isEmpty() && !isExhausted()) {
      Node node = stack.pop();
      if (!node.proved && !node.descended) {
        node.descended = true;
        Ways.Way oldest = oldestInstance(node);
        if (oldest != null) {
          instances++;
          graph.add(node, oldest, true).forEach(stack::push);
          graph.conclude();
        }
      }
    }
  }

  private Ways.@Nullable Way oldestInstance(Node node) {
    Ways.Way best = null;
    int least = Integer.MAX_VALUE;
    for (Ways ofRule : matches.apply(node.derivation)) {
      for (; least > 0 && compared < MOST_COMPARED && ofRule.instances().next(); compared++) {
        int newest = newestOpenPremise(node, ofRule.instances());
        if (newest < least) {
          least = newest;
          best = ofRule.current();
        }
      }
    }
    return best;
  }

  /**
   * 0 if all premises are proved. The largest int if one is on the way here, or has led nowhere.
   */
  private int newestOpenPremise(Node head, Instances instance) {
    int newest = 0;
    for (int i = 0; i < instance.premises(); i++) {
      Table table = instance.table(i);
      Node premise = graph.find(table, instance.row(i));
      if (premise != null && premise.descended && !premise.proved) {
        return Integer.MAX_VALUE;
      }
      if (premise == null ? !graph.isGiven(table, instance.row(i)) : !premise.proved) {
        // The rows of different tables cannot be compared.
        newest =
            Math.max(
                newest, table == head.derivation.table ? instance.row(i) : head.derivation.row - 1);
      }
    }
    return newest;
  }
}
