package io.dredge.query.update;

import io.dredge.query.algebra.Expr;
import io.dredge.query.algebra.Expr.Const;
import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.algebra.QuadPattern;
import io.dredge.store.term.RepeatedIri;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.BindingSet;
import org.jspecify.annotations.Nullable;

/** The quads of a {@code DELETE} or {@code INSERT} clause (section 4.2.3 of SPARQL 1.1 Update). */
final class QuadTemplate {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  private final List<QuadPattern> quads;
  private final BindingSet given;
  private final Map<Value, Value> blanks = new HashMap<>();

  /** {@code given} has values for variables that a solution may lack. */
  QuadTemplate(List<QuadPattern> quads, BindingSet given) {
    this.quads =
        quads.stream()
            .map(
                quad ->
                    new QuadPattern(
                        repeated(quad.subject()),
                        repeated(quad.predicate()),
                        repeated(quad.object()),
                        quad.graph() == null ? null : repeated(quad.graph())))
            .toList();
    this.given = given;
  }

  /** So that the store looks an IRI up once, and not for each solution. */
  private static Expr.Node repeated(Expr.Node place) {
    return place instanceof Const term && term.value().isIRI()
        ? new Const(new RepeatedIri(term.value().stringValue()))
        : place;
  }

  void addVariables(Set<Var> found) {
    for (QuadPattern quad : quads) {
      for (Expr.Node place :
          Arrays.asList(quad.subject(), quad.predicate(), quad.object(), quad.graph())) {
        if (place instanceof Var variable) {
          found.add(variable);
        }
      }
    }
  }

  /** Passes on the quads that a solution makes into legal RDF, with blank nodes of its own. */
  void fill(BindingSet solution, Consumer<Statement> sink) {
    blanks.clear();
    for (QuadPattern quad : quads) {
      Value object = term(quad.object(), solution);
      if (object != null
          && term(quad.subject(), solution) instanceof Resource subject
          && term(quad.predicate(), solution) instanceof IRI predicate) {
        if (quad.graph() == null) {
          sink.accept(VALUES.createStatement(subject, predicate, object));
        } else if (term(quad.graph(), solution) instanceof Resource graph) {
          sink.accept(VALUES.createStatement(subject, predicate, object, graph));
        }
      }
    }
  }

  private @Nullable Value term(Expr.Node place, BindingSet solution) {
    if (place instanceof Var variable) {
      Value value = solution.getValue(variable.name());
      return value != null ? value : given.getValue(variable.name());
    }
    return renewed(((Const) place).value(), blanks);
  }

  /** The term, or for a blank node the new one that stands for it. */
  static Value renewed(Value term, Map<Value, Value> blanks) {
    return term.isBNode() ? blanks.computeIfAbsent(term, label -> VALUES.createBNode()) : term;
  }
}
