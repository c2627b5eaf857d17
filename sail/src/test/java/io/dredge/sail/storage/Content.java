package io.dredge.sail.storage;

import io.dredge.sail.DredgeConnection;
import io.dredge.sail.DredgeSail;
import io.dredge.sail.Settings;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Namespace;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.sail.SailConnection;

/** All that a repository shows, for comparing two of them. */
record Content(
    Set<Statement> asserted,
    Set<Statement> inferred,
    Map<String, String> namespaces,
    String rules,
    Settings settings) {
  static Content of(DredgeSail sail) {
    try (SailConnection connection = sail.getConnection()) {
      Set<Statement> asserted = statements(connection, false);
      Set<Statement> inferred = statements(connection, true);
      inferred.removeAll(asserted);
      try (Stream<? extends Namespace> namespaces = connection.getNamespaces().stream()) {
        return new Content(
            asserted,
            inferred,
            namespaces.collect(Collectors.toMap(Namespace::getPrefix, Namespace::getName)),
            sail.rules(),
            sail.getSettings());
      }
    }
  }

  private static Set<Statement> statements(SailConnection connection, boolean inferred) {
    try (Stream<? extends Statement> found =
        connection.getStatements(null, null, null, inferred).stream()) {
      return found.collect(Collectors.toCollection(HashSet::new));
    }
  }

  /** What a new store in memory makes of the same assertions and rules. */
  Content freshlyLoaded() {
    DredgeSail sail = new DredgeSail();
    sail.setSettings(settings);
    try (DredgeConnection connection = sail.getConnection()) {
      connection.begin();
      connection.addRules(rules);
      namespaces.forEach(connection::setNamespace);
      asserted.forEach(
          s ->
              connection.addStatement(
                  s.getSubject(), s.getPredicate(), s.getObject(), s.getContext()));
      connection.commit();
    }
    Content loaded = of(sail);
    sail.shutDown();
    return loaded;
  }
}
