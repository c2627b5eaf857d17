package io.dredge.server.input;

import io.dredge.server.fault.Refusal;
import org.eclipse.rdf4j.model.Statement;

/** Receives what documents hold. */
public interface Sink {
  void statement(Statement statement);

  default void namespace(String prefix, String name) {}

  /** Receives the text of a rule file. Only a sink that expects rules takes them. */
  default void rules(String name, String text) {
    throw Refusal.Kind.MALFORMED_DATA.because(
        Document.at(name, 0, 0) + "expected RDF here, but found rules");
  }
}
