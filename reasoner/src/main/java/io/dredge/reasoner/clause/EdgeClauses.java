package io.dredge.reasoner.clause;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Call;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Filter;
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.Variable;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.Value;

/**
 * The clauses that stand in for one whose head has edges. For each such predicate two things hold:
 * its edges are among its triples, and each of its triples is a path of its edges. So a transitive
 * predicate is exactly the closure of its edges, and one above it needs only those edges.
 */
final class EdgeClauses {

  private static final Variable X = new Variable("x");
  private static final Variable Y = new Variable("y");
  private static final Variable Z = new Variable("z");

  /**
   * The predicates that have edges, and those of their triples that come from heads with a variable
   * predicate.
   */
  private static final String HAS_EDGES = "has edges";

  private static final String FOUND_EDGES = "found edges";

  private final Value predicate;
  private final EdgeForm form;
  private final boolean withOpenHeads;
  private final List<Clause> clauses = new ArrayList<>(2);

  /** {@code withOpenHeads} says whether some head has a variable predicate. */
  EdgeClauses(Value predicate, EdgeForm form, boolean withOpenHeads) {
    this.predicate = predicate;
    this.form = form;
    this.withOpenHeads = withOpenHeads;
  }

  /**
   * What runs beside a clause whose head has a variable predicate, to find the edges among its
   * triples.
   */
  static Clause finder(Clause.Plain open) {
    List<Condition> body = new ArrayList<>(open.body());
    body.add(Atom.hidden(HAS_EDGES, open.head().terms().get(ClauseShapes.PREDICATE)));
    return new Clause.Plain(
        Atom.hidden(FOUND_EDGES, open.head().terms().toArray(Term[]::new)), body);
  }

  /**
   * The recursive clause of a closure. It leaves out loops, which add nothing: one at a node with
   * many edges, as {@code owl:Thing} has, would be joined with all of them.
   */
  static Clause step(Value predicate) {
    return new Clause.Plain(
        triple(X, predicate, Z),
        List.of(edge(predicate, X, Y), triple(Y, predicate, Z), distinct(X, Y), distinct(Y, Z)));
  }

  /** Only the leader is closed. The others are copied from it. */
  List<Clause> forTransitivity() {
    if (!predicate.equals(form.leader())) {
      return List.of();
    }
    addOwnEdges();
    Atom edge = edge(predicate, X, Y);
    if (form.kind() == EdgeForm.Kind.SYMMETRIC) {
      clauses.add(new Clause.Components(predicate, edge.relation()));
    } else {
      add(triple(X, predicate, Y), edge);
      clauses.add(step(predicate));
    }
    return clauses;
  }

  /** For the inclusion of a predicate that has edges too. */
  List<Clause> forInclusion(Clause.Plain clause, boolean inverse, EdgeForm sub) {
    if (form.kind() != EdgeForm.Kind.BETWEEN && form.leader().equals(sub.leader())) {
      if (!predicate.equals(form.leader())) {
        addOwnEdges();
        add(shared(form, X, Y), edge(predicate, X, Y));
        add(
            form.inverse() ? triple(Y, predicate, X) : triple(X, predicate, Y),
            triple(X, form.leader(), Y));
      }
      return clauses;
    }

    add(shared(form, X, Y), inverse ? shared(sub, Y, X) : shared(sub, X, Y));
    if (sub.kind() == EdgeForm.Kind.SYMMETRIC && form.kind() != EdgeForm.Kind.SYMMETRIC) {
      add(shared(form, X, Y), inverse ? shared(sub, X, Y) : shared(sub, Y, X));
    }
    if (form.kind() == EdgeForm.Kind.BETWEEN) {
      addOwnEdges();
      add(triple(X, predicate, Y), edge(predicate, X, Y));
      clauses.add(clause);
    }
    return clauses;
  }

  /**
   * Any other clause derives edges. One that changes an end of a path reads edges too, or the
   * closure would come back as edges.
   */
  List<Clause> forOther(Clause.Plain clause) {
    List<Condition> body = new ArrayList<>(clause.body());
    // The edges of a symmetric predicate run one way only, and more of them cost it little.
    int carrier = form.kind() == EdgeForm.Kind.SYMMETRIC ? -1 : ClauseShapes.carrier(clause);
    if (carrier >= 0) {
      body.set(carrier, asEdge((Atom) body.get(carrier)));
      if (form.kind() == EdgeForm.Kind.BETWEEN) {
        clauses.add(clause);
      }
    }
    clauses.add(new Clause.Plain(asEdge(clause.head()), body));
    return clauses;
  }

  /** The triples that no clause with this predicate in its head derives. */
  private void addOwnEdges() {
    Atom edge = edge(predicate, X, Y);
    clauses.add(new Clause.Mirror(predicate, edge.relation()));
    if (withOpenHeads) {
      add(Atom.hidden(HAS_EDGES, new Constant(predicate)));
      add(edge, Atom.hidden(FOUND_EDGES, X, new Constant(predicate), Y));
    }
  }

  private void add(Atom head, Condition... body) {
    clauses.add(new Clause.Plain(head, List.of(body)));
  }

  private Atom asEdge(Atom triple) {
    return shared(
        form, triple.terms().get(ClauseShapes.SUBJECT), triple.terms().get(ClauseShapes.OBJECT));
  }

  private static Filter distinct(Term one, Term other) {
    return new Filter(Call.of("!", Call.of("SAMETERM", one, other)));
  }

  private static Atom shared(EdgeForm form, Term from, Term to) {
    return form.inverse() ? edge(form.leader(), to, from) : edge(form.leader(), from, to);
  }

  private static Atom edge(Value predicate, Term from, Term to) {
    return Atom.hidden("edges " + predicate, from, to);
  }

  private static Atom triple(Term subject, Value predicate, Term object) {
    return Atom.triple(subject, new Constant(predicate), object);
  }
}
