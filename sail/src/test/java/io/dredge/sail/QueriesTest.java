package io.dredge.sail;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Queries on more rows than a batch holds, against RDF4J's MemoryStore. */
class QueriesTest {
  private static final String PREFIX = "PREFIX : <urn:t:> ";
  private static final Repository DREDGE = new DredgeRepository(new DredgeSail());
  private static final Repository MEMORY = new SailRepository(new MemoryStore());

  /** Low numbers are frequent, so that some terms are hubs. */
  private static IRI node(Random random) {
    return Values.iri("urn:t:n" + random.nextInt(1 + random.nextInt(300)));
  }

  @BeforeAll
  static void load() {
    for (Repository repository : List.of(DREDGE, MEMORY)) {
      Random random = new Random(1);
      List<IRI> predicates = List.of(Values.iri("urn:t:p"), Values.iri("urn:t:q"), RDF.TYPE);
      try (RepositoryConnection connection = repository.getConnection()) {
        for (int commit = 0; commit < 2; commit++) {
          connection.begin();
          for (int i = 0; i < 3000; i++) {
            if (i / 400 % 3 == 2) {
              connection.remove(node(random), predicates.get(i % 3), node(random));
            } else {
              connection.add(node(random), predicates.get(i % 3), node(random));
            }
          }
          connection.commit();
        }
      }
    }
  }

  @AfterAll
  static void close() {
    DREDGE.shutDown();
    MEMORY.shutDown();
  }

  private static List<String> rows(Repository repository, String query) {
    try (RepositoryConnection connection = repository.getConnection()) {
      return QueryResults.stream(connection.prepareTupleQuery(PREFIX + query).evaluate())
          .map(
              row ->
                  new TreeSet<>(row.getBindingNames())
                      .stream().map(name -> name + "=" + row.getValue(name)).toList().toString())
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT * { ?s ?p ?o }",
        "SELECT * { ?s ?p ?s }",
        "SELECT * { ?x :p ?y . ?y :q ?z }",
        "SELECT ?x { ?x :p ?y . ?y :q ?z . ?z a ?x }",
        "SELECT * { ?x :p ?y . ?x ?r ?y . ?y a :n0 }",
        "SELECT * { ?x :p ?y . ?z :q ?y FILTER(STR(?x) < STR(?z)) }",
        "SELECT * { ?x a :n1 OPTIONAL { ?x :p ?y . ?y :q :n2 } }",
        "SELECT * { ?x :p ?y FILTER NOT EXISTS { ?y :q ?z . ?z a ?x } }",
        "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }",
        "SELECT (COUNT(*) AS ?n) (COUNT(?y) + 1 AS ?m) { ?x :p ?y . ?y :q ?z FILTER(?x != ?z) }",
        "SELECT (COUNT(*) AS ?n) { ?x :unknown ?y }",
        "SELECT (COUNT(?unbound) AS ?n) { ?x :p ?y }",
        "SELECT (COUNT(DISTINCT ?x) AS ?n) { ?x :p ?y }",
        "SELECT (COUNT(*) AS ?n) { ?x :p ?y } HAVING (COUNT(*) > 5)",
        "SELECT ?x (COUNT(*) AS ?n) { ?x :p ?y } GROUP BY ?x",
        "SELECT * { ?x a :n1 { SELECT (COUNT(*) AS ?n) { ?x :p ?y } } }"
      })
  void theRowsAreThoseOfMemoryStore(String query) {
    assertThat(rows(DREDGE, query)).isNotEmpty().isEqualTo(rows(MEMORY, query));
  }
}
