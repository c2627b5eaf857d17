package io.dredge.translator.emit;

import static io.dredge.translator.emit.Atoms.atomsOf;
import static io.dredge.translator.emit.Atoms.ground;
import static io.dredge.translator.emit.Atoms.helper;
import static io.dredge.translator.emit.Atoms.text;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Origin;
import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.Variable;
import io.dredge.store.control.Cancellation;
import io.dredge.translator.program.Facts;
import io.dredge.translator.program.Translation;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Twins;
import io.dredge.translator.schema.Warnings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;

/** The rules of one translation, without repeats, in the order in which they were added. */
public final class GeneratedRules {
  private static final int LONGEST_BODY = 14;
  private static final int CHUNK = 8;

  private final Facts facts;
  private final Twins twins;
  private final Map<Rule, StatedRule> rules = new LinkedHashMap<>();

  /** The rules that are made from inferred triples, each with those. */
  private final Map<Rule, Axiom> conditional = new HashMap<>();

  public GeneratedRules(Facts facts, Twins twins) {
    this.twins = twins;
    this.facts = facts;
  }

  public void add(String name, Axiom axiom, Atom head, Condition... body) {
    add(name, axiom, head, List.of(body));
  }

  /** Adds a rule, unless its head is in its body. The axiom's inferred triples join the body. */
  public void add(String name, Axiom axiom, Atom head, List<? extends Condition> body) {
    Cancellation.check();
    Set<Condition> conditions = new LinkedHashSet<>();
    for (List<Value> triple : axiom.inferred()) {
      conditions.add(ground(triple.get(0), triple.get(1), triple.get(2)));
    }
    conditions.addAll(body);
    if (!conditions.contains(head)) {
      List<Condition> whole = List.copyOf(conditions);
      put(
          name,
          axiom,
          head,
          whole.size() > LONGEST_BODY ? shorten(name, axiom, head, whole) : whole);
    }
  }

  /**
   * Whether the body has a match. This asks about data without reading it: a rule derives one fact,
   * and the next translation sees that.
   */
  public boolean holds(String question, Condition... body) {
    Constant label = text(question);
    Atom answer = helper("present", label);
    add("is-" + question + "-present", Axiom.NONE, answer, body);
    return !facts.match(answer.relation(), label.value()).isEmpty();
  }

  /** The inferred triples that one of the rules is made from, if any. */
  public Axiom conditionOf(Rule rule) {
    return conditional.getOrDefault(rule, Axiom.NONE);
  }

  /**
   * The conditions under which rules may apply that exist only for the sake of some axioms; nothing
   * if there is no such axiom. If all of those are inferred, the rules must not keep them alive, so
   * the condition is that one of them holds.
   */
  public Optional<List<Condition>> onAccountOf(String name, List<Axiom> axioms) {
    if (axioms.isEmpty()) {
      return Optional.empty();
    } else if (axioms.stream().anyMatch(Axiom::isAsserted)) {
      return Optional.of(List.of());
    }
    Atom wanted = helper("wanted", text(name));
    axioms.forEach(axiom -> add("is-" + name + "-wanted", axiom, wanted));
    return Optional.of(List.of(wanted));
  }

  /** The same for the sake of some of the rules so far. */
  public Optional<List<Condition>> onAccountOf(String name, Predicate<Rule> needing) {
    return onAccountOf(name, rules().stream().filter(needing).map(this::conditionOf).toList());
  }

  /** Takes over the rules of another program. */
  public void addAll(GeneratedRules other) {
    other.rules.forEach(rules::putIfAbsent);
    other.conditional.forEach(conditional::putIfAbsent);
  }

  /** Adds to each rule the conditions that the function gives for it. */
  public void restrict(Function<Rule, List<Condition>> guards) {
    for (StatedRule stated : List.copyOf(rules.values())) {
      Rule rule = stated.rule();
      List<Condition> more = guards.apply(rule);
      if (!more.isEmpty()) {
        Rule guarded =
            new Rule(rule.head(), Stream.concat(rule.body().stream(), more.stream()).toList());
        rules.remove(rule);
        rules.put(guarded, new StatedRule(guarded, stated.origin()));
        Axiom axiom = conditional.remove(rule);
        if (axiom != null) {
          conditional.put(guarded, axiom);
        }
      }
    }
  }

  /**
   * The head of a rule beyond the W3C's that concludes false: a term, and the triple it violates.
   */
  public static Atom contradiction(Term culprit, Atom triple) {
    return helper(
        "contradiction", Stream.concat(Stream.of(culprit), triple.terms().stream()).toList());
  }

  public static Atom contradiction(Term culprit, List<Value> triple) {
    return contradiction(culprit, ground(triple.get(0), triple.get(1), triple.get(2)));
  }

  /** The rules so far. */
  public List<Rule> rules() {
    return List.copyOf(rules.keySet());
  }

  /** Drops the rules that have such a head. */
  public void dropIf(Predicate<Atom> head) {
    rules.keySet().removeIf(rule -> head.test(rule.head().get(0)));
  }

  public Translation translation(Warnings warnings) {
    return new Translation(
        List.copyOf(rules.values()), warnings.sentences(), Set.copyOf(conditional.keySet()));
  }

  private void put(String name, Axiom axiom, Atom head, List<Condition> body) {
    Rule rule = new Rule(List.of(head), body);
    if (!rules.containsKey(rule)) {
      rules.put(
          rule,
          new StatedRule(rule, new Origin.Generated(name, twins.withEvidence(axiom.cited()))));
      if (!axiom.isAsserted()) {
        conditional.put(rule, new Axiom(List.of(), axiom.inferred()));
      }
    }
  }

  /** Folds leading atoms into helper relations that keep only the variables still needed. */
  private List<Condition> shorten(String name, Axiom axiom, Atom head, List<Condition> body) {
    List<Atom> atoms = atomsOf(body);
    List<Condition> others = body.stream().filter(each -> !(each instanceof Atom)).toList();
    Map<Variable, Integer> lastUse = new HashMap<>();
    for (int i = 0; i < atoms.size(); i++) {
      for (Variable variable : atoms.get(i).binds()) {
        lastUse.put(variable, i);
      }
    }
    Stream.concat(others.stream(), Stream.of(head))
        .flatMap(each -> Stream.concat(each.binds().stream(), each.needs().stream()))
        .forEach(variable -> lastUse.put(variable, atoms.size()));

    Axiom brief = new Axiom(axiom.cited().stream().limit(1).toList(), axiom.inferred());
    List<Condition> chunk = new ArrayList<>();
    for (int i = 0; i < atoms.size(); i++) {
      chunk.add(atoms.get(i));
      if (chunk.size() == CHUNK && i < atoms.size() - 1) {
        int done = i;
        List<Term> kept = new ArrayList<>();
        chunk.stream()
            .flatMap(atom -> atom.binds().stream())
            .distinct()
            .filter(variable -> lastUse.getOrDefault(variable, 0) > done)
            .forEach(kept::add);
        if (kept.isEmpty()) {
          kept.add(text("true"));
        }
        Atom part = helper("part_" + Digest.of(chunk, kept), kept);
        put(name, brief, part, chunk);
        chunk = new ArrayList<>(List.of(part));
      }
    }
    chunk.addAll(others);
    return chunk;
  }
}
