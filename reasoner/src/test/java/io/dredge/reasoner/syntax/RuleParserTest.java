package io.dredge.reasoner.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.dredge.reasoner.rule.Origin;
import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.rule.StatedRule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RuleParserTest {
  private static final String PREFIX = "PREFIX : <http://example.org/>\n";

  private static List<Rule> rules(String text) {
    return RuleParser.parse(PREFIX + text).rules().stream().map(StatedRule::rule).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      textBlock =
          """
      [?x, a, :C] :- rdf:type[?x, :D] .             => :C[?x] :- :D[?x] .
      :C[$x]:-DefaultTriples(?x,?p,-1.5).           => :C[?x] :- [?x, ?p, -1.5] .
      :p[:a, TRUE], :q[:a, 'x'@en-GB] .             => :p[:a, true], :q[:a, "x"@en-GB] .
      on(1, '''a'b''') :- .                         => on(1, "a'b") .
      p(?x) :- not exist ?c in q(?x, ?c), r(?x) .   => p(?x) :- NOT EXISTS ?c IN (q(?x, ?c)), r(?x) .
      p() :- not (q(), r()), Not s() .              => p() :- NOT (q(), r()), NOT s() .
      p(?e) :- q(?x), skolem("k", ?x, ?e) .         => p(?e) :- q(?x), BIND(SKOLEM("k", ?x) AS ?e) .
      p(?x) :- q(?x), filter regex(?x, "a") .       => p(?x) :- q(?x), FILTER(REGEX(?x, "a")) .
      p(?y) :- q(?x), bind((?x-1)*2+(3*?x) as ?y) . => p(?y) :- q(?x), BIND((?x - 1) * 2 + 3 * ?x AS ?y) .
      p(?n) :- aggregate(q(?x, ?y) on ?x ?y bind count(*) as ?n bind sum(distinct ?y) as ?s) . => p(?n) :- AGGREGATE(q(?x, ?y) ON ?x ?y BIND COUNT(*) AS ?n BIND SUM(DISTINCT ?y) AS ?s) .
      BASE <http://example.org/x> <C>[<a>] .        => :C[:a] .
      @prefix e: <http://example.org/> . e:C[_:b] . => :C[_:b] .
      """)
  void readsEachSpellingAsItsPlainForm(String written, String plain) {
    RulePrinter printer = new RulePrinter(Map.of("", "http://example.org/"));
    assertThat(rules(written)).isEqualTo(rules(plain));
    assertThat(printer.print(rules(written).get(0))).isEqualTo(plain);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      textBlock =
          """
      :p[?x, ?y] :- :C[?x] .                         => 8  => gives ?y a value
      :C[?x] :- :D[?x], NOT :p[?x, ?c] .             => 30 => NOT EXISTS ?c IN
      :C[?x] :- :D[?x], FILTER(?z > 1) .             => 26 => gives ?z a value
      p(?y) :- AGGREGATE(q(?y) BIND COUNT(*) AS ?n). => 3  => listed after ON
      p(?n) :- AGGREGATE(q(?y) BIND SUM(?z) AS ?n).  => 35 => only its own atoms
      :C[?x] :- ex:D[?x] .                           => 11 => unknown prefix 'ex:'
      :C[?x] :- :D[?x] :g .                          => 18 => named graph
      :C[?x] :- [?x, ?p, ?o] ?g .                    => 24 => named graph
      :C[?x] :- [?x, ?p, ?o, :g] .                   => 24 => named graph
      :C[?x] :- Quads(?x, ?p, ?o, :g) .              => 11 => named graph
      :C[?x] :- :g(?x, ?p, ?o) .                     => 11 => named graph
      :C[?x] :- GRAPH :g { :D[?x] } .                => 11 => named graph
      p(?x) :- BIND(rand() AS ?x) .                  => 15 => rand is nondeterministic
      p(?x) :- BIND(BNODE() AS ?x) .                 => 15 => nondeterministic
      p(?x) :- BIND(frob(1) AS ?x) .                 => 15 => frob is an unknown function
      p(?x) :- BIND(:frob(1) AS ?x) .                => 15 => unknown function
      p(?x) :- BIND(STRLEN(1, 2) AS ?x) .            => 15 => takes 1 argument, not 2
      p(?x) :- BIND(xsd:int() AS ?x) .               => 15 => takes 1 argument, not 0
      :p[1, 2, 3] .                                  => 1  => not 3
      :C[?x] :- :D[?x]                               => 17 => end of text
      :C[?x] :- :D[?x] :E[?x] :- :D[?x] .            => 18 => expected ',' or '.'
      :C[x] .                                        => 4  => a variable starts with '?'
      Person[?x] :- :D[?x] .                         => 7  => such as :Person
      :p[:a, "open] .                                => 8  => not closed
      :p[:a, "\\q"] .                                => 8  => is not an escape
      :C[<a b>] .                                    => 4  => holds no space
      :C[?x] <- :D[?x] .                             => 8  => then ':-'
      :C[?x] :- :D[?x], ?x > 3 .                     => 19 => goes inside FILTER
      p() :- q(?x), FILTER(NOT q(?x)) .              => 22 => a condition of its own
      p() :- q(?x), FILTER(?x<1&&?x>0) .             => 24 => put spaces around
      PREFIX ex <urn:x:>                             => 8  => write PREFIX ex:
      :C[<a>] .                                      => 4  => is relative
      SKOLEM(1, ?x) :- p(?x) .                       => 1  => cannot stand in a head
      p(?n) :- AGGREGATE(q(?y) BIND SUM(*) AS ?n) .  => 31 => only COUNT
      """)
  void refusesWithPositionCauseAndHint(String text, int column, String cause) {
    assertThatThrownBy(() -> rules(text))
        .hasMessageStartingWith("line 2, column " + column + ": ")
        .hasMessageContaining(cause)
        .hasMessageContaining("Hint: ")
        .isInstanceOfSatisfying(
            RuleSyntaxException.class,
            e -> assertThat(List.of(e.line(), e.column())).containsExactly(2, column));
  }

  @ParameterizedTest
  @ValueSource(strings = {"(", "ABS(", "-(", "1 + ", "xsd:int(", "1 IN ("})
  void refusesAbsurdNesting(String opening) {
    String closing = opening.endsWith("(") ? ")" : "";
    String text = "p() :- FILTER(" + opening.repeat(20_000) + "1" + closing.repeat(20_000) + ") .";
    assertThatThrownBy(() -> rules(text)).hasMessageContaining("more than 100 levels deep");
  }

  @Test
  void acceptsNestingUpToTheLimit() {
    assertThat(rules("p() :- FILTER(" + "ABS(".repeat(100) + "1" + ")".repeat(101) + " ."))
        .hasSize(1);
  }

  @Test
  void theDeepestRuleThatIsAcceptedParsesAgainAsPrinted() {
    String inner = "FILTER " + "ABS(".repeat(100) + "'1'^^xsd:int" + ")".repeat(100);
    List<Rule> deepest = rules("p() :- " + "AGGREGATE(".repeat(20) + inner + ")".repeat(20) + " .");
    assertThat(rules(new RulePrinter(Map.of()).print(deepest.get(0)))).isEqualTo(deepest);
    assertThatThrownBy(() -> rules("p() :- " + "AGGREGATE(".repeat(21) + ")".repeat(21) + " ."))
        .hasMessageContaining("nested more than 20 deep");
  }

  @Test
  void readsAWindowsFileAndRecordsWhereEachRuleStarts() {
    RuleDocument document =
        RuleParser.parse("\uFEFFp(1) . # one\r\nPREFIX e: <urn:e:>\r\n  e:C[e:a] .\r\n");
    assertThat(document.prefixes()).isEqualTo(Map.of("e", "urn:e:"));
    assertThat(document.rules())
        .extracting(StatedRule::origin)
        .containsExactly(new Origin.Written(1, 1), new Origin.Written(3, 3));
    assertThat(RuleParser.parse("# nothing").rules()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "Claros_LE, 2223",
    "DBpedia_L, 7258",
    "LUBM_L, 98",
    "LUBM_L-C, 114",
    "LUBM_LE, 107",
    "LUBM_U, 122"
  })
  void readsAndReprintsThePublishedPrograms(String name, int count) throws IOException {
    String corpus = System.getenv("DREDGE_CORPUS");
    assumeTrue(corpus != null, "DREDGE_CORPUS is not set");
    RuleDocument document =
        RuleParser.parse(Files.readString(Path.of(corpus, "rules", name + ".dlog")));
    List<Rule> rules = document.rules().stream().map(StatedRule::rule).toList();
    RulePrinter printer = new RulePrinter(document.prefixes());
    assertThat(rules).hasSize(count);
    assertThat(
            rules(
                printer.prefixes()
                    + rules.stream().map(printer::print).collect(Collectors.joining("\n"))))
        .isEqualTo(rules);
  }
}
