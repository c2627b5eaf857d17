package io.dredge.translator.bound;

import io.dredge.reasoner.rule.Atom;
import io.dredge.translator.schema.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.eclipse.rdf4j.model.Value;

/**
 * The disjunctive classes, and which of them are marked.
 *
 * @param found whether {@code marked} is a marking. If there is none, all are marked.
 */
record Marking(Set<Value> disjunctive, Set<Value> marked, boolean found) {
  /** That a class is marked, or that it is not. */
  private record Choice(Value type, boolean marked) {
    Choice opposite() {
      return new Choice(type, !marked);
    }
  }

  static Marking of(List<ClassClause> clauses) {
    Set<Value> disjunctive = disjunctive(clauses);
    Map<Choice, List<Choice>> implied = new HashMap<>();
    for (ClassClause clause : clauses) {
      List<Value> body = among(clause.body(), disjunctive);
      List<Value> heads = among(clause.heads(), disjunctive);
      for (Value premise : body) {
        heads.forEach(head -> either(implied, new Choice(premise, false), new Choice(head, true)));
      }
      atMostOne(implied, body, true);
      atMostOne(implied, heads, false);
    }
    // 2-SAT by propagation (Even, Itai and Shamir). Unmarked comes first: a marked class is a goal.
    Map<Value, Boolean> chosen = new HashMap<>();
    for (Value type : disjunctive) {
      if (!chosen.containsKey(type)
          && !choose(new Choice(type, false), implied, chosen)
          && !choose(new Choice(type, true), implied, chosen)) {
        return new Marking(disjunctive, disjunctive, false);
      }
    }
    Set<Value> marked = new LinkedHashSet<>(disjunctive);
    marked.removeIf(type -> !chosen.getOrDefault(type, false));
    return new Marking(disjunctive, marked, true);
  }

  boolean isDisjunctive(Atom atom) {
    return disjunctive.contains(ClassClause.classIn(atom));
  }

  boolean isMarked(Atom atom) {
    return marked.contains(ClassClause.classIn(atom));
  }

  private static Set<Value> disjunctive(List<ClassClause> clauses) {
    Map<Value, List<ClassClause>> readers = new HashMap<>();
    Deque<ClassClause> open = new ArrayDeque<>();
    for (ClassClause clause : clauses) {
      clause
          .body()
          .forEach(
              atom ->
                  readers
                      .computeIfAbsent(ClassClause.classIn(atom), key -> new ArrayList<>())
                      .add(clause));
      if (clause.heads().size() > 1) {
        open.add(clause);
      }
    }
    Set<Value> disjunctive = new TreeSet<>(Terms.ORDER);
    while (!open.isEmpty()) {
      for (Atom head : open.remove().heads()) {
        if (disjunctive.add(ClassClause.classIn(head))) {
          open.addAll(readers.getOrDefault(ClassClause.classIn(head), List.of()));
        }
      }
    }
    return new LinkedHashSet<>(disjunctive);
  }

  private static List<Value> among(List<Atom> atoms, Set<Value> classes) {
    return atoms.stream().map(ClassClause::classIn).filter(classes::contains).toList();
  }

  private static void atMostOne(
      Map<Choice, List<Choice>> implied, List<Value> classes, boolean marked) {
    for (int i = 0; i < classes.size(); i++) {
      for (int j = i + 1; j < classes.size(); j++) {
        either(implied, new Choice(classes.get(i), !marked), new Choice(classes.get(j), !marked));
      }
    }
  }

  private static void either(Map<Choice, List<Choice>> implied, Choice one, Choice other) {
    implied.computeIfAbsent(one.opposite(), key -> new ArrayList<>()).add(other);
    implied.computeIfAbsent(other.opposite(), key -> new ArrayList<>()).add(one);
  }

  /**
   * Makes the choice and all that it implies, unless that contradicts itself or earlier choices.
   */
  private static boolean choose(
      Choice first, Map<Choice, List<Choice>> implied, Map<Value, Boolean> chosen) {
    Map<Value, Boolean> trial = new HashMap<>();
    Deque<Choice> open = new ArrayDeque<>(List.of(first));
    while (!open.isEmpty()) {
      Choice choice = open.pop();
      Boolean known = trial.getOrDefault(choice.type(), chosen.get(choice.type()));
      if (known == null) {
        trial.put(choice.type(), choice.marked());
        open.addAll(implied.getOrDefault(choice, List.of()));
      } else if (known != choice.marked()) {
        return false;
      }
    }
    chosen.putAll(trial);
    return true;
  }
}
