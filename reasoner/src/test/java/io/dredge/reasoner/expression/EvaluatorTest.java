package io.dredge.reasoner.expression;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Expression;
import io.dredge.reasoner.rule.Filter;
import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.rule.Variable;
import io.dredge.reasoner.syntax.RuleParser;
import io.dredge.reasoner.syntax.RulePrinter;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvaluatorTest {
  private static final Variable X = new Variable("x");

  static Expression parse(String text) {
    Rule rule = RuleParser.parse("p() :- q(?x), FILTER(" + text + ") .").rules().get(0).rule();
    return ((Filter) rule.body().get(1)).expression();
  }

  private static String value(String text) {
    Value value =
        Evaluator.compile(parse(text), List.of(X)).value(new Value[] {Values.literal("Abc")});
    return value == null ? "error" : new RulePrinter(Map.of()).print(new Constant(value));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      textBlock =
          """
      1 + 2 * 3 - -1                       => 8
      -(2) / 4                             => -0.5
      1 / 0                                => error
      ?x + 1                               => error
      -?x                                  => error
      "x"^^xsd:integer + 1                 => error
      1 = 1.0                              => true
      SAMETERM(1, 1.0)                     => false
      <urn:a> < <urn:b>                    => true
      <urn:a> >= <urn:b>                   => false
      _:z < <urn:a>                        => true
      <urn:a> < 1                          => error
      <urn:a> != 1                         => true
      "2020-01-01"^^xsd:date < "2021-01-01"^^xsd:date => true
      1 / 0 || true                        => true
      1 / 0 && false                       => false
      1 / 0 && true                        => error
      !(1 / 0)                             => error
      !""                                  => true
      2 IN (1 / 0, 2.0)                    => true
      2 NOT IN (1 / 0, 3)                  => error
      2 NOT IN ()                          => true
      IF(?x, 1, 1 / 0)                     => 1
      COALESCE(1 / 0, ?x)                  => "Abc"
      REGEX(?x, "^a", "i")                 => true
      REGEX(?x, "^a")                      => false
      REGEX(?x, "(")                       => error
      REGEX("xAbc", ?x)                    => true
      CONCAT(UCASE(?x), SUBSTR(?x, 2, 1))  => "ABCb"
      IRI(CONCAT("urn:", ?x))              => <urn:Abc>
      IRI(?x)                              => error
      STR(<urn:a>)                         => "urn:a"
      STR(_:b)                             => error
      LANGMATCHES(LANG("a"@en-GB), "en")   => true
      DATATYPE(?x)                         => xsd:string
      STRLANG(?x, "en")                    => "Abc"@en
      STRDT("1", xsd:integer)              => 1
      ISNUMERIC(?x)                        => false
      xsd:integer("12") + STRLEN(?x)       => 15
      YEAR("2020-03-04T00:00:00Z"^^xsd:dateTime) => 2020
      TZ("2020-03-04T00:00:00Z"^^xsd:dateTime) => "Z"
      MD5("")                              => "d41d8cd98f00b204e9800998ecf8427e"
      SQRT(16) = 4 && POW(2, 10) = 1024    => true
      LOG(EXP(0)) = 0 && LOG2(536870912) = 29 => true
      SQRT("16")                           => error
      MOD(-7, 2)                           => -1
      IDIV(7, 2)                           => 3
      MOD(1, 0)                            => error
      MAXFN(1, 2.5, 2)                     => 2.5
      """)
  void evaluates(String expression, String expected) {
    assertThat(value(expression)).isEqualTo(expected);
  }

  @Test
  void aTestFailsOnAnError() {
    assertThat(Evaluator.compile(parse("1 / 0"), List.of()).test(new Value[0])).isFalse();
    assertThat(Evaluator.compile(parse("2"), List.of()).test(new Value[0])).isTrue();
  }

  @Test
  void skolemNodesDependOnTheTermsAlone() {
    assertThat(value("SKOLEM('link', <urn:a>)")).isEqualTo("_:ske8b0cb10ff66c742ae3a0c3c10e377f1");
    assertThat(value("SKOLEM('a'@EN)")).isEqualTo(value("SKOLEM('a'@en)"));
    assertThat(
            Stream.of("'ab', 'c'", "'a', 'bc'", "'urn:a'", "<urn:a>", "1", "01", "'1'", "")
                .map(arguments -> value("SKOLEM(" + arguments + ")")))
        .doesNotHaveDuplicates();
  }
}
