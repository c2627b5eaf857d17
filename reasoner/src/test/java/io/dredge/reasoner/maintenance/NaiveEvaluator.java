package io.dredge.reasoner.maintenance;

import io.dredge.reasoner.maintenance.NaiveMatching.Fact;
import io.dredge.reasoner.rule.Aggregate;
import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Negation;
import io.dredge.reasoner.rule.Relation;
import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.rule.Term;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/**
 * The materialisation and its counters, from the definitions. It shares only the rule model with
 * the engine.
 */
final class NaiveEvaluator {
  /** A helper relation, a predicate or a class. A null term stands for those that no rule names. */
  private record Node(Relation relation, boolean isClass, Value term) {}

  private record Dependency(Node head, Node body, boolean strict) {}

  private final Set<Rule> rules = new LinkedHashSet<>();
  private final Set<Node> nodes =
      new HashSet<>(
          List.of(new Node(Relation.TRIPLES, false, null), new Node(Relation.TRIPLES, true, null)));
  private final Set<Dependency> dependencies = new HashSet<>();
  private final Map<Node, Set<Node>> restsOn = new HashMap<>();

  NaiveEvaluator(List<StatedRule> stated) {
    stated.forEach(
        rule ->
            rule.rule()
                .head()
                .forEach(head -> rules.add(new Rule(List.of(head), rule.rule().body()))));
    for (Rule rule : rules) {
      Stream.concat(rule.head().stream(), rule.body().stream().flatMap(NaiveEvaluator::atoms))
          .forEach(this::name);
    }
    for (Rule rule : rules) {
      for (Condition condition : rule.body()) {
        atoms(condition)
            .flatMap(this::nodes)
            .forEach(
                body ->
                    nodes(rule.head().get(0))
                        .forEach(
                            head ->
                                dependencies.add(
                                    new Dependency(head, body, !(condition instanceof Atom)))));
      }
    }
    nodes.forEach(node -> restsOn.put(node, new HashSet<>(Set.of(node))));
    for (boolean grew = true; grew; ) {
      grew = false;
      for (Dependency dependency : dependencies) {
        grew |= restsOn.get(dependency.head()).addAll(restsOn.get(dependency.body()));
      }
    }
  }

  boolean isStratified() {
    return dependencies.stream()
        .noneMatch(edge -> edge.strict() && restsOn.get(edge.body()).contains(edge.head()));
  }

  /** Every triple with its nonrecursive and recursive counters. */
  Map<List<Value>, List<Long>> materialise(Set<List<Value>> explicit) {
    Set<Fact> facts = new HashSet<>();
    explicit.forEach(triple -> facts.add(new Fact(Relation.TRIPLES, triple)));
    // A node rests on more nodes than anything in a lower stratum does.
    for (int level : new TreeSet<>(restsOn.values().stream().map(Set::size).toList())) {
      for (boolean grew = true; grew; ) {
        grew = false;
        for (Rule rule : rules) {
          if (nodes(rule.head().get(0)).anyMatch(node -> restsOn.get(node).size() == level)) {
            grew |=
                facts.addAll(
                    heads(rule, facts).stream()
                        .filter(head -> restsOn.get(node(head)).size() == level)
                        .toList());
          }
        }
      }
    }
    Map<List<Value>, List<Long>> counters = new HashMap<>();
    explicit.forEach(triple -> counters.put(triple, List.of(1L, 0L)));
    for (Rule rule : rules) {
      List<Node> read =
          rule.body().stream().flatMap(NaiveEvaluator::atoms).flatMap(this::nodes).toList();
      for (Fact head :
          rule.head().get(0).relation().isTriples() ? heads(rule, facts) : List.<Fact>of()) {
        boolean recursive = read.stream().anyMatch(body -> restsOn.get(body).contains(node(head)));
        counters.merge(
            head.terms(),
            recursive ? List.of(0L, 1L) : List.of(1L, 0L),
            (a, b) -> List.of(a.get(0) + b.get(0), a.get(1) + b.get(1)));
      }
    }
    return counters;
  }

  private static List<Fact> heads(Rule rule, Set<Fact> facts) {
    Atom head = rule.head().get(0);
    return new NaiveMatching(facts)
        .matches(rule.body(), Map.of()).stream()
            .map(
                row ->
                    new Fact(
                        head.relation(),
                        head.terms().stream()
                            .map(term -> NaiveMatching.evaluate(term, row))
                            .toList()))
            .toList();
  }

  private static Stream<Atom> atoms(Condition condition) {
    if (condition instanceof Negation negation) {
      return negation.atoms().stream();
    }
    if (condition instanceof Aggregate aggregate) {
      return aggregate.body().stream().flatMap(NaiveEvaluator::atoms);
    }
    return condition instanceof Atom atom ? Stream.of(atom) : Stream.empty();
  }

  private void name(Atom atom) {
    if (!atom.relation().isTriples()) {
      nodes.add(new Node(atom.relation(), false, null));
      return;
    }
    if (atom.terms().get(1) instanceof Constant predicate && !predicate.value().equals(RDF.TYPE)) {
      nodes.add(new Node(Relation.TRIPLES, false, predicate.value()));
    } else if (atom.terms().get(2) instanceof Constant type) {
      nodes.add(new Node(Relation.TRIPLES, true, type.value()));
    }
  }

  private Stream<Node> nodes(Atom atom) {
    return nodes.stream()
        .filter(
            node ->
                node.relation().equals(atom.relation())
                    && (!atom.relation().isTriples()
                        || (node.isClass()
                            ? allows(atom.terms().get(1), RDF.TYPE)
                                && allows(atom.terms().get(2), node.term())
                            : allows(atom.terms().get(1), node.term()))));
  }

  private static boolean allows(Term term, Value value) {
    return !(term instanceof Constant constant) || constant.value().equals(value);
  }

  private Node node(Fact fact) {
    if (!fact.relation().isTriples()) {
      return new Node(fact.relation(), false, null);
    }
    boolean isClass = fact.terms().get(1).equals(RDF.TYPE);
    Node named = new Node(Relation.TRIPLES, isClass, fact.terms().get(isClass ? 2 : 1));
    return nodes.contains(named) ? named : new Node(Relation.TRIPLES, isClass, null);
  }
}
