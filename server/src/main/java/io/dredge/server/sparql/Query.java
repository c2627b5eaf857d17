package io.dredge.server.sparql;

import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.algebra.Op;
import io.dredge.query.algebra.SparqlQuery;
import io.dredge.query.source.Request;
import io.dredge.sail.DredgeConnection;
import io.dredge.sail.connection.SparqlConnection;
import io.dredge.sail.query.ResultTriples;
import io.dredge.server.output.RowWriter;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.DistinctIteration;
import org.eclipse.rdf4j.common.iteration.LimitIteration;
import org.eclipse.rdf4j.common.iteration.OffsetIteration;
import org.eclipse.rdf4j.model.Namespace;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.explanation.GenericPlanNode;
import org.eclipse.rdf4j.rio.RDFHandler;
import org.jspecify.annotations.Nullable;

/** A parsed SPARQL query. Its form says which of the three ways to run it applies. */
public final class Query {
  /** What a query gives: rows for SELECT, an answer for ASK, a graph for CONSTRUCT and DESCRIBE. */
  public enum Form {
    ROWS,
    ANSWER,
    GRAPH
  }

  private final String text;
  private SparqlQuery parsed;
  private UnaryOperator<CloseableIteration<BindingSet>> narrowing = UnaryOperator.identity();

  private Query(String text, SparqlQuery parsed) {
    this.text = text;
    this.parsed = parsed;
  }

  /** Parses a query. {@code name} is its file in messages, or empty. */
  public static Query parse(
      String name, String text, @Nullable String base, Set<Namespace> prefixes, int maxNesting) {
    return new Query(text, new SparqlText(name, text, base, maxNesting).query(prefixes));
  }

  public Form form() {
    if (parsed.form() instanceof SparqlQuery.Select) {
      return Form.ROWS;
    }
    return parsed.form() instanceof SparqlQuery.Ask ? Form.ANSWER : Form.GRAPH;
  }

  public Op pattern() {
    return parsed.pattern();
  }

  /** Those of a SELECT. */
  public List<String> columns() {
    return ((SparqlQuery.Select) parsed.form()).columns().stream().map(Var::name).toList();
  }

  /** About what is legal but likely a mistake. */
  public List<String> warnings() {
    return parsed.warnings();
  }

  public boolean callsService() {
    return !Reach.services(pattern()).isEmpty();
  }

  /** Narrows the results from outside the text. A negative {@code limit} is none. */
  public void narrow(boolean distinct, long offset, long limit) {
    if (!distinct && offset == 0 && limit < 0) {
      return;
    }
    long most = limit < 0 ? Long.MAX_VALUE : limit;
    if (form() == Form.GRAPH) {
      // It is the triples that are counted, and not the solutions that they are made of.
      narrowing =
          rows ->
              new LimitIteration<>(
                  new OffsetIteration<>(
                      distinct ? new DistinctIteration<>(rows, new HashSet<>()) : rows, offset),
                  most);
    } else {
      Op narrowed = new Op.Slice(distinct ? new Op.Distinct(pattern()) : pattern(), offset, most);
      parsed =
          new SparqlQuery(
              parsed.form(),
              narrowed,
              parsed.dataset(),
              parsed.base(),
              parsed.prefixes(),
              parsed.warnings());
    }
  }

  public void rows(DredgeConnection connection, Request request, RowWriter rows)
      throws IOException {
    try (CloseableIteration<BindingSet> results = evaluate(connection, request)) {
      rows.start(columns());
      while (results.hasNext()) {
        rows.row(results.next());
      }
      rows.end();
    }
  }

  public boolean answer(DredgeConnection connection, Request request) {
    try (CloseableIteration<BindingSet> results = evaluate(connection, request)) {
      return results.hasNext();
    }
  }

  public void graph(DredgeConnection connection, Request request, RDFHandler handler) {
    try (ResultTriples triples = new ResultTriples(evaluate(connection, request))) {
      handler.startRDF();
      parsed.prefixes().forEach(handler::handleNamespace);
      triples.forEachRemaining(handler::handleStatement);
      handler.endRDF();
    }
  }

  /** To analyse is to run the query, and add real rows and times to the estimates. */
  public GenericPlanNode plan(DredgeConnection connection, Request request, boolean analyse) {
    return ((SparqlConnection) connection).plan(parsed, text, request, analyse, Duration.ZERO);
  }

  public CloseableIteration<BindingSet> evaluate(DredgeConnection connection, Request request) {
    return narrowing.apply(
        ((SparqlConnection) connection).evaluate(parsed, text, request, Duration.ZERO));
  }
}
