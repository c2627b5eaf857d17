package io.dredge.server.cli;

import static io.dredge.server.TestServer.EXAMPLE;
import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.server.Answer;
import io.dredge.server.Corpus;
import io.dredge.server.Run;
import io.dredge.server.TestServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  private static final String PREFIXES = TestServer.PREFIXES;
  private static final String ELECTRIC =
      "<http://example.org/shop#cargoBike> <"
          + RDF.TYPE
          + "> <http://example.org/shop#ElectricBike>";
  private static final String CASES =
      """
      :Pet rdfs:subClassOf [ a owl:Class ; owl:unionOf (:Cat :Dog) ] .
      :Cat rdfs:subClassOf :Furry . :Dog rdfs:subClassOf :Furry .
      :Pet a owl:Class . :Cat a owl:Class . :Dog a owl:Class . :Furry a owl:Class .
      :rex a :Pet . :tom a :Cat .
      """;

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), PREFIXES + text);
  }

  @Test
  void materialiseWritesAssertedAndInferredTriples() {
    List<String> all = Run.of("materialise", EXAMPLE).expect(0, "Loaded").out().lines().toList();
    List<String> inferred =
        Run.of("materialize", "--inferred-only", EXAMPLE).expect(0).out().lines().toList();
    assertThat(inferred).contains(ELECTRIC + " .").noneMatch(triple -> triple.contains("label"));
    assertThat(all)
        .doesNotHaveDuplicates()
        .contains(ELECTRIC + " .")
        .anyMatch(triple -> triple.contains("Cargo bike"));
    assertThat(Run.of("materialise", "--ruleset", "none", EXAMPLE).out()).doesNotContain(ELECTRIC);
  }

  @Test
  void theOutputFormatFollowsTheFileAndATripleIsWrittenOnce() throws IOException {
    Path graphs = file("graphs.trig", ":g { :a :b :c , :d } :h { :a :b :c , :d } :a :b :d .");
    assertThat(Run.of("materialise", graphs).out().lines()).hasSize(2);
    Path out = folder.resolve("out.nq.gz");
    assertThat(Run.of("materialise", graphs, "-o", out).expect(0).out()).isEmpty();
    try (InputStream in = new GZIPInputStream(Files.newInputStream(out))) {
      assertThat(Rio.parse(in, RDFFormat.NQUADS)).hasSize(5);
    }
  }

  @Test
  void aQueryIsATableOnATerminalAndDataElsewhere() throws IOException {
    String query = "SELECT ?bike ?price { ?bike a :ElectricBike ; :price ?price }";
    assertThat(Run.with("", Map.of(), true, "query", "-e", query, EXAMPLE).expect(0).out().lines())
        .containsExactly("bike        price", "----------  -----", ":cargoBike  3900", "(1 row)");
    assertThat(Run.of("query", "-e", query, EXAMPLE).out())
        .isEqualTo("?bike\t?price\n<http://example.org/shop#cargoBike>\t3900\n");
    Path saved =
        Files.writeString(folder.resolve("q.rq"), "\uFEFF" + query, StandardCharsets.UTF_16LE);
    assertThat(
            Answer.parse(Run.of("query", "--query", saved, "--format", "json", EXAMPLE).out())
                .at("/results/bindings/0/price/value")
                .asText())
        .isEqualTo("3900");
    assertThat(Run.of("query", "-e", "ASK { ?b a :ElectricBike }", "--no-infer", EXAMPLE).out())
        .isEqualTo("false\n");
    assertThat(Run.of("query", "-e", "PREFIX : <urn:own:> ASK { ?b a :Bike }", EXAMPLE).out())
        .isEqualTo("false\n");
    assertThat(Run.of("query", "-e", "DESCRIBE :cargoBike", "--format", "nt", EXAMPLE).out())
        .contains(ELECTRIC);
  }

  @Test
  void dataCannotSendControlCodesToATerminal() {
    Run run =
        Run.with(
            "<urn:a> <urn:b> '\\u001B[2J' .",
            Map.of(),
            true,
            "query",
            "-e",
            "SELECT ?o { ?s ?p ?o }",
            "-");
    assertThat(run.expect(0).out()).contains("\\u001B[2J").doesNotContain("\u001B");
  }

  @Test
  void boundsTellCertainRowsFromPossibleOnes() throws IOException {
    Path pets = file("pets.ttl", CASES);
    Run cats =
        Run.of(
                "query",
                "--bounds",
                "--format",
                "csv",
                "-e",
                "SELECT ?x { ?x a :Cat } ORDER BY ?x",
                pets)
            .expect(0, "1 possible");
    assertThat(cats.out().lines())
        .containsExactly(
            "x,bound",
            "http://example.org/shop#rex,possible",
            "http://example.org/shop#tom,certain");
    assertThat(cats.err()).doesNotContain("meet");
    Run.of("query", "--bounds", "-e", "SELECT ?x { ?x a :Furry }", pets)
        .expect(0, "2 certain rows", "The bounds meet");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SELECT * { ?s ?p ?o OPTIONAL { ?o ?q ?r } }          | OPTIONAL
          SELECT * { ?s ?p ?o FILTER NOT EXISTS { ?o ?q ?r } } | negation
          SELECT * { ?s ?p ?o MINUS { ?o ?q ?r } }             | negation
          SELECT (COUNT(*) AS ?n) { ?s ?p ?o }                 | aggregates
          SELECT * { { SELECT * { ?s ?p ?o } LIMIT 1 } }       | LIMIT
          """)
  void boundsAreRefusedWhereTheyMeanNothing(String query, String reason) {
    Run.of("query", "--bounds", "-e", query, EXAMPLE).expect(2, reason);
  }

  @Test
  void checkListsInconsistencies() throws IOException {
    assertThat(Run.of("check", EXAMPLE).expect(0).out()).startsWith("Consistent");
    Path clash = file("clash.ttl", ":cityBike a :Motor .");
    assertThat(Run.of("check", "--explain", EXAMPLE, clash).expect(1).out())
        .contains("cax-dw", ":cityBike a :Motor  [asserted]", "1 inconsistency");
    Run.of("materialise", EXAMPLE, clash).expect(0, "warning: 1 inconsistency");
    assertThat(
            Run.of("materialise", "--reject-inconsistent", EXAMPLE, clash)
                .expect(1, "cax-dw")
                .out())
        .isEmpty();
  }

  @Test
  void checkTestsEntailmentWithBlankNodesAsAnything() throws IOException {
    Path holds = file("holds.ttl", "[] a owl:Ontology . [] a :ElectricBike ; :price 3900 .");
    Path hidden = file("hidden.ttl", ":cargoBike :price 03900 . :cell owl:sameAs :cell .");
    Run.of("check", "--entails", hidden, EXAMPLE + "/data.ttl").expect(0);
    Run.of("check", "--entails", hidden, "--ruleset", "rdfs", EXAMPLE + "/data.ttl").expect(1);
    assertThat(Run.of("check", "--entails", holds, EXAMPLE).expect(0).out())
        .isEqualTo("Entailed\n");
    Path fails = file("fails.ttl", ":cityBike a :Product . [] a :ElectricBike ; :price 650 .");
    assertThat(Run.of("check", "--entails", fails, EXAMPLE).expect(1).out())
        .contains("Not entailed", "650")
        .doesNotContain("Product");
    Run.of("check", "--entails", fails, EXAMPLE, file("clash.ttl", ":cityBike a :Motor ."))
        .expect(0, "inconsistent");
  }

  @Test
  void explainPrintsAProofTree() throws IOException {
    Path small = file("small.trig", ":g { :A rdfs:subClassOf :B } :x a :A .");
    assertThat(Run.of("explain", "--triple", ":x a :B", small).expect(0).out().lines())
        .hasSize(3)
        .startsWith(":x a :B  [cax-sco]")
        .anyMatch(line -> line.endsWith("─ :A rdfs:subClassOf :B  [asserted in :g]"))
        .anyMatch(line -> line.endsWith("─ :x a :A  [asserted]"));
    assertThat(Run.of("explain", "--triple", ELECTRIC + " .", EXAMPLE).expect(0).out())
        .contains(":hubMotor a :Motor");
    assertThat(
            Run.of("explain", "--triple", ":cell rdfs:label \"Battery cell\"", EXAMPLE)
                .expect(0)
                .out())
        .contains("[asserted]");
    assertThat(
            Run.of("explain", "--triple", ":cargoBike :supplierCount 4", EXAMPLE).expect(0).out())
        .contains("[condition]");
    Run.of("explain", "--triple", ":x a :C", small).expect(1, "does not hold");
    Run.of("explain", "--triple", "<urn:a> <urn:b>", small).expect(2, "three terms");
    Run.of("explain", "--triple", ":x a oops", small).expect(2, "oops");
  }

  @Test
  void theTranslatedProgramDoesWhatTheOntologyDoes() throws IOException {
    Path program =
        Files.writeString(
            folder.resolve("program.dlog"), Run.of("translate", EXAMPLE).expect(0).out());
    String query = "SELECT ?b { ?b a :ElectricBike, :Affected ; :supplierCount 4 }";
    assertThat(
            Run.of("query", "-e", query, "--ruleset", "none", program, EXAMPLE + "/data.ttl")
                .expect(0)
                .out())
        .contains("cargoBike");
  }

  @Test
  void warningsGoToStandardError() throws IOException {
    Run.of("materialise", file("o.ttl", ":o a owl:Ontology ; owl:imports :elsewhere ."))
        .expect(0, "warning: ", "elsewhere");
    Run.of("materialise", Files.createFile(folder.resolve("empty.rdf")))
        .expect(0, "empty.rdf: no triples");
  }

  @Test
  void optionsComeFromTheEnvironmentUnlessTheyAreGiven() {
    Map<String, String> environment =
        Map.of("DREDGE_RULESET", "none", "DREDGE_INFERRED_ONLY", "true");
    assertThat(Run.with("", environment, false, "materialise", EXAMPLE).out())
        .contains("ForSale")
        .doesNotContain(ELECTRIC, "label");
    assertThat(
            Run.with(
                    "",
                    environment,
                    false,
                    "materialise",
                    "--ruleset=owl2-rl",
                    "--inferred-only",
                    EXAMPLE)
                .out())
        .contains(ELECTRIC)
        .doesNotContain("label");
  }

  @Test
  void badInputIsOneClearLineAndStatusTwo() throws IOException {
    assertThat(Run.of("materialise", "missing.ttl").expect(2).err())
        .isEqualTo("dredge: missing.ttl: no such file or directory\n");
    Run.of("materialise", folder).expect(2, "no RDF");
    Run.of("materialise", file("bad.ttl", ":a :b :c :d .")).expect(2, "bad.ttl, line 2, column 10");
    Run.of("materialise", file("bad.dlog", ":A[?x] :- :B[?y] ."))
        .expect(2, "bad.dlog", "line 2, column ", "?x");
    Run.of(
            "materialise",
            "--max-inferred",
            "100",
            file("loop.dlog", ":n[:a, 0] . :n[?x, ?m] :- :n[?x, ?n], BIND(?n + 1 AS ?m) ."))
        .expect(2, "--max-inferred");
    Run.of("query", "--query", file("bad.rq", "SELECT {"), EXAMPLE)
        .expect(2, "bad.rq, line 2, column 8");
    Run.of("query", EXAMPLE).expect(2, "--query");
    Run.of("materialise", "--ruleset", "owl3", EXAMPLE).expect(2, "owl2-rl-strict");
    Run.of("materialise", "--format", "pdf", EXAMPLE).expect(2, "turtle");
    Run.of("materialise").expect(2, "FILE");
    Run.of("serve", "--max-body", "lots").expect(2, "--max-body");
    Run.of("query", "-e", "ASK { ?s ?p 'caf\uFFFD' }", EXAMPLE).expect(2, "locale");
    Run.of("frobnicate").expect(2, "frobnicate");
    Run.of().expect(2, "Usage");
    try (ServerSocket busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThat(
              Run.of("serve", "--port", busy.getLocalPort(), EXAMPLE)
                  .expect(2, "in use", "--port")
                  .err()
                  .lines())
          .hasSize(1);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "serve",
        "materialise",
        "query",
        "check",
        "explain",
        "translate",
        "load",
        "dump",
        "restore",
        "user"
      })
  void everyCommandHasHelp(String command) {
    assertThat(Run.of(command, "--help").expect(0).out()).startsWith("Usage: dredge " + command);
    assertThat(Run.of("--help").expect(0).out()).contains("  " + command);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UPI000012A0AD.ttl", "bmp-pathway.owl.gz"})
  void publishedFilesThatAreNotQuiteValidLoadLeniently(String name) {
    Path untidy = Corpus.path("untidy/" + name);
    Run.of("materialise", untidy).expect(2, name + ", line ", "--lenient");
    assertThat(
            Run.of("materialise", "--lenient", "--ruleset", "none", untidy)
                .expect(0, "let through")
                .out()
                .lines()
                .count())
        .isGreaterThan(500);
  }
}
