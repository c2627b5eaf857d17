package io.dredge.translator.bound;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Condition;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A clause turned round: from what its heads lead to, it concludes what one body atom leads to.
 *
 * @param conditions the body atoms that stay as they are, and the filters
 * @param premises the atoms that take the form of a helper relation: marked heads, and unmarked
 *     disjunctive body atoms
 * @param conclusion the marked body atom, else the unmarked head, else null for the goal itself
 */
record Transposed(
    List<Condition> conditions, List<Atom> premises, @Nullable Atom conclusion, Inclusion source) {
  /** One, or with no marking one for each marked body atom. */
  static List<Transposed> of(ClassClause clause, Marking marking) {
    List<Condition> ordinary = new ArrayList<>(clause.filters());
    List<Atom> premises = new ArrayList<>();
    List<Atom> markedBody = new ArrayList<>();
    for (Atom atom : clause.body()) {
      if (marking.isMarked(atom)) {
        markedBody.add(atom);
      } else if (marking.isDisjunctive(atom)) {
        premises.add(atom);
      } else {
        ordinary.add(atom);
      }
    }
    Atom unmarkedHead = null;
    for (Atom head : clause.heads()) {
      if (marking.isMarked(head)) {
        premises.add(head);
      } else {
        unmarkedHead = head;
      }
    }
    if (markedBody.isEmpty()) {
      return List.of(new Transposed(ordinary, premises, unmarkedHead, clause.source()));
    }
    List<Transposed> all = new ArrayList<>();
    for (Atom conclusion : markedBody) {
      List<Condition> conditions = new ArrayList<>(ordinary);
      markedBody.stream().filter(other -> !other.equals(conclusion)).forEach(conditions::add);
      all.add(new Transposed(conditions, premises, conclusion, clause.source()));
    }
    return all;
  }
}
