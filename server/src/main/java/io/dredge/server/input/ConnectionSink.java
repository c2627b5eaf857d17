package io.dredge.server.input;

import io.dredge.sail.DredgeConnection;
import io.dredge.sail.RuleException;
import io.dredge.sail.connection.SparqlConnection;
import io.dredge.server.fault.Refusal;
import java.util.HashSet;
import java.util.Set;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;

/** Adds what is read to an open transaction. A prefix that is already set keeps its meaning. */
public final class ConnectionSink implements Sink {
  private final SparqlConnection connection;
  private final boolean keepsLabels;
  private final Resource[] graphs;

  /**
   * Asking the connection waits for all that has been added, and an archive repeats its prefixes.
   */
  private final Set<String> prefixes = new HashSet<>();

  /**
   * @param keepsLabels whether the documents' labels name nodes of the store, not new ones
   * @param graphs with none, each statement goes into its own. A null is the default graph
   */
  public ConnectionSink(DredgeConnection connection, boolean keepsLabels, Resource... graphs) {
    this.connection = (SparqlConnection) connection;
    this.keepsLabels = keepsLabels;
    this.graphs = graphs.clone();
  }

  @Override
  public void statement(Statement statement) {
    if (!keepsLabels) {
      connection.addParsed(statement, graphs);
      return;
    }
    connection.addStatement(
        statement.getSubject(),
        statement.getPredicate(),
        statement.getObject(),
        graphs.length > 0 ? graphs : new Resource[] {statement.getContext()});
  }

  @Override
  public void namespace(String prefix, String name) {
    if (prefixes.add(prefix) && connection.getNamespace(prefix) == null) {
      connection.setNamespace(prefix, name);
    }
  }

  @Override
  public void rules(String name, String text) {
    try {
      connection.addRules(text);
    } catch (RuleException e) {
      String message = Refusal.of(e).getMessage();
      throw Refusal.Kind.MALFORMED_DATA.because(Document.at(name, 0, 0) + message, e);
    }
  }
}
