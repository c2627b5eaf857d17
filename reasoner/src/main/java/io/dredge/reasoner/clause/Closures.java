package io.dredge.reasoner.clause;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.Variable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/**
 * Gives transitive predicates a dedicated evaluation, after Hu, Motik and Horrocks, "Modular
 * Materialisation of Datalog Programs", AAAI 2019.
 *
 * <p>Whatever else derives such a predicate is redirected to a relation of edges. The predicate is
 * then the closure of the edges, found by a linear rule, or by connected components if it is also
 * symmetric.
 */
public final class Closures {

  private static final Variable X = new Variable("x");
  private static final Variable Y = new Variable("y");
  private static final Variable Z = new Variable("z");

  private final Map<Clause, StatedRule> clauses;
  private final Map<Value, StatedRule> transitive = new LinkedHashMap<>();
  private final Set<Value> symmetric = new HashSet<>();

  public Closures(Map<Clause, StatedRule> clauses) {
    this.clauses = clauses;
    boolean anyPredicateIsDerived = false;
    for (Map.Entry<Clause, StatedRule> entry : clauses.entrySet()) {
      if (entry.getKey() instanceof Clause.Plain plain && plain.head().relation().isTriples()) {
        Value predicate = predicate(plain.head());
        if (predicate == null) {
          anyPredicateIsDerived = true;
        } else if (isTransitivity(plain)) {
          transitive.putIfAbsent(predicate, entry.getValue());
        } else if (isSymmetry(plain)) {
          symmetric.add(predicate);
        }
      }
    }
    // Neither a head with a variable predicate nor the classes' strata could be redirected.
    transitive.remove(RDF.TYPE);
    if (anyPredicateIsDerived) {
      transitive.clear();
    }
  }

  /** Clauses that derive the same triples with less work. */
  public Map<Clause, StatedRule> dedicated() {
    if (transitive.isEmpty()) {
      return clauses;
    }
    Map<Clause, StatedRule> result = new LinkedHashMap<>();
    clauses.forEach(
        (clause, source) -> {
          Value predicate = closedPredicate(clause);
          if (predicate == null) {
            result.put(clause, source);
          } else if (clause instanceof Clause.Plain plain
              && !isTransitivity(plain)
              && !isSymmetry(plain)) {
            result.put(
                new Clause.Plain(
                    edge(predicate, plain.head().terms().get(0), plain.head().terms().get(2)),
                    plain.body()),
                source);
          }
        });
    transitive.forEach(
        (predicate, source) -> {
          Atom edge = edge(predicate, X, Y);
          result.put(new Clause.Mirror(predicate, edge.relation()), source);
          if (symmetric.contains(predicate)) {
            result.put(new Clause.Components(predicate, edge.relation()), source);
          } else {
            result.put(new Clause.Plain(triple(X, predicate, Y), List.of(edge)), source);
            result.put(
                new Clause.Plain(triple(X, predicate, Z), List.of(edge, triple(Y, predicate, Z))),
                source);
          }
        });
    return result;
  }

  private @Nullable Value closedPredicate(Clause clause) {
    Value predicate = clause instanceof Clause.Plain plain ? predicate(plain.head()) : null;
    return transitive.containsKey(predicate) ? predicate : null;
  }

  private static boolean isSymmetry(Clause.Plain clause) {
    List<Term> head = clause.head().terms();
    return areDistinctVariables(head.get(0), head.get(2))
        && clause.body().equals(List.of(Atom.triple(head.get(2), head.get(1), head.get(0))));
  }

  private static boolean isTransitivity(Clause.Plain clause) {
    if (clause.body().size() != 2
        || !(clause.body().get(0) instanceof Atom atom)
        || !atom.relation().isTriples()) {
      return false;
    }
    List<Term> head = clause.head().terms();
    Term middle = atom.terms().get(atom.terms().get(0).equals(head.get(0)) ? 2 : 0);
    return areDistinctVariables(head.get(0), middle, head.get(2))
        && clause.body().contains(Atom.triple(head.get(0), head.get(1), middle))
        && clause.body().contains(Atom.triple(middle, head.get(1), head.get(2)));
  }

  private static boolean areDistinctVariables(Term... terms) {
    return Arrays.stream(terms).filter(Variable.class::isInstance).distinct().count()
        == terms.length;
  }

  private static @Nullable Value predicate(Atom atom) {
    return atom.relation().isTriples() && atom.terms().get(1) instanceof Constant constant
        ? constant.value()
        : null;
  }

  private static Atom triple(Term subject, Value predicate, Term object) {
    return Atom.triple(subject, new Constant(predicate), object);
  }

  private static Atom edge(Value predicate, Term from, Term to) {
    return Atom.hidden("edges " + predicate, from, to);
  }
}
