package io.dredge.translator.emit;

import io.dredge.reasoner.rule.Aggregate;
import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Call;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Expression;
import io.dredge.reasoner.rule.Filter;
import io.dredge.reasoner.rule.Negation;
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/** Shorthand for atoms and filters. */
public final class Atoms {
  public static final Variable X = new Variable("x");
  public static final Variable Y = new Variable("y");
  public static final Variable Z = new Variable("z");

  private static final Constant TYPE = new Constant(RDF.TYPE);

  private Atoms() {}

  public static Constant constant(Value value) {
    return new Constant(value);
  }

  public static Constant text(String text) {
    return new Constant(SimpleValueFactory.getInstance().createLiteral(text));
  }

  public static Atom type(Term individual, Value type) {
    return Atom.triple(individual, TYPE, constant(type));
  }

  public static Atom edge(Term subject, Value property, Term object) {
    return Atom.triple(subject, constant(property), object);
  }

  public static Atom ground(Value subject, Value property, Value object) {
    return edge(constant(subject), property, constant(object));
  }

  /** An atom of one of the translator's helper relations, which users' rules cannot reach. */
  public static Atom helper(String name, Term... terms) {
    return Atom.hidden("owl_" + name, terms);
  }

  public static Atom helper(String name, Collection<? extends Term> terms) {
    return helper(name, terms.toArray(new Term[0]));
  }

  /** The predicate of a triple atom, unless it is a variable. */
  public static @Nullable Value predicateOf(Atom atom) {
    return atom.relation().isTriples() && atom.terms().get(1) instanceof Constant predicate
        ? predicate.value()
        : null;
  }

  /** The class of an {@code rdf:type} atom, unless it is a variable. */
  public static @Nullable Value classOf(Atom atom) {
    return RDF.TYPE.equals(predicateOf(atom)) && atom.terms().get(2) instanceof Constant type
        ? type.value()
        : null;
  }

  /** The positive atoms of a body. */
  public static List<Atom> atomsOf(List<? extends Condition> body) {
    List<Atom> atoms = new ArrayList<>(body.size());
    for (Condition condition : body) {
      if (condition instanceof Atom atom) {
        atoms.add(atom);
      }
    }
    return atoms;
  }

  /** All atoms of a body, those that it negates or aggregates included. */
  public static List<Atom> read(List<? extends Condition> body) {
    List<Atom> atoms = new ArrayList<>(body.size());
    for (Condition condition : body) {
      if (condition instanceof Atom atom) {
        atoms.add(atom);
      } else if (condition instanceof Negation negation) {
        atoms.addAll(negation.atoms());
      } else if (condition instanceof Aggregate aggregate) {
        atoms.addAll(read(aggregate.body()));
      }
    }
    return atoms;
  }

  public static Filter filter(Expression first, Expression... more) {
    Expression all = first;
    for (Expression next : more) {
      all = Call.of("&&", all, next);
    }
    return new Filter(all);
  }

  public static Expression not(Expression expression) {
    return Call.of("!", expression);
  }

  public static Expression isLiteral(Term term) {
    return Call.of("ISLITERAL", term);
  }

  public static Expression distinct(Term first, Term second) {
    return not(Call.of("SAMETERM", first, second));
  }

  public static Expression notBothLiterals(Term first, Term second) {
    return not(Call.of("&&", isLiteral(first), isLiteral(second)));
  }
}
