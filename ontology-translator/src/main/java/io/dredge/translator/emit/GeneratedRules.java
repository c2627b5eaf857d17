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
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.Variable;
import io.dredge.store.control.Cancellation;
import io.dredge.translator.program.Question;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Twins;
import io.dredge.translator.unit.Units;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;

/** Makes rules within a unit, and hands them on. */
public final class GeneratedRules {

  /** Where the rules of a translation end up, and who else reads their facts. */
  public interface Output {
    void add(GeneratedRule rule);

    /** Has all facts derived that match the atom, though they be hidden and no rule read them. */
    void observe(Atom atom);

    /** The same for the classes of literals, which equality may carry to a resource. */
    void observeLiterals();
  }

  private static final int LONGEST_BODY = 14;
  private static final int CHUNK = 8;

  private final Units units;
  private final Twins twins;
  private final Output output;
  private final Consumer<GeneratedRule> next;

  public GeneratedRules(Units units, Twins twins, Output output) {
    this(units, twins, output, output::add);
  }

  private GeneratedRules(Units units, Twins twins, Output output, Consumer<GeneratedRule> next) {
    this.units = units;
    this.twins = twins;
    this.output = output;
    this.next = next;
  }

  public Output output() {
    return output;
  }

  /** A maker of rules that go to another place. */
  public GeneratedRules into(Consumer<GeneratedRule> other) {
    return new GeneratedRules(units, twins, output, other);
  }

  /** A maker of rules that an analysis sees before they go where these do. */
  public GeneratedRules seenBy(Consumer<GeneratedRule> analysis) {
    return into(analysis.andThen(next));
  }

  public void add(GeneratedRule rule) {
    next.accept(rule);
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
   * and the next update sees that.
   */
  public boolean holds(String question, Condition... body) {
    Constant label = text(question);
    Atom answer = helper("present", label);
    add("is-" + question + "-present", Axiom.NONE, answer, body);
    output.observe(answer);
    return !units.ask(Question.of(answer.relation(), label.value())).isEmpty();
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

  private void put(String name, Axiom axiom, Atom head, List<Condition> body) {
    add(
        new GeneratedRule(
            new Rule(List.of(head), body),
            new Origin.Generated(name, twins.withEvidence(axiom.cited())),
            axiom.isAsserted() ? Axiom.NONE : new Axiom(List.of(), axiom.inferred())));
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
