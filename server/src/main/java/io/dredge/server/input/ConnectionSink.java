package io.dredge.server.input;

import io.dredge.sail.DredgeConnection;
import io.dredge.sail.RuleException;
import io.dredge.server.fault.Refusal;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;

/** Adds what is read to an open transaction. A prefix that is already set keeps its meaning. */
public final class ConnectionSink implements Sink {
  private final DredgeConnection connection;
  private final Resource[] graphs;

  /** With no {@code graphs}, each statement goes into its own. A null is the default graph. */
  public ConnectionSink(DredgeConnection connection, Resource... graphs) {
    this.connection = connection;
    this.graphs = graphs.clone();
  }

  @Override
  public void statement(Statement statement) {
    connection.addStatement(
        statement.getSubject(),
        statement.getPredicate(),
        statement.getObject(),
        graphs.length > 0 ? graphs : new Resource[] {statement.getContext()});
  }

  @Override
  public void namespace(String prefix, String name) {
    if (connection.getNamespace(prefix) == null) {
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
