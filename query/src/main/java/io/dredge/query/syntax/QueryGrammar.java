package io.dredge.query.syntax;

import io.dredge.query.algebra.Element;
import io.dredge.query.algebra.Expr.Const;
import io.dredge.query.algebra.Expr.Node;
import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.algebra.Op;
import io.dredge.query.algebra.QuadPattern;
import io.dredge.query.algebra.SparqlQuery;
import io.dredge.query.syntax.SparqlLexer.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import org.eclipse.rdf4j.model.BNode;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;
import org.eclipse.rdf4j.query.impl.SimpleDataset;
import org.jspecify.annotations.Nullable;

/** The four forms of a query. */
final class QueryGrammar {
  private final SparqlLexer in;
  private final TermGrammar terms;
  private final PatternGrammar patterns;
  private final SelectGrammar solutions;
  private @Nullable SimpleDataset dataset;

  QueryGrammar(SparqlLexer in, TermGrammar terms) {
    this.in = in;
    this.terms = terms;
    patterns = new PatternGrammar(in, terms);
    solutions = new SelectGrammar(patterns);
  }

  SparqlQuery query() {
    terms.prologue();
    if (in.is("SELECT")) {
      solutions.selectClause();
      Op pattern = where(true);
      return end(new SparqlQuery.Select(solutions.variables()), pattern);
    } else if (in.accept("ASK")) {
      return end(new SparqlQuery.Ask(), where(true));
    } else if (in.accept("CONSTRUCT")) {
      return in.is("{")
          ? end(new SparqlQuery.Construct(template()), where(true))
          : constructWhere();
    } else if (in.accept("DESCRIBE")) {
      return describe();
    }
    throw in.unexpected(
        "SELECT, ASK, CONSTRUCT or DESCRIBE"
            + (UpdateGrammar.starts(in) ? ": this is an update, not a query" : ""));
  }

  private List<QuadPattern> template() {
    return new QuadGrammar(in, terms, QuadGrammar.Clause.CONSTRUCT, new HashMap<>()).quads();
  }

  private SparqlQuery constructWhere() {
    datasetClauses();
    // As in RDF4J, the keyword may be left out after FROM.
    if (!in.is("{")) {
      in.expect("WHERE", "FROM, WHERE or '{'");
    }
    List<QuadPattern> template = template();
    List<Element> triples = new ArrayList<>();
    for (QuadPattern line : template) {
      triples.add(
          new Op.Triple(
              matching(line.subject()), matching(line.predicate()), matching(line.object())));
    }
    Op pattern = solutions.modifiers(new Op.Sequence(List.copyOf(triples), List.of()), 0);
    return end(new SparqlQuery.Construct(template), pattern);
  }

  /** What a place of the template is in the pattern. */
  private Node matching(Node place) {
    if (place instanceof Var variable) {
      patterns.bringIntoScope(List.of(variable));
    }
    return place instanceof Const term && term.value() instanceof BNode node
        ? Var.hidden(node.getID())
        : place;
  }

  private SparqlQuery describe() {
    List<Node> resources = new ArrayList<>();
    if (!in.accept("*")) {
      do {
        resources.add(
            terms.atVariable()
                ? terms.variable()
                : new Const(terms.iri("an IRI, a variable or '*'")));
      } while (terms.atVariable() || terms.atIri());
    }
    Op pattern = where(false);
    return end(
        new SparqlQuery.Describe(
            List.copyOf(resources.isEmpty() ? solutions.variables() : resources)),
        pattern);
  }

  private Op where(boolean required) {
    datasetClauses();
    boolean present = in.accept("WHERE") || in.is("{");
    if (required && !present) {
      throw in.unexpected("FROM, WHERE or '{'");
    }
    return solutions.modifiers(present ? patterns.group() : Op.UNIT, 0);
  }

  private void datasetClauses() {
    while (in.accept("FROM")) {
      if (dataset == null) {
        dataset = new SimpleDataset();
      }
      if (in.accept("NAMED")) {
        dataset.addNamedGraph(terms.iri("the IRI of a graph"));
      } else {
        // FROM DEFAULT is RDF4J's way to name the unnamed graph.
        dataset.addDefaultGraph(
            in.accept("DEFAULT") ? RDF4J.NIL : terms.iri("the IRI of a graph, or NAMED"));
      }
    }
  }

  private SparqlQuery end(SparqlQuery.Form form, Op pattern) {
    if (in.token() != Token.END) {
      throw in.unexpected(
          "the end of the query. After the pattern come GROUP BY, HAVING, ORDER BY, LIMIT or"
              + " OFFSET, and VALUES, in this order and without commas");
    }
    return new SparqlQuery(
        form, pattern, dataset, terms.base(), terms.declared(), patterns.warnings());
  }
}
