package io.dredge.reasoner.strata;

import com.google.common.base.Suppliers;
import io.dredge.reasoner.compile.CompiledGrouping;
import io.dredge.reasoner.compile.CompiledRule;
import io.dredge.reasoner.compile.Producer;
import io.dredge.reasoner.join.Pattern;
import io.dredge.reasoner.rule.Bind;
import io.dredge.reasoner.rule.Origin;
import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.store.table.Table;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * The users' rules that negate or aggregate, and what they lead to in one program. Over incomplete
 * input such a rule derives facts that do not hold, so the caller may have to suspend it.
 */
public final class NonmonotoneRules {
  /** One head of such a rule, with the atoms that it negates or aggregates. */
  private record Head(Rule rule, int node, List<Pattern> negated) {}

  private final Stratification stratification;
  private final List<Head> heads = new ArrayList<>();
  private final BitSet producers = new BitSet();
  private final Set<Rule> diverging;

  /** An edge leads from a node to one that depends on it. */
  private final Supplier<Digraph> dependents;

  NonmonotoneRules(List<Producer> all, List<StatedRule> sources, Stratification stratification) {
    this.stratification = stratification;
    dependents = Suppliers.memoize(stratification.graph()::reversed);
    Set<Table> members = new HashSet<>();
    Set<Table> results = new HashSet<>();
    for (Producer producer : all) {
      if (producer instanceof CompiledGrouping grouping) {
        members.add(grouping.members());
        results.add(grouping.head().table());
      }
    }
    for (int i = 0; i < all.size(); i++) {
      // What an aggregate counts reaches nothing but the rule that reads its results.
      if (sources.get(i).origin() instanceof Origin.Written
          && all.get(i) instanceof CompiledRule rule
          && !members.contains(rule.head().table())) {
        List<Pattern> negated =
            rule.atoms().stream()
                .filter(atom -> atom.negated() || results.contains(atom.table()))
                .toList();
        if (!negated.isEmpty()) {
          producers.set(i);
          heads.add(new Head(sources.get(i).rule(), stratification.nodeOf(i), negated));
        }
      }
    }
    diverging = heads.isEmpty() ? Set.of() : rulesAt(stratification.graph().reach(inventors(all)));
  }

  /** The nodes of the recursive rules that compute values, which alone can go on for ever. */
  private BitSet inventors(List<Producer> all) {
    BitSet nodes = new BitSet();
    for (int i = 0; i < all.size(); i++) {
      int stratum = stratification.ofProducer(i);
      if (all.get(i) instanceof CompiledRule rule
          && rule.clause().body().stream().anyMatch(Bind.class::isInstance)
          && rule.atoms().stream().anyMatch(atom -> stratification.reads(atom, stratum))) {
        nodes.set(stratification.nodeOf(i));
      }
    }
    return nodes;
  }

  boolean hasProducer(int number) {
    return producers.get(number);
  }

  /** The nodes that depend on a diverging rule. */
  BitSet afterDiverging() {
    return dependents.get().reach(nodesOf(diverging));
  }

  public boolean isEmpty() {
    return heads.isEmpty();
  }

  public Set<Rule> all() {
    return heads.stream().map(Head::rule).collect(Collectors.toSet());
  }

  /** Those that feed a recursion that computes values. A wrong fact may keep it from ending. */
  public Set<Rule> diverging() {
    return diverging;
  }

  /** Those that can lead to a fact that matches one of the patterns. */
  public Set<Rule> leadingTo(Collection<Pattern> patterns) {
    return rulesAt(stratification.graph().reach(stratification.nodesOf(patterns)));
  }

  /**
   * Whether one of them that leads to the patterns negates or aggregates something that depends on
   * a fact of the patterns, which another can lead to.
   */
  public boolean feedEachOtherThrough(Collection<Pattern> patterns) {
    BitSet fed = dependents.get().reach(nodesOf(all()));
    fed.and(stratification.nodesOf(patterns));
    Set<Rule> leading = leadingTo(patterns);
    List<Pattern> negated =
        heads.stream()
            .filter(head -> leading.contains(head.rule()))
            .flatMap(head -> head.negated().stream())
            .toList();
    return dependents.get().reach(fed).intersects(stratification.nodesOf(negated));
  }

  /** Those of the rules that read nothing of a lower stratum that one of them leads to. */
  public Set<Rule> lowest(Set<Rule> rules) {
    BitSet sources = nodesOf(rules);
    BitSet above =
        dependents.get().reach(dependents.get().leaving(sources, stratification::ofNode));
    sources.andNot(above);
    Set<Rule> lowest = rulesAt(sources);
    lowest.retainAll(rules);
    return lowest;
  }

  private BitSet nodesOf(Set<Rule> rules) {
    BitSet nodes = new BitSet();
    heads.stream()
        .filter(head -> rules.contains(head.rule()))
        .forEach(head -> nodes.set(head.node()));
    return nodes;
  }

  private Set<Rule> rulesAt(BitSet nodes) {
    return heads.stream()
        .filter(head -> nodes.get(head.node()))
        .map(Head::rule)
        .collect(Collectors.toCollection(HashSet::new));
  }
}
