package io.dredge.sail.explain;

import static java.util.Objects.requireNonNull;

import io.dredge.reasoner.proof.Derivation;
import io.dredge.reasoner.proof.Instance;
import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Origin;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.Variable;
import io.dredge.reasoner.syntax.RulePrinter;
import io.dredge.sail.Proof;
import io.dredge.sail.Triple;
import io.dredge.store.graph.Asserted;
import io.dredge.store.graph.Snapshot;
import io.dredge.store.table.QuadTable;
import io.dredge.store.table.TripleTable;
import io.dredge.store.term.Ids;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;

/**
 * Numbers the triples of one derivation. A fact of a helper relation is no step: its premises go to
 * the step that used it.
 */
final class ProofWriter {
  /** The most steps in a proof. */
  private static final int MOST_STEPS = 10_000;

  private record Written(List<Proof.Step> steps, boolean truncated) implements Proof {}

  private record Line(
      Triple triple,
      boolean asserted,
      List<Resource> graphs,
      boolean inDefaultGraph,
      Optional<String> rule,
      List<Integer> premises,
      List<String> conditions)
      implements Proof.Step {}

  private final Snapshot snapshot;
  private final RulePrinter printer;
  private final List<Derivation> numbered = new ArrayList<>();
  private final Map<Derivation, Integer> numbers = new IdentityHashMap<>();
  private boolean truncated;

  ProofWriter(Snapshot snapshot, RulePrinter printer) {
    this.snapshot = snapshot;
    this.printer = printer;
  }

  Proof write(Derivation goal) {
    number(goal);
    List<Proof.Step> steps = new ArrayList<>();
    while (steps.size() < numbered.size()) {
      steps.add(step(numbered.get(steps.size())));
    }
    return new Written(List.copyOf(steps), truncated);
  }

  private Proof.Step step(Derivation fact) {
    int[] ids = fact.table().terms(fact.row());
    Triple triple = new Triple(value(ids[0]), value(ids[1]), value(ids[2]));
    Instance reason = fact.reason();
    if (reason == null) {
      boolean asserted = fact.isGiven();
      truncated |= !asserted;
      List<Resource> graphs = new ArrayList<>();
      snapshot
          .quads()
          .match(ids[0], ids[1], ids[2], Ids.NONE)
          .forEach(
              row ->
                  graphs.add(
                      (Resource) value(snapshot.quads().table().term(row, QuadTable.GRAPH))));
      return new Line(
          triple,
          asserted,
          List.copyOf(graphs),
          Asserted.inDefaultOfSnapshot(fact.table(), fact.row()),
          Optional.empty(),
          List.of(),
          List.of());
    }
    Set<Derivation> premises = new LinkedHashSet<>();
    List<String> conditions = new ArrayList<>();
    unfold(reason, premises, conditions);
    if (numbered.size() + premises.size() > MOST_STEPS) {
      truncated = true;
      premises.clear();
    }
    return new Line(
        triple,
        false,
        List.of(),
        false,
        Optional.of(name(reason.rule())),
        premises.stream().map(this::number).toList(),
        List.copyOf(conditions));
  }

  private void unfold(Instance first, Set<Derivation> premises, List<String> conditions) {
    Set<Derivation> helpers = new HashSet<>();
    Deque<Instance> open = new ArrayDeque<>(List.of(first));
    while (!open.isEmpty() && helpers.size() <= MOST_STEPS) {
      Instance instance = open.remove();
      if (instance != first && instance.rule().origin() instanceof Origin.Written) {
        List<Term> terms =
            instance.head().terms().stream()
                .map(
                    term -> term instanceof Variable variable ? constant(instance, variable) : term)
                .toList();
        conditions.add(
            printer.print(new Atom(instance.head().relation(), terms))
                + " by "
                + name(instance.rule()));
      }
      instance.rule().rule().body().stream()
          .filter(condition -> !(condition instanceof Atom))
          .forEach(condition -> conditions.add(describe(condition, instance)));
      for (Derivation premise : instance.premises()) {
        Instance reason = premise.reason();
        if (premise.table() instanceof TripleTable) {
          premises.add(premise);
        } else if (reason == null) {
          truncated |= !premise.isGiven();
        } else if (helpers.add(premise)) {
          open.add(reason);
        }
      }
    }
    truncated |= !open.isEmpty();
  }

  private String describe(Condition condition, Instance instance) {
    String values =
        Stream.concat(condition.needs().stream(), condition.binds().stream())
            .distinct()
            .map(variable -> variable + " = " + printer.print(constant(instance, variable)))
            .collect(Collectors.joining(", "));
    return printer.print(condition) + (values.isEmpty() ? "" : " with " + values);
  }

  private Constant constant(Instance instance, Variable variable) {
    return new Constant(value(requireNonNull(instance.values().get(variable))));
  }

  private String name(StatedRule rule) {
    return rule.origin() instanceof Origin.Generated generated
        ? generated.name()
        : printer.print(rule.rule());
  }

  private int number(Derivation fact) {
    return numbers.computeIfAbsent(
        fact,
        key -> {
          numbered.add(key);
          return numbered.size() - 1;
        });
  }

  private Value value(int id) {
    return snapshot.dictionary().value(id);
  }
}
