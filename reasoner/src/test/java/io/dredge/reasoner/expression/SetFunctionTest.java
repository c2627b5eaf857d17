package io.dredge.reasoner.expression;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Collections2;
import io.dredge.reasoner.rule.Aggregation;
import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.syntax.RulePrinter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SetFunctionTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      textBlock =
          """
      COUNT => 1 1 <urn:a>                             => 3
      SUM   => 1 "2"^^xsd:int 3                        => 6
      SUM   => 1 0.5                                   => 1.5
      SUM   => 1e100 1e0 -1e100 0.5                    => "1.5"^^xsd:double
      SUM   => "0.5"^^xsd:float 1                      => "1.5"^^xsd:float
      SUM   => "INF"^^xsd:double 1                     => "INF"^^xsd:double
      SUM   => "INF"^^xsd:double "-INF"^^xsd:double 1  => "NaN"^^xsd:double
      SUM   => 1 "1"                                   => error
      SUM   => 1 "x"^^xsd:integer                      => error
      AVG   => 1 2                                     => 1.5
      AVG   => 1e308 1e308                             => 1.0E308
      MIN   => 10 9 9.5                                => 9
      MAX   => 10 9 9.5                                => 10
      MIN   => 1 <urn:b> <urn:a> "x"^^xsd:integer      => <urn:a>
      MAX   => "b" "a"                                 => "b"
      """)
  void givesOneResultInEveryOrder(Aggregation.Kind kind, String members, String expected) {
    assertThat(results(kind, members)).containsExactly(expected);
  }

  @ParameterizedTest
  @EnumSource(Aggregation.Kind.class)
  void tiesAndIncomparableMembersDoNotMakeTheOrderMatter(Aggregation.Kind kind) {
    assertThat(results(kind, "1 01 1.0 1e0 \"NaN\"^^xsd:double")).hasSize(1);
    assertThat(results(kind, "1 01 1.00 1.0")).hasSize(1);
  }

  private static Set<String> results(Aggregation.Kind kind, String members) {
    List<Value> values =
        Stream.of(members.split(" "))
            .map(text -> ((Constant) EvaluatorTest.parse(text)).value())
            .toList();
    return Collections2.permutations(values).stream()
        .map(order -> SetFunction.apply(kind, order))
        .map(
            value -> value == null ? "error" : new RulePrinter(Map.of()).print(new Constant(value)))
        .collect(Collectors.toSet());
  }
}
