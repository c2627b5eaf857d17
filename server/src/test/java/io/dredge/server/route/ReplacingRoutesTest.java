package io.dredge.server.route;

import static io.dredge.server.TestServer.DEFAULT;
import static io.dredge.server.TestServer.PREFIXES;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.dredge.server.Answer;
import io.dredge.server.TestServer;
import java.io.IOException;
import java.io.StringReader;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.http.HTTPRepository;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplacingRoutesTest {
  private static final String TURTLE = "text/turtle";
  private static final String GRAPH = DEFAULT + "/rdf-graphs/service?graph=urn:g";
  private static final String ONTOLOGY =
      PREFIXES
          + ":Powered owl:equivalentClass [ owl:onProperty :hasPart ; owl:someValuesFrom :Motor ] . ";
  private static final String AXIOM = ":Car rdfs:subClassOf :Vehicle .";

  @TempDir Path directory;
  private TestServer server;

  @BeforeEach
  void start() throws IOException {
    server = TestServer.start("--data", directory.toString());
  }

  @AfterEach
  void stop() throws IOException {
    server.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/rdf-graphs/service?graph=urn:g",
        "/rdf-graphs/service?default",
        "/rdf-graphs/direct",
        "/statements?context=%3Curn:g%3E&context=null",
        "/statements"
      })
  void theFeedAndTheLogGetTheDifferenceAlone(String route) throws IOException {
    String classes = ":A owl:unionOf (" + ":B ".repeat(500) + ") . ";
    server.send("PUT", DEFAULT + route, TURTLE, ONTOLOGY + classes);
    long commit = status().get("commit").asLong();
    long logged = logged();
    server.send("PUT", DEFAULT + route, TURTLE, ONTOLOGY + classes).expect(204);
    server.send("PUT", DEFAULT + route, TURTLE, PREFIXES + AXIOM + classes + ":broken").expect(400);
    assertThat(status().get("commit").asLong()).isEqualTo(commit);

    server.send("PUT", DEFAULT + route, TURTLE, ONTOLOGY + AXIOM + classes).expect(204);
    JsonNode change = changeAfter(commit);
    assertThat(change.get("addedCount").asInt()).isOne();
    assertThat(change.get("removedCount").asInt()).isZero();
    assertThat(logged() - logged).isBetween(1L, 500L);

    List<String> stored = statements();
    server.close();
    start();
    assertThat(statements()).isEqualTo(stored);
  }

  @Test
  void theDataIsNotReasonedOverAgain() {
    server.update("INSERT DATA { :x :hasPart :y . :y a :Motor }");
    server.send("PUT", GRAPH, TURTLE, ONTOLOGY).expect(201);
    server.send("PUT", GRAPH, TURTLE, ONTOLOGY + ":a :b :c .").expect(204);
    assertThat(status().get("lastCommit").get("overdeleted").asInt()).isZero();
    assertThat(server.rows("SELECT ?x { ?x a :Powered }")).hasSize(1);
  }

  @Test
  void graphsThatShareNodesAreReplacedTogether() {
    String graphs =
        PREFIXES + ":g { :a :has _:x } :h { _:x :is [ :in _:g ] } _:g { _:x :is 1 } { _:x :is 2 }";
    server.send("PUT", DEFAULT + "/statements", "application/trig", graphs).expect(204);
    List<String> stored = statements();
    server.send("PUT", DEFAULT + "/statements", "application/trig", graphs).expect(204);
    assertThat(statements()).hasSize(5).isEqualTo(stored);
  }

  @Test
  void aClientsTransactionKeepsADocumentsOldNodesAndItsOwnNewOnes() throws IOException {
    server.send("PUT", GRAPH, TURTLE, ONTOLOGY).expect(201);
    List<String> stored = statements();
    HTTPRepository repository = new HTTPRepository(server.url() + DEFAULT);
    IRI graph = Values.iri("urn:g");
    try (RepositoryConnection connection = repository.getConnection()) {
      connection.begin();
      connection.clear(graph);
      connection.add(new StringReader(ONTOLOGY), RDFFormat.TURTLE, graph);
      connection.commit();
      assertThat(statements()).isEqualTo(stored);

      Model own = Rio.parse(new StringReader(ONTOLOGY), RDFFormat.TURTLE, graph);
      connection.begin();
      connection.clear(graph);
      connection.add(own);
      connection.commit();
      assertThat(connection.getStatements(null, null, null, false).stream())
          .containsExactlyInAnyOrderElementsOf(own);
    } finally {
      repository.shutDown();
    }
  }

  @Test
  void preservedLabelsAreNotMatched() {
    server.send("PUT", GRAPH, TURTLE, "_:a <urn:p> 1 .").expect(201);
    server.send("PUT", GRAPH + "&preserveNodeId=true", TURTLE, "_:b <urn:p> 1 .").expect(204);
    assertThat(statements()).singleElement().asString().startsWith("_:b ");
  }

  private JsonNode status() {
    return server.get(DEFAULT + "/status").json();
  }

  private List<String> statements() {
    return server.get(DEFAULT + "/statements?infer=false").body().lines().sorted().toList();
  }

  private JsonNode changeAfter(long commit) {
    try (Stream<String> lines =
        server
            .send(
                server.request(DEFAULT + "/changes?since=" + commit),
                HttpResponse.BodyHandlers.ofLines())
            .body()) {
      return Answer.parse(
          lines
              .filter(line -> line.startsWith("data:"))
              .findFirst()
              .orElseThrow()
              .substring("data:".length()));
    }
  }

  private long logged() throws IOException {
    try (Stream<Path> files = Files.walk(directory)) {
      return files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();
    }
  }
}
