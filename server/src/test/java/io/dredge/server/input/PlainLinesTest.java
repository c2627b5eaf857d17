package io.dredge.server.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.server.fault.Refusal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Large N-Triples and N-Quads, whose plain lines bypass Rio, against the same text in UTF-16, which
 * does not.
 */
class PlainLinesTest {
  private static final String FILLER =
      "<http://e.org/s> <http://e.org/p> \"filler\" .\n".repeat(500);
  private static final List<String> NODES =
      List.of(
          "<http://e.org/a>",
          "<https://e.org/a#b>",
          "<http://e.org/é>",
          "<http://e.org/%41>",
          "<http://e.org/\\u0041>",
          "<urn:a>",
          "_:b",
          "<http://e.org/" + "x".repeat(5000) + ">");
  private static final List<String> LITERALS =
      List.of(
          "\"\"",
          "\"a > b . # c\"",
          "\"a\\\"b\"",
          "\"é😀\"",
          "\"a\tb\"",
          "\"a\"@en",
          "\"a\"@en-GB",
          "\"a\"@EN",
          "\"a\"@eng",
          "\"007\"^^<" + XSD.INTEGER + ">",
          "\"x\"^^<" + XSD.INTEGER + ">",
          "\"a\"^^<" + XSD.STRING + ">",
          "\"a\"^^<urn:type>");
  private static final List<String> ENDS =
      List.of(" .\n", " .\n", " .\r\n", "  .\n", " . # note\n", " .\n\n", "\t. \n", " .\r");

  private static String outcome(String name, String text, java.nio.charset.Charset charset)
      throws IOException {
    byte[] bytes = text.getBytes(charset);
    List<String> statements = new ArrayList<>();
    try {
      new DocumentReader(new ReadOptions(false, true, 50, Size.UNLIMITED), statements::add)
          .read(
              new Document(
                  name,
                  "http://base.org/",
                  new ByteArrayInputStream(bytes),
                  bytes.length,
                  null,
                  null),
              statement -> statements.add(statement.toString()));
    } catch (Refusal e) {
      return "Refused: " + e.getMessage();
    }
    return statements.stream().sorted().collect(Collectors.joining("\n"));
  }

  private static String checked(String name, String text) throws IOException {
    String outcome = outcome(name, text, UTF_8);
    assertThat(outcome).isEqualTo(outcome(name, text, StandardCharsets.UTF_16));
    return outcome;
  }

  private static String any(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String node(Random random) {
    return random.nextInt(4) == 0
        ? any(NODES, random)
        : "<http://e.org/" + random.nextInt(9000) + ">";
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.nt", "a.nq"})
  void anyMixOfLinesGivesTheSameStatements(String name) throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder(FILLER);
    for (int i = 0; i < 5000; i++) {
      text.append(node(random))
          .append(" <http://e.org/p> ")
          .append(random.nextBoolean() ? node(random) : any(LITERALS, random));
      text.append(name.equals("a.nq") && random.nextBoolean() ? " " + node(random) : "")
          .append(any(ENDS, random));
    }
    text.append("<http://e.org/no> <http://e.org/line> <http://e.org/end> .");
    assertThat(checked(name, text.toString()).lines()).hasSize(5501);
  }

  @Test
  void aLineWithOneCharacterChangedOrCutShortGetsTheSameVerdict() throws IOException {
    for (String object : List.of("<http://e.org/o>", "\"o\"@en", "\"1\"^^<http://e.org/t>")) {
      String line = "<http://e.org/s> <http://e.org/p> " + object + " .\n";
      for (int at = 0; at < line.length(); at++) {
        checked("a.nt", FILLER + line.substring(0, at));
        for (String other : List.of("", " ", "\"", "\n")) {
          checked("a.nt", FILLER + line.substring(0, at) + other + line.substring(at + 1) + line);
        }
      }
    }
    assertThat(checked("a.nt", FILLER + "<http://e.org/a|b> <http://e.org/p> \"\" .\n"))
        .contains("a.nt, line 501", "--lenient");
    checked(
        "a.nt", FILLER + "<http://e.org/s> <http://e.org/p> \"a\"^^<" + RDF.LANGSTRING + "> .\n");
    assertThat(
            checked("a.nt", FILLER + "<http://e.org/s> <http://e.org/p> \"\" <http://e.org/g> .\n"))
        .startsWith("Refused");
  }

  @Test
  void plainLinesAreTakenAndLeaveEmptyOnes() throws IOException {
    List<Statement> taken = new ArrayList<>();
    String other = "_:b <http://e.org/p> \"\" .\n";
    InputStream rest =
        new PlainLines(
            new ByteArrayInputStream((other + FILLER + other).getBytes(UTF_8)), false, taken::add);
    assertThat(rest).hasContent(other + "\n".repeat(500) + other);
    assertThat(taken).hasSize(500);
  }
}
