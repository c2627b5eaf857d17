package io.dredge.sail.owl;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.sail.DredgeSail;
import io.dredge.sail.Inconsistency;
import io.dredge.sail.Ruleset;
import io.dredge.sail.Settings;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.rio.ParserConfig;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;
import org.eclipse.rdf4j.rio.helpers.ParseErrorLogger;

/** A repository for one test, written to in Turtle and asked in SPARQL. */
final class Store implements AutoCloseable {
  static final String NAMESPACE = "http://example.org/";
  static final String PREFIXES =
      """
      PREFIX : <http://example.org/>
      PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
      PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
      PREFIX owl: <http://www.w3.org/2002/07/owl#>
      PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
      PREFIX swrl: <http://www.w3.org/2003/11/swrl#>
      PREFIX swrlb: <http://www.w3.org/2003/11/swrlb#>
      """;

  final DredgeSail sail = new DredgeSail();
  private final SailRepository repository = new SailRepository(sail);

  Store(Ruleset ruleset) {
    this(Settings.DEFAULT.withRuleset(ruleset));
  }

  Store(Settings settings) {
    sail.setSettings(settings);
    repository.init();
  }

  static Store of(Ruleset ruleset, String turtle) {
    return of(ruleset, parse(turtle));
  }

  static Store of(Ruleset ruleset, Collection<Statement> triples) {
    Store store = new Store(ruleset);
    store.change(triples, List.of());
    return store;
  }

  /** Blank nodes keep their labels, so a later call can name them again. */
  static Model parse(String turtle) {
    try {
      ParserConfig config = new ParserConfig().set(BasicParserSettings.PRESERVE_BNODE_IDS, true);
      return Rio.parse(
          new StringReader(PREFIXES + turtle),
          "",
          RDFFormat.TURTLE,
          config,
          SimpleValueFactory.getInstance(),
          new ParseErrorLogger());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static IRI iri(String name) {
    return Values.iri(NAMESPACE + name);
  }

  void add(String turtle) {
    change(parse(turtle), List.of());
  }

  void remove(String turtle) {
    change(List.of(), parse(turtle));
  }

  /** One commit. */
  void change(Collection<Statement> added, Collection<Statement> removed) {
    try (RepositoryConnection connection = repository.getConnection()) {
      connection.begin();
      try {
        connection.remove(removed);
        connection.add(added);
        connection.commit();
      } finally {
        if (connection.isActive()) {
          connection.rollback();
        }
      }
    }
  }

  boolean holds(String pattern) {
    try (RepositoryConnection connection = repository.getConnection()) {
      return connection.prepareBooleanQuery(PREFIXES + "ASK { " + pattern + " }").evaluate();
    }
  }

  /** The local names or labels that {@code ?x} takes. */
  List<String> select(String pattern) {
    return query(PREFIXES + "SELECT ?x { " + pattern + " }").stream()
        .map(row -> row.getValue("x").stringValue().replace(NAMESPACE, ""))
        .toList();
  }

  List<BindingSet> query(String sparql) {
    try (RepositoryConnection connection = repository.getConnection();
        TupleQueryResult rows = connection.prepareTupleQuery(sparql).evaluate()) {
      return rows.stream().toList();
    }
  }

  /** The asserted and inferred triples. */
  Set<List<Value>> triples() {
    return triples(triple -> true);
  }

  Set<List<Value>> triples(Predicate<List<Value>> wanted) {
    // The store's IRIs decode their text whenever they are compared with another store's.
    Map<Value, Value> copies = new HashMap<>();
    UnaryOperator<Value> copy =
        term ->
            term.isIRI()
                ? copies.computeIfAbsent(
                    term, iri -> SimpleValueFactory.getInstance().createIRI(iri.stringValue()))
                : term;
    try (RepositoryConnection connection = repository.getConnection();
        Stream<Statement> all = connection.getStatements(null, null, null, true).stream()) {
      return all.map(
              each ->
                  List.of(
                      copy.apply(each.getSubject()),
                      copy.apply(each.getPredicate()),
                      copy.apply(each.getObject())))
          .filter(wanted)
          .collect(Collectors.toSet());
    }
  }

  static List<Value> terms(Statement triple) {
    return List.of(triple.getSubject(), triple.getPredicate(), triple.getObject());
  }

  List<String> warnings() {
    return sail.status().warnings();
  }

  List<String> clashes() {
    return sail.inconsistencies().stream().map(Inconsistency::rule).toList();
  }

  /** Fails with a few of the triples that differ, where printing the sets would be of no use. */
  static void assertSame(String what, Set<List<Value>> actual, Set<List<Value>> expected) {
    assertThat(beyond(expected, actual)).as("missing from %s", what).isEmpty();
    assertThat(beyond(actual, expected)).as("unexpected in %s", what).isEmpty();
  }

  /** A few of the triples that the other set lacks. */
  static List<List<Value>> beyond(Set<List<Value>> triples, Set<List<Value>> other) {
    return triples.stream().filter(triple -> !other.contains(triple)).limit(8).toList();
  }

  @Override
  public void close() {
    repository.shutDown();
  }
}
