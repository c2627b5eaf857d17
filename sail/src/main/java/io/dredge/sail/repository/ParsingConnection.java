package io.dredge.sail.repository;

import io.dredge.query.algebra.SparqlQuery;
import io.dredge.query.algebra.SparqlUpdate;
import io.dredge.query.syntax.SparqlParser;
import io.dredge.sail.connection.SparqlConnection;
import io.dredge.store.control.Cancellation;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.net.URL;
import java.util.Map;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.Update;
import org.eclipse.rdf4j.repository.sail.SailBooleanQuery;
import org.eclipse.rdf4j.repository.sail.SailGraphQuery;
import org.eclipse.rdf4j.repository.sail.SailQuery;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.sail.SailRepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailTupleQuery;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;
import org.jspecify.annotations.Nullable;

/**
 * A repository's connection that prepares SPARQL with Dredge's parser, and lets the SAIL tell a
 * document's blank nodes from the caller's.
 */
public final class ParsingConnection extends SailRepositoryConnection {
  private static final org.slf4j.Logger LOG =
      org.slf4j.LoggerFactory.getLogger(ParsingConnection.class);

  private final SparqlConnection sail;

  public ParsingConnection(SailRepository repository, SparqlConnection sail) {
    super(repository, sail);
    this.sail = sail;
  }

  @Override
  public SailQuery prepareQuery(QueryLanguage language, String text, @Nullable String base) {
    if (!QueryLanguage.SPARQL.equals(language)) {
      return super.prepareQuery(language, text, base);
    }
    SparqlQuery query = parser().query(text, base, Map.of());
    query.warnings().forEach(LOG::warn);
    Prepared prepared = new Prepared(sail, query, text, base);
    if (query.form() instanceof SparqlQuery.Select select) {
      return new PreparedSelect(prepared, select, this);
    }
    return query.form() instanceof SparqlQuery.Ask
        ? new PreparedAsk(prepared, this)
        : new PreparedGraph(prepared, this);
  }

  @Override
  public SailTupleQuery prepareTupleQuery(
      QueryLanguage language, String text, @Nullable String base) {
    return as(SailTupleQuery.class, "tuple", prepareQuery(language, text, base), text);
  }

  @Override
  public SailGraphQuery prepareGraphQuery(
      QueryLanguage language, String text, @Nullable String base) {
    return as(SailGraphQuery.class, "graph", prepareQuery(language, text, base), text);
  }

  @Override
  public SailBooleanQuery prepareBooleanQuery(
      QueryLanguage language, String text, @Nullable String base) {
    return as(SailBooleanQuery.class, "boolean", prepareQuery(language, text, base), text);
  }

  @Override
  public Update prepareUpdate(QueryLanguage language, String text, @Nullable String base) {
    if (!QueryLanguage.SPARQL.equals(language)) {
      return super.prepareUpdate(language, text, base);
    }
    SparqlUpdate update = parser().update(text, base, Map.of());
    update.warnings().forEach(LOG::warn);
    return new PreparedUpdate(this, sail, update, text, base);
  }

  @Override
  public void add(
      File source, @Nullable String base, @Nullable RDFFormat format, Resource... graphs)
      throws IOException {
    if (!insert(graphs, (loader, handler) -> loader.load(source, base, format, handler))) {
      super.add(source, base, format, graphs);
    }
  }

  @Override
  public void add(URL source, @Nullable String base, @Nullable RDFFormat format, Resource... graphs)
      throws IOException {
    if (!insert(graphs, (loader, handler) -> loader.load(source, base, format, handler))) {
      super.add(source, base, format, graphs);
    }
  }

  @Override
  public void add(
      InputStream source, @Nullable String base, @Nullable RDFFormat format, Resource... graphs)
      throws IOException {
    if (!insert(graphs, (loader, handler) -> loader.load(source, base, format, handler))) {
      super.add(source, base, format, graphs);
    }
  }

  @Override
  public void add(
      Reader source, @Nullable String base, @Nullable RDFFormat format, Resource... graphs)
      throws IOException {
    if (!insert(graphs, (loader, handler) -> loader.load(source, base, format, handler))) {
      super.add(source, base, format, graphs);
    }
  }

  /** Adds a document if it could follow a clear and gets new labels, and says whether it did. */
  private boolean insert(Resource[] graphs, ParsedInserter.Input input) throws IOException {
    if (!isActive() || getParserConfig().get(BasicParserSettings.PRESERVE_BNODE_IDS)) {
      return false;
    }
    new ParsedInserter(this, sail, graphs).insert(input);
    return true;
  }

  private static SparqlParser parser() {
    return new SparqlParser(SparqlParser.DEFAULT_NESTING, Cancellation::check);
  }

  private static <T> T as(Class<T> form, String name, SailQuery query, String text) {
    if (!form.isInstance(query)) {
      throw new IllegalArgumentException("query is not a " + name + " query: " + text);
    }
    return form.cast(query);
  }
}
