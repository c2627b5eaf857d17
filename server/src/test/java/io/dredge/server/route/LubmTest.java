package io.dredge.server.route;

import static io.dredge.server.TestServer.DEFAULT;
import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.server.Corpus;
import io.dredge.server.TestServer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LubmTest {
  private static final String UB =
      "PREFIX ub: <http://www.lehigh.edu/~zhp2/2004/0401/univ-bench.owl#>\n";
  private static TestServer server;

  @BeforeAll
  static void start() throws IOException {
    server =
        TestServer.start(
            Corpus.path("lubm/univ-bench.owl").toString(), Corpus.path("lubm/lubm1").toString());
  }

  @AfterAll
  static void stop() throws IOException {
    if (server != null) {
      server.close();
    }
  }

  private static List<String> answers(int query) throws IOException {
    return server.rows(Files.readString(Corpus.path("lubm/queries/q" + query + ".rq")));
  }

  @ParameterizedTest
  @CsvSource({
    "1,4", "2,0", "3,6", "4,34", "5,719", "6,7790", "7,67", "8,7790", "9,208", "10,4", "11,224",
    "12,15", "13,1", "14,5916"
  })
  void eachQueryGivesTheOfficialRows(int query, int count) throws IOException {
    List<String> official = Files.readAllLines(Corpus.path("lubm/answers/q" + query + ".csv"));
    assertThat(answers(query).stream().sorted().toList())
        .hasSize(count)
        .isEqualTo(official.stream().skip(1).sorted().toList());
  }

  @Test
  void theComparableTriplesAreTheReferenceClosure() throws IOException {
    Set<String> expected;
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(Corpus.path("expected/lubm1.nt.gz")))) {
      expected =
          new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().collect(Collectors.toSet());
    }
    List<String> served =
        server
            .get(DEFAULT + "/statements", "Accept", "application/n-triples")
            .expect(200)
            .body()
            .lines()
            .filter(LubmTest::isComparable)
            .toList();
    assertThat(served.stream().filter(triple -> !expected.remove(triple)).toList())
        .as("unexpected")
        .isEmpty();
    assertThat(expected).as("missing").isEmpty();
    assertThat(served.size()).isEqualTo(105_472);
  }

  private static boolean isComparable(String triple) {
    String[] terms = triple.split(" ", 4);
    boolean relates =
        Set.of("<" + RDFS.SUBCLASSOF + ">", "<" + OWL.SAMEAS + ">").contains(terms[1])
            && !terms[0].equals(terms[2]);
    return isOwn(terms[0])
        && isOwn(terms[2])
        && (isOwn(terms[1]) || relates || terms[1].equals("<" + RDF.TYPE + ">"));
  }

  private static boolean isOwn(String term) {
    return term.startsWith("<")
        && Stream.of(RDF.NAMESPACE, RDFS.NAMESPACE, OWL.NAMESPACE, XSD.NAMESPACE, "file:")
            .noneMatch(space -> term.startsWith(space, 1));
  }

  @Test
  void aDepartmentWithoutAHeadHasNoChairUntilTheHeadIsBack() throws IOException {
    String headOf = " ub:headOf <http://www.Department7.University0.edu> }";
    String head = server.rows(UB + "SELECT ?x { ?x" + headOf).get(0);
    List<String> before = answers(12);
    server.update(UB + "DELETE WHERE { ?x" + headOf).expect(204);
    assertThat(answers(12)).hasSize(14).noneMatch(row -> row.contains("Department7."));
    server.update(UB + "INSERT DATA { <" + head + ">" + headOf).expect(204);
    assertThat(answers(12)).hasSize(15).containsExactlyInAnyOrderElementsOf(before);
  }
}
