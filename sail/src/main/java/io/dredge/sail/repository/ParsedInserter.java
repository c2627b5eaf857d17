package io.dredge.sail.repository;

import io.dredge.sail.connection.SparqlConnection;
import java.io.IOException;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.RepositoryException;
import org.eclipse.rdf4j.repository.util.RDFInserter;
import org.eclipse.rdf4j.repository.util.RDFLoader;
import org.eclipse.rdf4j.rio.RDFHandler;
import org.eclipse.rdf4j.rio.RDFHandlerException;
import org.eclipse.rdf4j.sail.SailException;

/** Adds a document to the open transaction, and tells the SAIL that its blank nodes are new. */
final class ParsedInserter extends RDFInserter {
  /** One of the ways in which RDF4J's loader takes a document. */
  interface Input {
    void load(RDFLoader loader, RDFHandler handler) throws IOException;
  }

  private final SparqlConnection sail;

  ParsedInserter(RepositoryConnection connection, SparqlConnection sail, Resource[] graphs) {
    super(connection);
    this.sail = sail;
    enforceContext(graphs);
  }

  /** Fails as {@link RepositoryConnection#add(InputStream, RDFFormat, Resource...)} does. */
  void insert(Input input) throws IOException {
    try {
      input.load(new RDFLoader(con.getParserConfig(), con.getValueFactory()), this);
    } catch (RDFHandlerException e) {
      throw e.getCause() instanceof RepositoryException refusal ? refusal : e;
    }
  }

  @Override
  public void handleStatement(Statement statement) {
    try {
      sail.addParsed(statement, contexts);
    } catch (SailException e) {
      throw new RDFHandlerException(new RepositoryException(e));
    }
  }
}
