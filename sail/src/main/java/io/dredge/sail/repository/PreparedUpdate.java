package io.dredge.sail.repository;

import io.dredge.query.algebra.SparqlUpdate;
import io.dredge.query.update.Loader;
import io.dredge.sail.connection.SparqlConnection;
import io.dredge.store.control.Cancellation;
import java.io.IOException;
import java.net.URL;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.rdf4j.common.exception.RDF4JException;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.UpdateExecutionException;
import org.eclipse.rdf4j.query.parser.ParsedUpdate;
import org.eclipse.rdf4j.query.parser.QueryParserUtil;
import org.eclipse.rdf4j.repository.sail.SailRepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailUpdate;
import org.eclipse.rdf4j.repository.util.RDFLoader;
import org.eclipse.rdf4j.rio.RDFHandler;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.UnsupportedRDFormatException;
import org.eclipse.rdf4j.rio.helpers.AbstractRDFHandler;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;
import org.jspecify.annotations.Nullable;

/** An update request. Outside a transaction it is one of its own. */
final class PreparedUpdate extends SailUpdate {
  private final SailRepositoryConnection connection;
  private final SparqlConnection sail;
  private final SparqlUpdate update;
  private final String text;
  private final @Nullable String base;

  PreparedUpdate(
      SailRepositoryConnection connection,
      SparqlConnection sail,
      SparqlUpdate update,
      String text,
      @Nullable String base) {
    super(new ParsedUpdate(), connection);
    this.base = base;
    this.connection = connection;
    this.sail = sail;
    this.update = update;
    this.text = text;
  }

  @Override
  public void execute() {
    if (connection.isActive()) {
      run();
      return;
    }
    connection.begin();
    try {
      run();
      connection.commit();
    } finally {
      if (connection.isOpen() && connection.isActive()) {
        connection.rollback();
      }
    }
  }

  private void run() {
    try {
      sail.update(
          update, text, Prepared.request(this, getDataset()), loader(), Prepared.limit(this));
    } catch (UpdateExecutionException e) {
      throw e;
    } catch (RDF4JException e) {
      throw new UpdateExecutionException(e);
    }
  }

  private Loader loader() {
    return new Loader() {
      @Override
      public void read(io.dredge.query.algebra.Operation.Load load, Consumer<Statement> sink) {
        PreparedUpdate.this.read(load, sink);
      }

      @Override
      public boolean keepsLabels() {
        return connection.getParserConfig().get(BasicParserSettings.PRESERVE_BNODE_IDS);
      }
    };
  }

  /** Reads any URL, as RDF4J's repositories do. A prefix that is already set keeps its meaning. */
  private void read(io.dredge.query.algebra.Operation.Load load, Consumer<Statement> sink) {
    String source = load.source().stringValue();
    Map<String, String> prefixes = new LinkedHashMap<>();
    RDFHandler handler =
        new AbstractRDFHandler() {
          @Override
          public void handleNamespace(String prefix, String name) {
            prefixes.putIfAbsent(prefix, name);
          }

          @Override
          public void handleStatement(Statement statement) {
            Cancellation.check();
            sink.accept(statement);
          }
        };
    try {
      new RDFLoader(connection.getParserConfig(), connection.getValueFactory())
          .load(new URL(source), source, null, handler);
    } catch (IOException | RDFParseException | UnsupportedRDFormatException e) {
      throw new UpdateExecutionException("Cannot LOAD <" + source + ">: " + e.getMessage(), e);
    }
    prefixes.forEach(
        (prefix, name) -> {
          if (sail.getNamespace(prefix) == null) {
            sail.setNamespace(prefix, name);
          }
        });
  }

  /** RDF4J's algebra, for a caller who asks for it. Changing it has no effect on the update. */
  @Override
  public ParsedUpdate getParsedUpdate() {
    return QueryParserUtil.parseUpdate(QueryLanguage.SPARQL, text, base);
  }

  @Override
  public String toString() {
    return text;
  }
}
