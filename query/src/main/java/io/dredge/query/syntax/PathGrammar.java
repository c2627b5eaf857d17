package io.dredge.query.syntax;

import io.dredge.query.algebra.PropertyPath;
import io.dredge.query.algebra.PropertyPath.Link;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/** Property paths. */
final class PathGrammar {
  static final String PREDICATE = "a predicate: an IRI, a variable, 'a' or a path";

  private final SparqlLexer in;
  private final TermGrammar terms;

  PathGrammar(SparqlLexer in, TermGrammar terms) {
    this.in = in;
    this.terms = terms;
  }

  PropertyPath path(String expected) {
    PropertyPath first = sequence(expected);
    if (!in.is("|")) {
      return first;
    }
    List<PropertyPath> choices = new ArrayList<>(List.of(first));
    while (in.accept("|")) {
      choices.add(sequence("a path after '|'"));
    }
    return new PropertyPath.Alternative(List.copyOf(choices));
  }

  private PropertyPath sequence(String expected) {
    PropertyPath first = step(expected);
    if (!in.is("/")) {
      return first;
    }
    List<PropertyPath> steps = new ArrayList<>(List.of(first));
    while (in.accept("/")) {
      steps.add(step("a path after '/'"));
    }
    return new PropertyPath.Sequence(List.copyOf(steps));
  }

  private PropertyPath step(String expected) {
    boolean inverse = in.accept("^");
    PropertyPath path;
    if (in.accept("(")) {
      path = path("a path after '('");
      in.expect(")", "'/', '|' or ')'");
    } else if (in.accept("!")) {
      path = negated();
    } else {
      path = new Link(predicate(inverse ? "a path after '^'" : expected));
    }
    if (in.is("*") || in.is("+") || in.is("?")) {
      path = new PropertyPath.Repeat(path, !in.is("+"), !in.is("?"));
      in.next();
    }
    return inverse ? new PropertyPath.Inverse(path) : path;
  }

  private PropertyPath negated() {
    List<IRI> forward = new ArrayList<>();
    List<IRI> backward = new ArrayList<>();
    boolean list = in.accept("(");
    if (!(list && in.is(")"))) {
      do {
        (in.accept("^") ? backward : forward).add(predicate("an IRI or 'a' to leave out"));
      } while (list && in.accept("|"));
    }
    if (list) {
      in.expect(")", "'|' or ')'");
    }
    PropertyPath ahead = new PropertyPath.Negated(List.copyOf(forward));
    if (backward.isEmpty()) {
      return ahead;
    }
    PropertyPath back = new PropertyPath.Inverse(new PropertyPath.Negated(List.copyOf(backward)));
    return forward.isEmpty() ? back : new PropertyPath.Alternative(List.of(ahead, back));
  }

  private IRI predicate(String expected) {
    return in.accept("A") ? RDF.TYPE : terms.iri(expected);
  }
}
