package io.dredge.server.route;

import io.dredge.query.source.Nil;
import io.dredge.server.catalog.ConnectionWork;
import io.dredge.server.fault.Printable;
import io.dredge.server.fault.Refusal;
import io.dredge.server.http.Exchange;
import io.dredge.server.http.Negotiation;
import io.dredge.server.http.Parameters;
import io.dredge.server.http.RequestBody;
import io.dredge.server.input.ConnectionSink;
import io.dredge.server.input.Document;
import io.dredge.server.input.DocumentReader;
import io.dredge.server.input.ReadOptions;
import io.dredge.server.input.Sink;
import io.dredge.server.input.Syntax;
import io.dredge.server.input.TermParser;
import io.dredge.server.output.GraphFormat;
import io.dredge.store.control.Cancellation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.SESAME;
import org.eclipse.rdf4j.sail.SailConnection;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns a request about statements into work, in or out of a transaction. */
record StatementWork(Backend backend, Exchange exchange) {
  private static final Logger LOG = LoggerFactory.getLogger(StatementWork.class);

  /** The graphs of the {@code context} parameters. None means all, and a null the default graph. */
  Resource[] contexts() {
    return exchange.parameters().all("context").stream()
        .map(text -> text.equals("null") ? null : TermParser.term(text, "context", Resource.class))
        .toArray(Resource[]::new);
  }

  boolean infers() {
    return exchange.parameters().flag("infer", true);
  }

  ConnectionWork size() {
    Resource[] graphs = contexts();
    return connection -> exchange.sendText(Long.toString(connection.size(graphs)));
  }

  /** Writes the statements that match {@code subj}, {@code pred} and {@code obj}. */
  ConnectionWork export(GraphFormat preferred, Resource... graphs) {
    Parameters parameters = exchange.parameters();
    Resource subject = parameters.term("subj", Resource.class);
    IRI predicate = parameters.term("pred", IRI.class);
    Value object = parameters.term("obj", Value.class);
    boolean infer = infers();
    Negotiation.Choice<GraphFormat> choice = exchange.choose(GraphFormat.preferring(preferred));
    describe("export");
    return backend.untimed(
        exchange,
        connection ->
            choice
                .format()
                .write(
                    connection.getStatements(subject, predicate, object, infer, graphs),
                    connection,
                    exchange.stream(choice.mediaType())));
  }

  private void describe(String kind) {
    exchange.job().describe(kind, exchange.job().text());
  }

  /** Removes the statements that match {@code subj}, {@code pred} and {@code obj}. */
  ConnectionWork removeMatching() {
    Parameters parameters = exchange.parameters();
    Resource subject = parameters.term("subj", Resource.class);
    IRI predicate = parameters.term("pred", IRI.class);
    Value object = parameters.term("obj", Value.class);
    Resource[] graphs = contexts();
    return connection -> connection.removeStatements(subject, predicate, object, graphs);
  }

  /** Adds the body's statements: to the given graphs, or with none each to its own. */
  ConnectionWork add(String defaultBase, Resource... graphs) throws IOException {
    Document document = document(defaultBase);
    ReadOptions reading =
        backend.reading(exchange, exchange.parameters().flag("preserveNodeId", false));
    return backend.untimed(
        exchange,
        connection ->
            read(
                document,
                reading,
                new ConnectionSink(connection, reading.keepBlankNodeIds(), graphs)));
  }

  /** Removes the body's statements, in which RDF4J's client may write wildcards. */
  ConnectionWork removeListed() throws IOException {
    Document document = document(exchange.url());
    ReadOptions reading = backend.reading(exchange, true);
    Resource[] graphs = contexts();
    return backend.untimed(
        exchange,
        connection -> read(document, reading, statement -> remove(statement, graphs, connection)));
  }

  @SuppressWarnings("deprecation") // The client still writes this IRI.
  private static void remove(Statement statement, Resource[] graphs, SailConnection connection) {
    Resource graph = statement.getContext();

    connection.removeStatements(
        SESAME.WILDCARD.equals(statement.getSubject()) ? null : statement.getSubject(),
        SESAME.WILDCARD.equals(statement.getPredicate()) ? null : statement.getPredicate(),
        SESAME.WILDCARD.equals(statement.getObject()) ? null : statement.getObject(),
        graph == null ? graphs : new Resource[] {Nil.stored(graph)});
  }

  private Document document(String defaultBase) throws IOException {
    describe("upload");
    backend.catalog().requireWritable();
    RequestBody body = exchange.body();
    Syntax syntax = Syntax.ofMediaType(body.mediaType());
    if ((syntax == null || syntax == Syntax.RULES) && !body.isUntyped()) {
      throw body.unsupported("an RDF format such as text/turtle");
    }
    String base = exchange.parameters().one("baseURI");
    return body.document(
        base == null ? defaultBase : TermParser.iri(base, "baseURI").stringValue());
  }

  /** What a lenient reading let through is the answer. */
  private void read(Document document, ReadOptions reading, Sink sink) throws IOException {
    List<String> notes = new ArrayList<>();
    new DocumentReader(reading, notes::add).read(document, new Upload(sink));
    if (!notes.isEmpty()) {
      LOG.warn("An upload has {} notes, first: {}", notes.size(), Printable.line(notes.get(0)));
      exchange.holdReply();
      exchange.sendText(Printable.lines(String.join("\n", notes)) + "\n");
    }
  }

  /** Passes on RDF until it is cancelled. Rules may come only in an archive, beside data. */
  private record Upload(Sink sink) implements Sink {
    @Override
    public void statement(Statement statement) {
      Cancellation.check();
      sink.statement(statement);
    }

    @Override
    public void namespace(String prefix, String name) {
      sink.namespace(prefix, name);
    }

    @Override
    public void rules(String name, String text) {
      if (name.isEmpty()) {
        throw Refusal.Kind.MALFORMED_DATA.because("These are rules. Send them to the rules route");
      }
      sink.rules(name, text);
    }
  }
}
