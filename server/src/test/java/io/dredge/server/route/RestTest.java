package io.dredge.server.route;

import static io.dredge.server.TestServer.DEFAULT;
import static io.dredge.server.TestServer.encode;
import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.server.Answer;
import io.dredge.server.Packing;
import io.dredge.server.TestServer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RestTest {
  private static final String TURTLE = "text/turtle";
  private static final String STATEMENTS = DEFAULT + "/statements";
  private static final String CONFIG =
      """
      @prefix rep: <http://www.openrdf.org/config/repository#> .
      @prefix sr: <http://www.openrdf.org/config/repository/sail#> .
      @prefix sail: <http://www.openrdf.org/config/sail#> .
      [] rep:repositoryID "r" ; <http://www.w3.org/2000/01/rdf-schema#label> "A <title>" ;
        rep:repositoryImpl [ rep:repositoryType "openrdf:SailRepository" ; sr:sailImpl [ %s ] ] .
      """;

  private TestServer server;

  @BeforeEach
  void start() throws IOException {
    server = TestServer.start();
  }

  @AfterEach
  void stop() throws IOException {
    server.close();
  }

  @Test
  void statementsAreAddedReplacedAndRemovedByGraphAndPattern() throws IOException {
    server
        .send(
            "POST", STATEMENTS + "?context=" + encode("<urn:g>"), TURTLE, "<urn:a> <urn:p> 1, 2 .")
        .expect(204);
    byte[] packed = Packing.gzip("<urn:b> <urn:p> 3 .".getBytes(StandardCharsets.UTF_8));
    server
        .send("POST", STATEMENTS, packed, "Content-Type", TURTLE, "Content-Encoding", "gzip")
        .expect(204);
    assertThat(server.get(DEFAULT + "/size?context=null").body()).isEqualTo("1");
    assertThat(server.get(DEFAULT + "/contexts", "Accept", "text/csv").body().lines())
        .containsExactly("contextID", "urn:g");
    server
        .send("PUT", STATEMENTS + "?context=null", TURTLE, "<urn:c> <urn:p> <urn:d> .")
        .expect(204);
    server.send("DELETE", STATEMENTS + "?subj=" + encode("<urn:a>")).expect(204);
    assertThat(server.get(STATEMENTS).body()).isEqualTo("<urn:c> <urn:p> <urn:d> .\n");
  }

  @Test
  void aDeleteThatMayNotMeanEverythingIsRefused() {
    server.update("INSERT DATA { :a :b :c }");
    server.send("DELETE", STATEMENTS + "?subject=" + encode("<urn:a>")).expect(400, "subject");
    server.send("DELETE", STATEMENTS + "?subj=").expect(400, "N-Triples term");
    server.send("DELETE", STATEMENTS + "?pred=" + encode("\"p\"")).expect(400, "an IRI");
    server.send("DELETE", STATEMENTS, TURTLE, "<urn:a> <urn:b> <urn:c> .").expect(400, "no body");
    server.send("DELETE", DEFAULT + "?graph=urn:g").expect(400, "whole repository");
    assertThat(server.size()).isEqualTo(1);
  }

  @Test
  void rulesOrPlainJsonAreNotTakenForData() {
    server.update("INSERT DATA { :a :b :c }");
    server.send("PUT", STATEMENTS, "text/plain", "a(?x) :- b(?x) .").expect(400, "rules route");
    server.send("POST", STATEMENTS, "application/json", "{\"name\": 1}").expect(200, "no triples");
    assertThat(server.size()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"text/turtle", "application/n-triples", "application/n-quads"})
  void aBlankNodesLabelInAnAnswerFindsItAgain(String type) {
    server.update("INSERT DATA { _:my-node_1 :p :o }");
    String label = server.rows("SELECT ?s { ?s ?p ?o }").get(0);
    server.get(STATEMENTS + "?subj=" + encode(label), "Accept", type).expect(200, label + " ");
    server
        .get(
            DEFAULT
                + "/explain?subj="
                + encode(label)
                + "&pred="
                + encode("<http://example.org/shop#p>")
                + "&obj="
                + encode("<http://example.org/shop#o>"))
        .expect(200, label);
  }

  @Test
  void aLenientUploadAnswersWithWhatItLetThrough() {
    String untidy = "<http://e.org/a|b> <urn:p> 1 .";
    server.send("POST", STATEMENTS, TURTLE, untidy).expect(400, "lenient=true");
    server
        .send("POST", STATEMENTS + "?lenient=true", TURTLE, untidy)
        .expect(200, "let through", "a|b");
    assertThat(server.size()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/rdf-graphs/service?graph=urn:g", "/rdf-graphs/my/graph"})
  void theGraphStoreCreatesMergesReplacesAndDeletes(String path) {
    String graph = DEFAULT + path;
    server.get(graph).expect(404);
    server.send("PUT", graph, TURTLE, "<urn:a> <urn:p> <urn:1> .").expect(201);
    server.send("POST", graph, TURTLE, "<urn:a> <urn:p> <urn:2> .").expect(204);
    server.get(graph).expect(200, "urn:1", "urn:2");
    server.send("HEAD", graph).expect(200);
    server.send("PUT", graph, TURTLE, "<urn:a> <urn:p> <urn:3> .").expect(204);
    assertThat(server.get(graph, "Accept", "application/n-triples").body())
        .isEqualTo("<urn:a> <urn:p> <urn:3> .\n");
    assertThat(server.get(DEFAULT + "/rdf-graphs/service?default").expect(200).body())
        .doesNotContain("urn:3");
    server.send("DELETE", graph).expect(204);
    server.send("DELETE", graph).expect(404);
  }

  @Test
  void namespacesAreSetListedAndRemoved() {
    String namespaces = DEFAULT + "/namespaces";
    server.send("PUT", namespaces + "/e", "text/plain", "http://e.org/").expect(204);
    server.send("PUT", namespaces + "/", "text/plain", "urn:empty:").expect(204);
    server.send("PUT", namespaces + "/1%20x", "text/plain", "urn:x").expect(400, "prefix");
    server.send("PUT", namespaces + "/x", "text/plain", "urn:x> . <urn:a").expect(400, "IRI");
    assertThat(server.get(namespaces + "/").body()).isEqualTo("urn:empty:");
    server.send("DELETE", namespaces + "/").expect(204);
    assertThat(server.get(namespaces, "Accept", "text/csv").body().lines())
        .containsExactly("prefix,namespace", "e,http://e.org/");
    server.send("DELETE", namespaces).expect(204);
    server.get(namespaces + "/e").expect(404);
  }

  @Test
  void repositoriesAreCreatedChangedAndDeletedWithJson() {
    String json = "application/json";
    server
        .send(
            "PUT", "/repositories/r", json, "{\"ruleset\": \"rdfs\", \"rejectInconsistent\": true}")
        .expect(204);
    server.send("PUT", "/repositories/r", json, "{}").expect(409, "REPOSITORY EXISTS");
    server.send("PUT", "/repositories/plain").expect(204);
    server.send("POST", "/repositories/r/config", json, "{\"algorithm\": \"bf-c\"}").expect(204);
    assertThat(server.get("/repositories/r/config").json())
        .isEqualTo(
            Answer.parse(
                "{\"title\":\"\",\"ruleset\":\"rdfs\",\"algorithm\":\"bf-c\",\"rejectInconsistent\":true,\"defaultGraph\":\"union\"}"));
    server.send("PUT", "/repositories/s", json, "{\"ruleset\": \"owl3\"}").expect(400, "owl2-rl");
    server.send("PUT", "/repositories/s", json, "{\"rulset\": \"rdfs\"}").expect(400, "rulset");
    server.send("PUT", "/repositories/s", json, "{\n\"ruleset\" 1}").expect(400, "line 2, column ");
    server.send("DELETE", "/repositories/r").expect(204);
    assertThat(server.get("/repositories").json().findValues("id"))
        .extracting(id -> id.get("value").asText())
        .containsExactly("default", "plain");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sail:sailType "openrdf:MemoryStore" | none
          sail:sailType "rdf4j:SchemaCachingRDFSInferencer" ; sail:delegate [ sail:sailType "openrdf:NativeStore" ] | rdfs
          sail:sailType "graphdb:Sail" ; <http://www.ontotext.com/config/graphdb#ruleset> "owl-horst-optimized" | owl2-rl
          """)
  void aConfigForAnotherStoreGetsTheNearestRuleset(String sail, String ruleset) {
    server.send("PUT", "/repositories/r", TURTLE, CONFIG.formatted(sail)).expect(204);
    String config =
        server.get("/repositories/r/config", "Accept", TURTLE).expect(200, "dredge:Sail").body();
    server.send("DELETE", "/repositories/r").expect(204);
    server.send("PUT", "/repositories/r", TURTLE, config).expect(204);
    server.get("/repositories/r/config").expect(200, "\"" + ruleset + "\"", "A <title>");
  }

  @Test
  void aConfigThatDredgeCannotHonourIsRefused() {
    server
        .send("PUT", "/repositories/r", TURTLE, CONFIG.formatted("sail:sailType 'rdf4j:ShaclSail'"))
        .expect(400, "rdf4j:ShaclSail");
    server.send("PUT", "/repositories/other", TURTLE, CONFIG.formatted("")).expect(400, "'r'");
    server
        .send("PUT", "/repositories/r", TURTLE, "<urn:a> <urn:b> <urn:c> .")
        .expect(400, "not a repository config");
  }

  @Test
  void aTransactionDocumentIsOneCommit() {
    String add = "<add><uri>urn:a</uri><uri>urn:b</uri><literal>c</literal><contexts/></add>";
    String type = "application/x-rdftransaction";
    server
        .send(
            "POST",
            STATEMENTS,
            type,
            "<transaction>"
                + add
                + "<sparql><updateString>LOAD &lt;file:///x></updateString></sparql></transaction>")
        .expect(403);
    server
        .send("POST", STATEMENTS, type, "<!DOCTYPE t []><transaction>" + add + "</transaction>")
        .expect(400, "DOCTYPE");
    server
        .send(
            "POST",
            STATEMENTS,
            type,
            "<?x <transaction ?><!DOCTYPE t []><transaction>" + add + "</transaction>")
        .expect(400, "DOCTYPE");
    assertThat(server.size()).isZero();
    server.send("POST", STATEMENTS, type, "<transaction>" + add + "</transaction>").expect(204);
    assertThat(server.size()).isEqualTo(1);
  }

  @Test
  void aPutWithAMisspeltParameterReplacesNothing() {
    server.update("INSERT DATA { :kept :by :typo }").expect(204);
    long before = server.size();
    server.send("PUT", STATEMENTS + "?graph=urn:g", "text/turtle", "").expect(400, "'graph'");
    assertThat(server.size()).isEqualTo(before);
  }

  private String begin() {
    return server
        .send("POST", DEFAULT + "/transactions")
        .expect(201)
        .header("Location")
        .substring(server.url().length());
  }

  @Test
  void aTransactionSeesItsOwnInferencesAndNobodyElseDoes() {
    String transaction = begin();
    server
        .send(
            "PUT",
            transaction + "?action=ADD",
            TURTLE,
            "<urn:x> a <urn:A> . <urn:A> <" + RDFS.SUBCLASSOF + "> <urn:B> .")
        .expect(200);
    server
        .send(
            "PUT",
            transaction + "?action=QUERY",
            "application/sparql-query",
            "ASK { <urn:x> a <urn:B> }")
        .expect(200, "true");
    server
        .send("PUT", transaction + "?action=UPDATE", "application/sparql-update", "oops")
        .expect(400);
    assertThat(server.size()).isZero();
    server.send("PUT", transaction + "?action=COMMIT").expect(200);
    assertThat(server.size()).isEqualTo(2);
    server.send("PUT", transaction + "?action=SIZE").expect(404);
  }

  @Test
  void aTransactionCannotCommitHalfOfAFailedUpload() {
    String transaction = begin();
    server.send("PUT", transaction + "?action=ADD", TURTLE, "<urn:a> <urn:b> 1 . oops").expect(400);
    server.send("PUT", transaction + "?action=COMMIT").expect(409, "rolled back", "line 1");
    server.send("DELETE", transaction).expect(204);
    assertThat(server.size()).isZero();
  }

  @Test
  void aClientThatHoldsTheWritersTurnCanStillSetANamespace() {
    String transaction = begin();
    server
        .send(
            "PUT",
            transaction + "?action=UPDATE",
            "application/sparql-update",
            "INSERT DATA { <urn:a> <urn:b> 1 }")
        .expect(200);
    server.send("PUT", DEFAULT + "/namespaces/e", "text/plain", "http://e.org/").expect(204);
    server.get(DEFAULT + "/namespaces/e").expect(200, "http://e.org/");
    server.send("DELETE", transaction).expect(204);
    server.get(DEFAULT + "/namespaces/e").expect(200, "http://e.org/");
    assertThat(server.size()).isZero();
  }
}
