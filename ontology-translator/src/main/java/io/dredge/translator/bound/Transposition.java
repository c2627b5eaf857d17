package io.dredge.translator.bound;

import static io.dredge.translator.emit.Atoms.X;
import static io.dredge.translator.emit.Atoms.helper;
import static io.dredge.translator.emit.Atoms.type;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.Variable;
import io.dredge.translator.clause.Hidden;
import io.dredge.translator.emit.Digest;
import io.dredge.translator.emit.GeneratedRules;
import io.dredge.translator.emit.Substitution;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;

/**
 * Reasoning by cases, in datalog. Kaminski, Nenov and Cuenca Grau, "Datalog Rewritability of
 * Disjunctive Datalog Programs and Non-Horn Ontologies", AIJ 2016.
 *
 * <p>A goal is a marked class R, or falsehood. For a marked class Q, {@code implies(t, y)} says
 * that Q(t) implies R(y), and for an unmarked one, {@code or(t, y)} says that Q(t) or R(y) holds.
 * For falsehood these become {@code refuted(t)} and Q(t) itself.
 *
 * <p>The paper starts from "R(y) implies R(y)" for every individual and goal. Here that fact, and
 * what follows from it for every individual alike, is unfolded into the rules and never stored. And
 * only rules whose helper relations can hold a fact are made.
 */
final class Transposition {
  static final int MOST_RULES = 100_000;
  static final int MOST_VARIANTS = 1_000;

  private static final String RULE = "by-cases";
  private static final Variable GOAL = new Variable("goal");

  /** How a premise is met. */
  private enum Form {
    /** By a fact about falsehood. */
    ABSOLUTE,
    /** By a fact about the goal. */
    STORED,
    /** By being about the goal's own individual, since its class is below the goal's. */
    ITSELF
  }

  private record Draft(Atom head, List<Condition> body, Axiom axiom) {}

  private final Schema schema;
  private final Individuals individuals;
  private final Marking marking;
  private final List<Transposed> all;
  private final Map<Value, List<Transposed>> byPremise = new HashMap<>();
  private final Set<Value> refutable = new LinkedHashSet<>();
  private int rules;

  Transposition(Schema schema, Individuals individuals, Marking marking, List<Transposed> all) {
    this.schema = schema;
    this.individuals = individuals;
    this.marking = marking;
    this.all = all;
    for (Transposed clause : all) {
      clause.premises().stream()
          .map(ClassClause::classIn)
          .distinct()
          .forEach(type -> byPremise.computeIfAbsent(type, key -> new ArrayList<>()).add(clause));
    }
  }

  void add(List<Value> goals) {
    addFalsehood();
    for (Value goal : goals) {
      if (rules > MOST_RULES || !new Goal(goal).add()) {
        rules = MOST_RULES + 1;
        warn(
            "reasoning by cases has reached its limit of "
                + MOST_RULES
                + " rules, and skips some classes",
            Hidden.isHidden(goal) ? "a class expression" : Terms.show(goal));
      }
    }
  }

  private void addFalsehood() {
    Deque<Transposed> open = new ArrayDeque<>(all);
    while (!open.isEmpty()) {
      Transposed clause = open.remove();
      if (!clause.premises().stream().allMatch(this::hasAbsoluteForm)) {
        continue;
      }
      List<Condition> body = new ArrayList<>(clause.conditions());
      clause.premises().forEach(premise -> body.add(absolute(premise)));
      Atom conclusion = clause.conclusion();
      Atom head =
          conclusion == null
              ? GeneratedRules.contradiction(X, clause.source().triple().terms())
              : absolute(conclusion);
      individuals.addRule(RULE, clause.source().axiom(), head, body);
      if (conclusion != null
          && marking.isMarked(conclusion)
          && refutable.add(ClassClause.classIn(conclusion))) {
        open.addAll(byPremise.getOrDefault(ClassClause.classIn(conclusion), List.of()));
      }
    }
    // A fresh class holds only where a clause derives it, and that clause has a rule above.
    for (Value type : refutable) {
      if (!Hidden.isHidden(type)) {
        Atom member = type(X, type);
        individuals.addRule(
            RULE,
            Axiom.NONE,
            GeneratedRules.contradiction(X, member),
            List.of(member, absolute(member)));
      }
    }
  }

  private boolean hasAbsoluteForm(Atom atom) {
    return !marking.isMarked(atom) || refutable.contains(ClassClause.classIn(atom));
  }

  private Atom absolute(Atom atom) {
    return marking.isMarked(atom)
        ? helper("refuted_" + Digest.of(ClassClause.classIn(atom)), atom.terms().get(0))
        : atom;
  }

  private void warn(String problem, String example) {
    schema.warnings().add(LowerBound.INCOMPLETE + ": " + problem, example);
  }

  /** The rules for one goal. */
  private final class Goal {
    private final Value goal;
    private final Set<Value> below = new HashSet<>();
    private final Map<Value, Transposed> whyBelow = new HashMap<>();
    private final Set<Value> stored = new HashSet<>();
    private final Set<Transposed> open = new LinkedHashSet<>();
    private final Set<Draft> drafts = new LinkedHashSet<>();

    Goal(Value goal) {
      this.goal = goal;
    }

    /** Adds them all, or none if they would pass the limit. */
    boolean add() {
      below.add(goal);
      wake(goal);
      while (!open.isEmpty()) {
        Transposed clause = open.iterator().next();
        open.remove(clause);
        variants(clause).forEach(forms -> draft(clause, forms));
        if (rules + drafts.size() > MOST_RULES) {
          return false;
        }
      }
      rules += drafts.size();
      drafts.forEach(draft -> individuals.addRule(RULE, draft.axiom(), draft.head(), draft.body()));
      return true;
    }

    /** Each choice of a form for every premise, in which one at least is about the goal. */
    private List<List<Form>> variants(Transposed clause) {
      List<List<Form>> variants = List.of(List.of());
      for (Atom premise : clause.premises()) {
        List<List<Form>> longer = new ArrayList<>();
        for (Form form : forms(premise)) {
          variants.forEach(
              variant -> longer.add(Stream.concat(variant.stream(), Stream.of(form)).toList()));
        }
        if (longer.size() > MOST_VARIANTS) {
          warn(
              "an axiom has more than the limit of " + MOST_VARIANTS + " cases",
              schema.sketch(clause.source().triple()));
          return List.of();
        }
        variants = longer;
      }
      return variants.stream()
          .filter(forms -> forms.stream().anyMatch(form -> form != Form.ABSOLUTE))
          .toList();
    }

    private List<Form> forms(Atom premise) {
      List<Form> forms = new ArrayList<>();
      if (hasAbsoluteForm(premise)) {
        forms.add(Form.ABSOLUTE);
      }
      if (stored.contains(ClassClause.classIn(premise))) {
        forms.add(Form.STORED);
      }
      if (below.contains(ClassClause.classIn(premise))) {
        forms.add(Form.ITSELF);
      }
      return forms;
    }

    private void draft(Transposed clause, List<Form> forms) {
      List<Condition> conditions = new ArrayList<>(clause.conditions());
      Map<Variable, Term> same = new HashMap<>();
      for (int i = 0; i < forms.size(); i++) {
        Atom premise = clause.premises().get(i);
        switch (forms.get(i)) {
          case ABSOLUTE -> conditions.add(absolute(premise));
          case STORED -> conditions.add(relative(premise));
          case ITSELF -> same.put((Variable) premise.terms().get(0), GOAL);
        }
      }
      // Filters are about data values, which no premise is about.
      Substitution unify = new Substitution(same);
      List<Condition> body =
          conditions.stream()
              .map(each -> each instanceof Atom atom ? unify.apply(atom) : each)
              .toList();

      if (clause.conclusion() == null) {
        drafts.add(new Draft(type(GOAL, goal), body, axiom(clause, forms)));
        return;
      }
      Atom conclusion = unify.apply(clause.conclusion());
      Value type = ClassClause.classIn(conclusion);
      if (body.isEmpty() && marking.isMarked(conclusion)) {
        if (below.add(type)) {
          whyBelow.put(type, clause);
          addBelow(type, clause, forms);
        }
        return;
      }
      drafts.add(new Draft(relative(conclusion), body, axiom(clause, forms)));
      if (stored.add(type)) {
        wake(type);
        if (marking.isMarked(conclusion)) {
          Atom member = type(X, type);
          drafts.add(new Draft(type(GOAL, goal), List.of(member, relative(member)), Axiom.NONE));
        }
      }
    }

    /** With a single head the clause is Horn, and its own rule already leads towards the goal. */
    private void addBelow(Value type, Transposed clause, List<Form> forms) {
      wake(type);
      if (clause.premises().size() > 1) {
        drafts.add(new Draft(type(X, goal), List.of(type(X, type)), axiom(clause, forms)));
      }
    }

    /** The clause's axiom, and those that have been unfolded into this variant of it. */
    private Axiom axiom(Transposed clause, List<Form> forms) {
      Set<List<Value>> cited = new LinkedHashSet<>(clause.source().axiom().cited());
      Set<Value> seen = new HashSet<>();
      Deque<Atom> unfolded = new ArrayDeque<>();
      IntStream.range(0, forms.size())
          .filter(i -> forms.get(i) == Form.ITSELF)
          .forEach(i -> unfolded.add(clause.premises().get(i)));
      while (!unfolded.isEmpty()) {
        Value type = ClassClause.classIn(unfolded.remove());
        Transposed why = whyBelow.get(type);
        if (why != null && seen.add(type)) {
          cited.addAll(why.source().axiom().cited());
          unfolded.addAll(why.premises());
        }
      }
      return new Axiom(List.copyOf(cited), List.of());
    }

    private Atom relative(Atom atom) {
      String kind = marking.isMarked(atom) ? "implies_" : "or_";
      return helper(kind + Digest.of(ClassClause.classIn(atom), goal), atom.terms().get(0), GOAL);
    }

    private void wake(Value type) {
      open.addAll(byPremise.getOrDefault(type, List.of()));
    }
  }
}
