package io.dredge.reasoner.clause;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.Variable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/**
 * Recognises the clauses that {@link Closures} treats specially, whatever their variables are
 * called.
 */
final class ClauseShapes {

  static final int SUBJECT = 0;
  static final int PREDICATE = 1;
  static final int OBJECT = 2;

  private ClauseShapes() {}

  /**
   * Null for a variable or a helper relation, and for {@code rdf:type}, whose classes have strata
   * of their own.
   */
  static @Nullable Value predicate(Atom atom) {
    return atom.relation().isTriples()
            && atom.terms().get(PREDICATE) instanceof Constant constant
            && !constant.value().equals(RDF.TYPE)
        ? constant.value()
        : null;
  }

  static boolean hasVariablePredicate(Atom atom) {
    return atom.relation().isTriples() && atom.terms().get(PREDICATE) instanceof Variable;
  }

  static boolean isTransitivity(Clause.Plain clause) {
    if (clause.body().size() != 2
        || !(clause.body().get(0) instanceof Atom atom)
        || !atom.relation().isTriples()) {
      return false;
    }
    List<Term> head = clause.head().terms();
    Term middle =
        atom.terms().get(atom.terms().get(SUBJECT).equals(head.get(SUBJECT)) ? OBJECT : SUBJECT);
    return areDistinctVariables(head.get(SUBJECT), middle, head.get(OBJECT))
        && clause.body().contains(Atom.triple(head.get(SUBJECT), head.get(PREDICATE), middle))
        && clause.body().contains(Atom.triple(middle, head.get(PREDICATE), head.get(OBJECT)));
  }

  /** The body's one atom, if the clause copies all triples of a predicate, either way round. */
  static @Nullable Atom included(Clause.Plain clause) {
    List<Term> head = clause.head().terms();
    return clause.body().size() == 1
            && clause.body().get(0) instanceof Atom atom
            && predicate(atom) != null
            && areDistinctVariables(head.get(SUBJECT), head.get(OBJECT))
            && atom.binds().equals(clause.head().binds())
        ? atom
        : null;
  }

  /** Whether a clause copies the triples of its {@link #included} atom the other way round. */
  static boolean inverts(Clause.Plain clause, Atom included) {
    return !included.terms().get(SUBJECT).equals(clause.head().terms().get(SUBJECT));
  }

  /**
   * The position of a body atom that has the head's predicate, and passes one end on to the head
   * which nothing else looks at; or -1. Replacing equals has this shape. Such a clause changes only
   * the first or the last edge of a path.
   */
  static int carrier(Clause.Plain clause) {
    List<Term> head = clause.head().terms();
    for (int position = 0; position < clause.body().size(); position++) {
      if (clause.body().get(position) instanceof Atom atom
          && atom.relation().isTriples()
          && atom.terms().get(PREDICATE).equals(head.get(PREDICATE))
          && (passesOn(clause, atom, SUBJECT) || passesOn(clause, atom, OBJECT))) {
        return position;
      }
    }
    return -1;
  }

  private static boolean passesOn(Clause.Plain clause, Atom atom, int end) {
    List<Term> head = clause.head().terms();
    return head.get(end) instanceof Variable variable
        && atom.terms().get(end).equals(variable)
        && Collections.frequency(head, variable) + Collections.frequency(atom.terms(), variable)
            == 2
        && clause.body().stream()
                .filter(each -> each.binds().contains(variable) || each.needs().contains(variable))
                .count()
            == 1;
  }

  private static boolean areDistinctVariables(Term... terms) {
    return Arrays.stream(terms).filter(Variable.class::isInstance).distinct().count()
        == terms.length;
  }
}
