package io.dredge.sail;

import static java.util.Objects.requireNonNull;

import io.dredge.sail.connection.SparqlConnection;
import io.dredge.sail.repository.ParsingConnection;
import org.eclipse.rdf4j.repository.RepositoryException;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.sail.SailRepositoryConnection;
import org.eclipse.rdf4j.sail.SailException;

/**
 * A repository that parses and runs SPARQL with Dredge's own engine.
 *
 * <pre>{@code
 * Repository repository = new DredgeRepository(new DredgeSail());
 * }</pre>
 *
 * <p>A plain {@link SailRepository} works too, and is what another SAIL on top of Dredge needs. It
 * has the same evaluator, but RDF4J's slower parser and RDF4J's way of running updates.
 */
public final class DredgeRepository extends SailRepository {
  /** A repository that initialises and shuts down the SAIL with itself. */
  public DredgeRepository(DredgeSail sail) {
    super(requireNonNull(sail));
  }

  @Override
  public DredgeSail getSail() {
    return (DredgeSail) super.getSail();
  }

  @Override
  public SailRepositoryConnection getConnection() {
    if (!isInitialized()) {
      init();
    }
    try {
      return new ParsingConnection(this, (SparqlConnection) getSail().getConnection());
    } catch (SailException e) {
      throw new RepositoryException(e);
    }
  }
}
