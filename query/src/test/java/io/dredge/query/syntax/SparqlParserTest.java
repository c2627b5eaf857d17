package io.dredge.query.syntax;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dredge.query.algebra.SparqlQuery;
import io.dredge.query.algebra.SparqlUpdate;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.vocabulary.FN;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;
import org.eclipse.rdf4j.query.Dataset;
import org.junit.jupiter.api.Test;

class SparqlParserTest {
  static final SparqlParser PARSER = new SparqlParser(SparqlParser.DEFAULT_NESTING, () -> {});
  static final Map<String, String> PREFIXES = Map.of("", "urn:e:");

  static SparqlQuery query(String text) {
    return PARSER.query(text, null, PREFIXES);
  }

  static SparqlUpdate update(String text) {
    return PARSER.update(text, null, PREFIXES);
  }

  static List<String> lines(String resource) throws IOException {
    try (InputStream in = requireNonNull(SparqlParserTest.class.getResourceAsStream(resource))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.isEmpty() && !line.startsWith("#"))
          .toList();
    }
  }

  private static String outcome(String text) {
    try {
      if (PARSER.isUpdate(text)) {
        return AlgebraText.of(update(text).operations());
      }
      SparqlQuery query = query(text);
      return AlgebraText.of(
          query.form() instanceof SparqlQuery.Select || query.form() instanceof SparqlQuery.Ask
              ? query.pattern()
              : List.of(query.form(), query.pattern()));
    } catch (SparqlSyntaxException e) {
      return e.column() + ": " + e.reason();
    }
  }

  /** In the file, each text is followed by a line with what comes of it. */
  private static void check(String resource) throws IOException {
    List<String> lines = lines(resource);
    assertThat(lines).isNotEmpty();
    for (int i = 0; i < lines.size(); i += 2) {
      assertThat(outcome(lines.get(i))).as(lines.get(i)).isEqualTo(lines.get(i + 1).strip());
    }
  }

  @Test
  void textBecomesTheAlgebraOfTheSpecification() throws IOException {
    check("algebra.txt");
  }

  @Test
  void aFaultIsNamedWithItsColumn() throws IOException {
    check("faults.txt");
  }

  @Test
  void aPositionIsThatOfTheTextAsItWasWritten() {
    assertThatThrownBy(() -> query("ASK {\r\n# \\u000A\r ?s ?p '\\U0001F600\\u0041😀' ) }"))
        .hasMessage("line 3, column 28: unexpected ')'. Expected '.', ';', ',' or '}'");
  }

  @Test
  void stringsAndCommentsEndWhereTheyShould() {
    assertThat(outcome("\uFEFFASK { # c:\\users }\n?s ?p '''a'b''\n#''' }"))
        .isEqualTo("{(?s ?p \"a'b''\n#\")}");
    assertThat(outcome("ASK { ?s ?p 'a\nb' }")).startsWith("13: this string is not closed on its");
  }

  @Test
  void aQueryIsNoUpdateAndAnUpdateIsNoQuery() {
    assertThatThrownBy(() -> query("CLEAR ALL")).hasMessageEndingWith("an update, not a query");
    assertThatThrownBy(() -> update("ASK {}")).hasMessageEndingWith("a query, not an update");
    assertThat(PARSER.isUpdate("# SELECT\nPREFIX select: <x:select> BASE <x:> insert data {"))
        .isTrue();
    assertThat(PARSER.isUpdate("PREFIX insert: <x:> SELECT")).isFalse();
    assertThat(PARSER.isUpdate("'")).isFalse();
  }

  @Test
  void aDeclaredPrefixComesBeforeADefaultOneAndThatBeforeABuiltInOne() {
    SparqlQuery query =
        PARSER.query(
            "PREFIX a: <p/> ASK { a:s owl:p fn:o }", "http://b/x", Map.of("a", "x:a", "owl", "x:"));
    assertThat(AlgebraText.of(query.pattern()))
        .isEqualTo("{(http://b/p/s x:p " + FN.NAMESPACE + "o)}");
    assertThat(query.prefixes()).isEqualTo(Map.of("a", "http://b/p/"));
    assertThat(query.base()).isEqualTo("http://b/x");
  }

  @Test
  void fromDefaultNamesTheUnnamedGraph() {
    Dataset dataset = requireNonNull(query("ASK FROM DEFAULT FROM NAMED :g {}").dataset());
    assertThat(dataset.getDefaultGraphs()).containsExactly(RDF4J.NIL);
    assertThat(dataset.getNamedGraphs()).map(IRI::stringValue).containsExactly("urn:e:g");
    assertThat(query("ASK {}").dataset()).isNull();
  }

  @Test
  void anUnknownFunctionIsNamedOnceUnlessAnotherEndpointIsToRunIt() {
    String pattern = "{ FILTER(:f(1) || :f(xsd:integer(2))) SERVICE :e { FILTER(:g()) } }";
    String warning = "unknown function <urn:e:f>: a call of it has no value";
    assertThat(query("ASK " + pattern).warnings()).containsExactly(warning);
    assertThat(update(("INSERT {} WHERE " + pattern + ";").repeat(2)).warnings())
        .containsExactly(warning);
  }

  @Test
  void aQuotedTripleInAPatternGetsAWarning() {
    assertThat(query("ASK { << ?s ?p ?o >> :q 1 }").warnings())
        .singleElement()
        .asString()
        .startsWith("RDF-star is not supported");
  }
}
