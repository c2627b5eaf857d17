package io.dredge.sail;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;

/** A repository in memory, driven by SPARQL in which the empty prefix is declared. */
final class Session implements AutoCloseable {
  static final String PREFIX = "PREFIX : <urn:t:>\n";

  final DredgeSail sail;
  final SailRepository repository;

  Session() {
    this(new DredgeSail());
  }

  Session(DredgeSail sail) {
    this.sail = sail;
    repository = new DredgeRepository(sail);
  }

  Session(Settings settings) {
    this();
    sail.setSettings(settings);
  }

  static IRI iri(String name) {
    return Values.iri("urn:t:" + name);
  }

  Session update(String update) {
    try (RepositoryConnection connection = repository.getConnection()) {
      connection.prepareUpdate(PREFIX + update).execute();
    }
    return this;
  }

  Session insert(String triples) {
    return update("INSERT DATA { " + triples + " }");
  }

  Session delete(String triples) {
    return update("DELETE DATA { " + triples + " }");
  }

  Session add(List<Statement> statements) {
    try (RepositoryConnection connection = repository.getConnection()) {
      connection.add(statements);
    }
    return this;
  }

  Session rules(String rules) {
    sail.addRules(PREFIX + rules);
    return this;
  }

  boolean holds(String pattern) {
    try (RepositoryConnection connection = repository.getConnection()) {
      return connection.prepareBooleanQuery(PREFIX + "ASK { " + pattern + " }").evaluate();
    }
  }

  /** Each row as its values' local names, joined by spaces. */
  List<String> select(String query) {
    try (RepositoryConnection connection = repository.getConnection();
        TupleQueryResult result = connection.prepareTupleQuery(PREFIX + query).evaluate()) {
      List<String> names = result.getBindingNames();
      return result.stream()
          .map(
              row ->
                  names.stream()
                      .map(name -> brief(row.getValue(name)))
                      .collect(Collectors.joining(" ")))
          .toList();
    }
  }

  /** Every triple that queries see. */
  Set<Triple> triples() {
    try (RepositoryConnection connection = repository.getConnection()) {
      return connection.getStatements(null, null, null).stream()
          .map(
              statement ->
                  new Triple(
                      statement.getSubject(), statement.getPredicate(), statement.getObject()))
          .collect(Collectors.toSet());
    }
  }

  static String brief(Value value) {
    return value == null ? "-" : value.stringValue().replaceAll("^urn:t:|^http.*#", "");
  }

  static String brief(Triple triple) {
    return brief(triple.subject()) + " " + brief(triple.predicate()) + " " + brief(triple.object());
  }

  @Override
  public void close() {
    repository.shutDown();
  }
}
