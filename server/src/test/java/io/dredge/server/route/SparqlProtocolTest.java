package io.dredge.server.route;

import static io.dredge.server.TestServer.DEFAULT;
import static io.dredge.server.TestServer.PREFIXES;
import static io.dredge.server.TestServer.encode;
import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.server.TestServer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SparqlProtocolTest {
  private static final String FORM = "application/x-www-form-urlencoded";
  private static final String BIKES = PREFIXES + "SELECT ?b { ?b a :ElectricBike }";
  @AutoClose private static TestServer server;

  @BeforeAll
  static void start() throws IOException {
    server = TestServer.start(TestServer.EXAMPLE);
  }

  @Test
  void anInferenceComesAndGoesWithItsReason() {
    String affected = "SELECT ?b { ?b a :Bike, :Affected } ORDER BY ?b";
    assertThat(server.rows(affected)).containsExactly("cargoBike");
    server.update("INSERT DATA { :hoseRecall :recalls :brakeHose }").expect(204);
    assertThat(server.rows(affected)).containsExactly("cargoBike", "roadBike");
    assertThat(server.rows("SELECT ?n { :hoseRecall :priceHeldBack ?n }")).containsExactly("5700");
    assertThat(server.rows("SELECT ?b { ?b a :ForSale }")).containsExactly("cityBike");
    server.update("DELETE DATA { :hoseRecall :recalls :brakeHose }").expect(204);
    assertThat(server.rows(affected)).containsExactly("cargoBike");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/sparql", DEFAULT, "/rdf4j-server" + DEFAULT})
  void aQueryMayComeInAUrlAFormOrABody(String path) {
    server.get(path + "?query=" + encode(BIKES)).expect(200, "cargoBike");
    server.send("POST", path, FORM, "query=" + encode(BIKES)).expect(200, "cargoBike");
    server.send("POST", path, "application/sparql-query", BIKES).expect(200, "cargoBike");
    server
        .send(
            "POST",
            path,
            ("\uFEFF" + BIKES).getBytes(StandardCharsets.UTF_16LE),
            "Content-Type",
            "application/sparql-query")
        .expect(200, "cargoBike");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SELECT * {}      | */*                                  | application/sparql-results+json
          SELECT * {}      | text/csv;q=0.5, application/xml      | application/xml
          SELECT * {}      | text/*                               | text/csv
          SELECT * {}      | application/sparql-results+json;q=0, */* | application/sparql-results+xml
          ASK {}           | text/boolean                         | text/boolean
          DESCRIBE <urn:a> | */*                                  | text/turtle
          DESCRIBE <urn:a> | application/ld+json, text/turtle     | application/ld+json
          """)
  void theFormatFollowsAccept(String query, String accept, String type) {
    assertThat(
            server
                .get("/sparql?query=" + encode(query), "Accept", accept)
                .expect(200)
                .header("Content-Type"))
        .startsWith(type);
  }

  @Test
  void literalsKeepTheirFormInEveryResultFormat() {
    String row =
        "/sparql?query=" + encode("SELECT ?n ?t { BIND(007 AS ?n) BIND('a,\"b\"\\t\\né' AS ?t) }");
    assertThat(server.get(row, "Accept", "text/csv").body())
        .isEqualTo("n,t\r\n007,\"a,\"\"b\"\"\t\né\"\r\n");
    assertThat(server.get(row, "Accept", "text/tab-separated-values").body())
        .isEqualTo("?n\t?t\n007\t\"a,\\\"b\\\"\\t\\né\"\n");
    server
        .get("/sparql?query=" + encode("CONSTRUCT { <urn:a> <urn:b> 007 } {}"))
        .expect(200, "\"007\"");
  }

  @Test
  void parametersBindVariablesAndNarrowTheQuery() {
    String parts =
        "/sparql?Accept=text/csv&query="
            + encode(PREFIXES + "SELECT ?p { ?b :hasPart ?p } ORDER BY ?p")
            + "&$b="
            + encode("<http://example.org/shop#cityBike>");
    assertThat(server.get(parts).body().lines()).hasSize(5);
    assertThat(server.get(parts + "&infer=false").body().lines()).hasSize(3);
    assertThat(server.get(parts + "&offset=1&limit=1").body().lines())
        .containsExactly("p", "http://example.org/shop#brakePad");
    assertThat(server.get(parts + "&default-graph-uri=urn:dredge:inferred").body().lines())
        .hasSize(3);
    assertThat(server.get(parts + "&default-graph-uri=urn:none").body().lines()).hasSize(1);
  }

  @Test
  void anUpdateReadsTheGraphsThatTheRequestNames() {
    server.update("INSERT DATA { GRAPH :g { :x :y :z } }").expect(204);
    String copy =
        "update=" + encode(PREFIXES + "INSERT { GRAPH :h { ?s ?p ?o } } WHERE { ?s ?p ?o }");
    server
        .send(
            "POST",
            DEFAULT + "/statements",
            FORM,
            copy + "&using-graph-uri=" + encode("http://example.org/shop#g"))
        .expect(204);
    assertThat(server.rows("SELECT * { GRAPH :h { ?s ?p ?o } }")).containsExactly("x,y,z");
    server.update("DROP GRAPH :g ; DROP GRAPH :h").expect(204);
  }

  @Test
  void malformedSparqlIsRefusedWithItsPlace() {
    server
        .query("SELECT * { ?s ?p }")
        .expect(400, "MALFORMED QUERY: line 2, column 18: unexpected '}'");
    server
        .query("SELECT * { ?s nope:p ?o }")
        .expect(400, "MALFORMED QUERY: line 2, column 15", "undefined prefix");
    server.query("SELECT * { ?s ?p ?o").expect(400, "line 2, column ", "unexpected end");
    server.query("SELECT * { ?s ?p '\\u12' }").expect(400, "MALFORMED QUERY", "line 2");
    server
        .update("INSERT DATA { :a nope:b :c }")
        .expect(400, "MALFORMED QUERY: line 2, column 18", "nope");
    server
        .update("INSERT DATA { :a :b 1 } ;\nDELETE DATA {\n :a :b }")
        .expect(400, "line 4, column 8", "Expected an object");
    server.update("INSERT DATA { :a :b . }").expect(400, "MALFORMED QUERY: line 2, column 21");
    server
        .update("INSERT DATA { :a :b ( . ) }")
        .expect(400, "MALFORMED QUERY: line 2, column 23", "unexpected '.'");
    server.update("INSERT DATA { :a :b + }").expect(400, "MALFORMED QUERY: line 2");
  }

  @Test
  void anUpdateThatFailsHalfwayChangesNothing() {
    long before = server.size();
    server
        .update("INSERT DATA { GRAPH :g { :a :b :c } } ; CREATE GRAPH :g")
        .expect(400, "already exists");
    server
        .send(
            "POST",
            DEFAULT + "/statements",
            "text/turtle",
            "<urn:a> <urn:b> <urn:c> .\n<urn:a> oops")
        .expect(400, "MALFORMED DATA: line 2, column ");
    server.send("PUT", DEFAULT + "/statements", "text/turtle", "oops").expect(400);
    assertThat(server.size()).isEqualTo(before);
  }

  @Test
  void requestsOutsideTheProtocolGetTheirStatus() {
    server.get("/sparql?update=CLEAR+ALL").expect(400, "POST");
    server.get("/sparql?query=ASK%7B%7D&query=ASK%7B%7D").expect(400, "more than once");
    server.get("/sparql?query=ASK%7B%7D&infer=maybe").expect(400, "infer");
    server.get("/sparql?query=ASK%7B%7D&queryLn=serql").expect(400, "UNSUPPORTED QUERY LANGUAGE");
    server.get("/sparql?query=%E9").expect(400, "0xE9");
    server
        .get("/sparql?query=ASK%7B%7D", "Accept", "image/png")
        .expect(406, "application/sparql-results+json");
    server.send("POST", "/sparql", FORM, "ASK {}").expect(400, "application/sparql-query");
    server.send("POST", "/sparql", FORM, "query=100%").expect(400, "URL-encoded");
    server.send("POST", "/sparql", "image/png", "ASK {}").expect(415);
    server
        .send("POST", DEFAULT + "/statements", "image/png", "x")
        .expect(415, "UNSUPPORTED FILE FORMAT");
    server.get("/repositories/nope/size").expect(404, "nope");
    server.get("/nope").expect(404);
    assertThat(server.send("PATCH", DEFAULT + "/size").expect(405).header("Allow"))
        .isEqualTo("GET");
  }

  @Test
  void theEndpointDescribesItself() {
    server
        .get("/sparql", "Accept", "text/turtle")
        .expect(200, "sd:Service", server.url() + "/sparql", "owl-profile/RL");
    assertThat(server.get("/rdf4j-server/protocol").body()).isEqualTo("12");
    assertThat(server.get("/rdf4j-server/").expect(302).header("Location")).isEqualTo("/");
    server.get("/health").expect(200, "OK");
    server
        .get("/metrics")
        .expect(
            200,
            "dredge_triples_inferred{repository=\"default\"}",
            "jvm_memory_used_bytes",
            "route=\"/sparql\"");
  }
}
