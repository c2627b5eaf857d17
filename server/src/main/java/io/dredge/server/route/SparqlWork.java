package io.dredge.server.route;

import io.dredge.query.source.Request;
import io.dredge.sail.DredgeConnection;
import io.dredge.server.catalog.ConnectionWork;
import io.dredge.server.fault.Refusal;
import io.dredge.server.http.Exchange;
import io.dredge.server.http.Negotiation;
import io.dredge.server.http.Parameters;
import io.dredge.server.http.RequestBody;
import io.dredge.server.input.TermParser;
import io.dredge.server.output.PlanFormat;
import io.dredge.server.output.ResultFormat;
import io.dredge.server.sparql.Query;
import io.dredge.server.sparql.UpdateRequest;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.impl.MapBindingSet;
import org.eclipse.rdf4j.query.impl.SimpleDataset;
import org.jspecify.annotations.Nullable;

/** Turns a request for a query or an update into work, in or out of a transaction. */
record SparqlWork(Backend backend, Exchange exchange) {
  static final String QUERY_TYPE = "application/sparql-query";
  static final String UPDATE_TYPE = "application/sparql-update";

  /** The text of a query or update, from the parameter of that name or else from the body. */
  String text(String parameter, String mediaType) throws IOException {
    boolean form = exchange.readForm();
    String text = exchange.parameters().one(parameter);
    if (exchange.body().mediaType().equals(mediaType)) {
      // RDF4J's client sends an empty parameter along with the body.
      if (text != null && !text.isEmpty()) {
        throw Refusal.Kind.BAD_REQUEST.because(
            "The " + parameter + " is given both as a parameter and as the body");
      }
      return exchange.body().text();
    } else if (text != null) {
      exchange.body().skip();
      return text;
    } else if (form) {
      throw Refusal.Kind.BAD_REQUEST.because(
          "The form has no field '"
              + parameter
              + "'. To send text as it is, name its Content-Type, such as "
              + mediaType);
    } else if (exchange.body().isUntyped()) {
      return exchange.body().text();
    }
    throw exchange.body().unsupported(mediaType + " or " + RequestBody.FORM);
  }

  ConnectionWork query() throws IOException {
    Query query = parseQuery();
    Request request = request(dataset("default-graph-uri", "named-graph-uri"));
    return backend.timed(exchange, connection -> answer(query, connection, request));
  }

  ConnectionWork plan() throws IOException {
    Query query = parseQuery();
    Request request = request(dataset("default-graph-uri", "named-graph-uri"));
    boolean analyse = exchange.parameters().flag("analyse", false);
    Negotiation.Choice<PlanFormat> choice = exchange.choose(PlanFormat.ALL);
    return backend.timed(
        exchange,
        connection ->
            choice
                .format()
                .write(
                    query.plan(connection, request, analyse), exchange.stream(choice.mediaType())));
  }

  private Query parseQuery() throws IOException {
    String text = text("query", QUERY_TYPE);
    exchange.job().describe("query", text);
    Parameters parameters = exchange.parameters();
    checkLanguage();
    Query query = Query.parse("", text, base(), Set.of(), exchange.limits().nesting());
    backend.reach().check(query.pattern());
    query.narrow(
        parameters.flag("distinct", false),
        parameters.number("offset", 0),
        parameters.number("limit", -1));
    exchange.warn(query.warnings());
    return query;
  }

  private void answer(Query query, DredgeConnection connection, Request request)
      throws IOException {
    switch (query.form()) {
      case ROWS -> query.rows(connection, request, Answers.rows(exchange));
      case ANSWER -> {
        Negotiation.Choice<ResultFormat> choice = exchange.choose(ResultFormat.FOR_ANSWERS);
        boolean answer = query.answer(connection, request);
        choice.format().answer(answer, exchange.stream(choice.mediaType()));
      }
      case GRAPH -> query.graph(connection, request, Answers.graph(exchange));
    }
  }

  ConnectionWork update() throws IOException {
    return update("update");
  }

  /** {@code kind} is what the update is listed as. */
  ConnectionWork update(String kind) throws IOException {
    String text = text("update", UPDATE_TYPE);
    exchange.job().describe(kind, text);
    checkLanguage();
    Dataset using = dataset("using-graph-uri", "using-named-graph-uri");
    List<String> removeFrom = exchange.parameters().all("remove-graph-uri");
    String insertInto = exchange.parameters().one("insert-graph-uri");
    if (removeFrom.isEmpty() && insertInto == null) {
      return update(text, base(), request(using));
    }
    SimpleDataset dataset = using instanceof SimpleDataset given ? given : new SimpleDataset();
    removeFrom.forEach(graph -> dataset.addDefaultRemoveGraph(graph(graph, "remove-graph-uri")));
    dataset.setDefaultInsertGraph(
        insertInto == null ? null : graph(insertInto, "insert-graph-uri"));
    return update(text, base(), request(dataset));
  }

  ConnectionWork update(String text, @Nullable String base, Request request) {
    UpdateRequest update =
        new UpdateRequest(text, base, backend.reach(), backend.reading(exchange, false));
    exchange.warn(update.warnings());
    return backend.timed(exchange, connection -> update.run(connection, request));
  }

  private void checkLanguage() {
    String language = exchange.parameters().one("queryLn");
    if (language != null && !language.equalsIgnoreCase("SPARQL")) {
      throw Refusal.Kind.UNSUPPORTED_LANGUAGE.because("Only SPARQL is spoken, not " + language);
    }
  }

  private @Nullable String base() {
    String base = exchange.parameters().one("baseURI");
    return base == null || base.isBlank() ? null : TermParser.iri(base, "baseURI").stringValue();
  }

  private @Nullable Dataset dataset(String defaultName, String namedName) {
    Parameters parameters = exchange.parameters();
    SimpleDataset dataset = new SimpleDataset();
    // A form with an empty field for the graph means none.
    parameters.all(defaultName).stream()
        .filter(graph -> !graph.isEmpty())
        .forEach(graph -> dataset.addDefaultGraph(graph(graph, defaultName)));
    parameters.all(namedName).stream()
        .filter(graph -> !graph.isEmpty())
        .forEach(graph -> dataset.addNamedGraph(graph(graph, namedName)));
    return dataset.getDefaultGraphs().isEmpty() && dataset.getNamedGraphs().isEmpty()
        ? null
        : dataset;
  }

  private static @Nullable IRI graph(String text, String name) {
    return text.equals("null") ? null : TermParser.iri(text, name);
  }

  private Request request(@Nullable Dataset dataset) {
    Parameters parameters = exchange.parameters();
    MapBindingSet bindings = new MapBindingSet();
    for (String name : parameters.names()) {
      if (name.startsWith("$") && name.length() > 1) {
        bindings.addBinding(name.substring(1), TermParser.term(parameters.required(name), name));
      }
    }
    return new Request(dataset, bindings, parameters.flag("infer", true));
  }
}
