package io.dredge.server.http;

import static io.dredge.server.TestServer.DEFAULT;
import static io.dredge.server.TestServer.PREFIXES;
import static io.dredge.server.TestServer.encode;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpServer;
import io.dredge.server.Answer;
import io.dredge.server.Packing;
import io.dredge.server.TestServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The guards that are on by default, on a durable server with a heap of 128 MB that has to go on
 * serving afterwards.
 */
class GuardsTest {
  private static final String STATEMENTS = DEFAULT + "/statements";
  private static final String RDF_XML =
      "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='http://e.org/'>%s</rdf:RDF>";
  private static final AtomicInteger MOCK_HITS = new AtomicInteger();

  @TempDir static Path folder;
  private static HttpServer mock;
  private static TestServer server;
  private long sizeBefore;

  @BeforeAll
  static void start() throws IOException {
    mock = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    mock.createContext(
        "/",
        call -> {
          MOCK_HITS.incrementAndGet();
          call.close();
        });
    mock.start();
    Path hosts = Files.writeString(folder.resolve("hosts"), "127.0.0.1 localhost shop.test\n");
    List<String> java = new ArrayList<>(TestServer.SMALL_HEAP);
    java.add("-Djdk.net.hosts.file=" + hosts);
    TestServer named =
        TestServer.fork(
            java,
            TestServer.EXAMPLE,
            "--host=shop.test",
            "--data=" + folder.resolve("data"),
            "--keep-changes=2",
            "--max-waiting-writers=2");
    assertThat(named.url()).startsWith("http://shop.test:");
    server = named.reachedAt("127.0.0.1");
  }

  @BeforeEach
  void noteTheSize() {
    sizeBefore = server.size();
  }

  @AfterEach
  void nothingWasStoredOrFetchedAndItStillTakesWrites() throws IOException {
    assertThat(server.size()).isEqualTo(sizeBefore);
    assertThat(MOCK_HITS).hasValue(0);
    server.update("INSERT DATA { :still :takes :writes }").expect(204);
    server.update("DELETE DATA { :still :takes :writes }").expect(204);
    assertThat(server.log()).doesNotContain("\tat ");
  }

  @AfterAll
  static void stop() throws IOException {
    server.close();
    mock.stop(0);
  }

  private static List<String> outside() throws IOException {
    Path file = Files.writeString(folder.resolve("outside"), "{\"@context\": {\"n\": \"urn:n\"}}");
    return List.of(
        file.toUri().toString(), "http://127.0.0.1:" + mock.getAddress().getPort() + "/");
  }

  private static Answer upload(byte[] document) {
    return server.send("POST", STATEMENTS, document);
  }

  private static Answer upload(String document) {
    return upload(document.getBytes(UTF_8));
  }

  /** Each of so many levels repeats the one below ten times. */
  private static String multiplying(String text, int levels) {
    String entities =
        IntStream.rangeClosed(1, levels)
            .mapToObj(i -> "<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(10) + "'>")
            .collect(Collectors.joining());
    return "<!DOCTYPE r [<!ENTITY e0 '"
        + text
        + "'>"
        + entities
        + "]>"
        + RDF_XML.formatted("<A><p>&e" + levels + ";</p></A>");
  }

  @Test
  void externalEntitiesAndDtdsAreNotRead() throws IOException {
    for (String address : outside()) {
      upload(
              "<!DOCTYPE r [<!ENTITY e SYSTEM '"
                  + address
                  + "'>]>"
                  + RDF_XML.formatted("<A><p>&e;</p></A>"))
          .expect(400, "external entity 'e'");
      upload("<!DOCTYPE r [<!ENTITY % e SYSTEM '" + address + "'> %e;]><TriX/>")
          .expect(400, "external entity");
      upload(
              "<!DOCTYPE r [<!ENTITY e SYSTEM '"
                  + address
                  + "'>]><Ontology xmlns='http://www.w3.org/2002/07/owl#'><Annotation><AnnotationProperty IRI='urn:p'/><Literal>&e;</Literal></Annotation></Ontology>")
          .expect(400);
      upload("<!DOCTYPE r SYSTEM '" + address + "'>" + RDF_XML.formatted("")).expect(204);
      server
          .send(
              "POST",
              STATEMENTS,
              "application/x-rdftransaction",
              "<!DOCTYPE r [<!ENTITY e SYSTEM '"
                  + address
                  + "'>]><transaction><add><uri>urn:a</uri><uri>urn:b</uri><literal>&e;</literal></add></transaction>")
          .expect(400);
    }
  }

  @Test
  void internalEntitiesWork() {
    upload("<!DOCTYPE r [<!ENTITY e 'urn:e:'>]>" + RDF_XML.formatted("<A rdf:about='&e;a'/>"))
        .expect(204);
    assertThat(server.rows("SELECT ?t { <urn:e:a> a ?t }")).containsExactly("http://e.org/A");
    server.update("DELETE WHERE { <urn:e:a> ?p ?o }").expect(204);
  }

  @Test
  void entitiesThatMultiplyAreRefusedHoweverTheyArePacked() throws IOException {
    upload(multiplying("x", 9)).expect(400, "entity expansions");
    upload(multiplying("x".repeat(100_000), 4)).expect(400, "size of entities");
    // Within the limit if each layer of packing were to raise it.
    byte[] packed = multiplying("x", 5).getBytes(UTF_8);
    for (int layers = 1; layers <= 4; layers++) {
      packed = Packing.gzip(packed);
      upload(packed).expect(400, "entity expansions");
    }
    upload(Packing.gzip(packed)).expect(400, "nested more than 4 deep");
  }

  @Test
  void jsonLdContextsAreNotFetched() throws IOException {
    for (String address : outside()) {
      upload("{\"@context\": \"" + address + "\", \"n\": 1}").expect(400, "is not fetched");
      upload("{\"@context\": {\"@version\": 1.1, \"@import\": \"" + address + "\"}, \"n\": 1}")
          .expect(400, "is not fetched");
    }
  }

  @Test
  void loadServiceImportsAndFromReachNothing() throws IOException {
    String web = "<" + outside().get(1) + ">";
    server.update("LOAD <" + outside().get(0) + ">").expect(403, "--allow-dir");
    server.update("LOAD SILENT " + web).expect(403, "--allow-host");
    server
        .query("ASK { FILTER EXISTS { SERVICE SILENT " + web + " { ?s ?p ?o } } }")
        .expect(403, "--allow-host");
    server
        .update("INSERT { :a :b ?o } WHERE { BIND(" + web + " AS ?at) SERVICE ?at { ?s ?p ?o } }")
        .expect(403, "--allow-host");
    server
        .send("POST", DEFAULT + "/preview", "application/sparql-update", "LOAD " + web)
        .expect(403);
    server.query("ASK FROM " + web + " { ?s ?p ?o }").expect(200, "false");
    String imports = "DATA { :o a owl:Ontology ; owl:imports " + web + " }";
    server.update("INSERT " + imports).expect(204);
    server.update("DELETE " + imports).expect(204);
  }

  @Test
  void aRepositoryIdCannotLeaveTheDataDirectory() {
    for (String id :
        List.of("..%2Fout", "%2E%2E", "..%5Cout", ".hidden", "a%00b", "a%20b", "x".repeat(101))) {
      server.send("PUT", "/repositories/" + id).expect(400);
      assertThat(server.send("DELETE", "/repositories/" + id).status()).isIn(400, 404);
    }
    assertThat(server.send("PUT", "/repositories/a%00b").header("Connection")).isEqualTo("close");
    assertThat(server.send("PUT", "/repositories/..%5Cout").header("Connection"))
        .isEqualTo("close");
    assertThat(folder.toFile().list()).isSubsetOf("data", "hosts", "outside");
    assertThat(folder.resolve("data/repositories").toFile().list()).containsExactly("default");
  }

  @Test
  void rulesThatNeverEndMeetTheirLimitBeforeTheHeapDoes() {
    server
        .send(
            "POST",
            DEFAULT + "/rules",
            "text/plain",
            PREFIXES + ":n[:a, 0] . :n[?x, ?m] :- :n[?x, ?n], BIND(?n + 1 AS ?m) .")
        .expect(400, "--max-inferred", "BIND");
  }

  @Test
  void aQueryThatWouldFillTheHeapIsStopped() {
    server
        .query("SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o } ORDER BY ?o")
        .expect(503, "80% (--max-heap-percent)");
  }

  @Test
  void anUploadThatWouldFillTheHeapChangesNothing() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new java.util.zip.GZIPOutputStream(packed)) {
      for (int i = 0; i < 20_000; i++) {
        out.write(("<urn:a> <urn:b> \"" + i + "x".repeat(10_000) + "\" .\n").getBytes(UTF_8));
      }
    }
    server
        .send("POST", STATEMENTS, packed.toByteArray(), "Content-Type", "application/n-triples")
        .expect(503, "80% (--max-heap-percent)");
  }

  @Test
  void theFeedKeepsOnlySoManyChanges() {
    for (String verb : List.of("INSERT", "DELETE", "INSERT", "DELETE")) {
      server.update(verb + " DATA { :a :b :c }").expect(204);
    }
    long last = server.get(DEFAULT + "/status").json().get("commit").asLong();
    server.send("HEAD", DEFAULT + "/changes?since=" + (last - 2)).expect(200);
    server.get(DEFAULT + "/changes?since=" + (last - 3)).expect(410, "--keep-changes");
  }

  @Test
  void proofsAreLimitedInNumberAndWaitForNoWriter() {
    String explain =
        DEFAULT
            + "/explain?subj="
            + encode("<urn:a>")
            + "&pred="
            + encode("<urn:b>")
            + "&obj="
            + encode("<urn:c>");
    server.get(explain + "&proofs=101").expect(400, "from 1 to 100");
    String holder = server.begin("?isolation-level=SERIALIZABLE");
    server.get(explain).expect(404, "does not hold");
    server.send("DELETE", holder).expect(204);
  }

  @Test
  void itAnswersToTheNameThatItAnnouncedAndToNoOther() throws IOException {
    assertThat(server.raw("GET /health HTTP/1.1\r\nHost: shop.test:" + server.port()))
        .startsWith("HTTP/1.1 200");
    assertThat(server.raw("GET /health HTTP/1.1\r\nHost: other.test")).startsWith("HTTP/1.1 403");
  }

  @Test
  void headersAreLimited() {
    server.get("/health", "X-Padding", "x".repeat(70_000)).expect(431, "limit of 65536 bytes");
  }

  @Test
  void aSilentConnectionIsClosed() throws IOException {
    assumeTrue(Boolean.getBoolean("dredge.long"), "It waits a minute. Run with -Ddredge.long=true");
    try (Socket socket = new Socket("127.0.0.1", server.port())) {
      socket.setSoTimeout(180_000);
      assertThat(socket.getInputStream().read()).isEqualTo(-1);
    }
  }
}
