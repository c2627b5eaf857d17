package io.dredge.server.sparql;

import io.dredge.server.output.RowWriter;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Namespace;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.Distinct;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.Slice;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.helpers.AbstractQueryModelVisitor;
import org.eclipse.rdf4j.query.parser.ParsedBooleanQuery;
import org.eclipse.rdf4j.query.parser.ParsedGraphQuery;
import org.eclipse.rdf4j.query.parser.ParsedQuery;
import org.eclipse.rdf4j.query.parser.sparql.SPARQLParser;
import org.eclipse.rdf4j.rio.RDFHandler;
import org.eclipse.rdf4j.sail.SailConnection;
import org.jspecify.annotations.Nullable;

/** A parsed SPARQL query. Its form says which of the three ways to run it applies. */
public final class Query {
  /** What a query gives: rows for SELECT, an answer for ASK, a graph for CONSTRUCT and DESCRIBE. */
  public enum Form {
    ROWS,
    ANSWER,
    GRAPH
  }

  private final ParsedQuery parsed;

  private Query(ParsedQuery parsed) {
    this.parsed = parsed;
  }

  /** Parses a query. {@code name} is its file in messages, or empty. */
  public static Query parse(
      String name, String text, @Nullable String base, Set<Namespace> prefixes, int maxNesting) {
    return new Query(
        Grammar.parse(
            name, text, maxNesting, () -> new SPARQLParser(prefixes).parseQuery(text, base)));
  }

  public Form form() {
    if (parsed instanceof ParsedGraphQuery) {
      return Form.GRAPH;
    }
    return parsed instanceof ParsedBooleanQuery ? Form.ANSWER : Form.ROWS;
  }

  public TupleExpr algebra() {
    return parsed.getTupleExpr();
  }

  public boolean callsService() {
    AtomicBoolean found = new AtomicBoolean();
    algebra()
        .visit(
            new AbstractQueryModelVisitor<RuntimeException>() {
              @Override
              public void meet(Service service) {
                found.set(true);
              }
            });
    return found.get();
  }

  /** Narrows the results from outside the text. A negative {@code limit} is none. */
  public void narrow(boolean distinct, long offset, long limit) {
    if (distinct || offset > 0 || limit >= 0) {
      TupleExpr inner = algebra() instanceof QueryRoot root ? root.getArg() : algebra();
      parsed.setTupleExpr(
          new QueryRoot(new Slice(distinct ? new Distinct(inner) : inner, offset, limit)));
    }
  }

  public void rows(SailConnection connection, Scope scope, RowWriter rows) throws IOException {
    List<String> columns = List.copyOf(algebra().getBindingNames());
    try (CloseableIteration<BindingSet> results = evaluate(connection, scope)) {
      rows.start(columns);
      while (results.hasNext()) {
        rows.row(results.next());
      }
      rows.end();
    }
  }

  public boolean answer(SailConnection connection, Scope scope) {
    try (CloseableIteration<BindingSet> results = evaluate(connection, scope)) {
      return results.hasNext();
    }
  }

  public void graph(SailConnection connection, Scope scope, RDFHandler handler) {
    ValueFactory values = SimpleValueFactory.getInstance();
    try (CloseableIteration<BindingSet> results = evaluate(connection, scope)) {
      handler.startRDF();
      ((ParsedGraphQuery) parsed).getQueryNamespaces().forEach(handler::handleNamespace);
      while (results.hasNext()) {
        BindingSet row = results.next();
        Value object = row.getValue("object");
        if (row.getValue("subject") instanceof Resource subject
            && row.getValue("predicate") instanceof IRI predicate
            && object != null) {
          handler.handleStatement(
              row.getValue("context") instanceof Resource graph
                  ? values.createStatement(subject, predicate, object, graph)
                  : values.createStatement(subject, predicate, object));
        }
      }
      handler.endRDF();
    }
  }

  public CloseableIteration<BindingSet> evaluate(SailConnection connection, Scope scope) {
    Dataset dataset = scope.dataset() != null ? scope.dataset() : parsed.getDataset();
    return new GuardedRows(
        () -> connection.evaluate(algebra(), dataset, scope.bindings(), scope.infer()));
  }
}
