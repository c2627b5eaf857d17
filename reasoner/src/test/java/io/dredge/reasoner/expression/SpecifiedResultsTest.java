package io.dredge.reasoner.expression;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Results that SPARQL, XPath and XML Schema lay down, most of which RDF4J gets wrong. */
class SpecifiedResultsTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      textBlock =
          """
      ROUND(-2.5)                                => -2 decimal
      ROUND(2.5)                                 => 3 decimal
      ROUND(-0.3e0)                              => -0.0 double
      ROUND(0.49999999999999994e0)               => 0.0 double
      ROUND(1e30)                                => 1.0E30 double
      ROUND(xsd:double("NaN"))                   => NaN double
      ABS(xsd:double("-INF"))                    => INF double
      ABS(xsd:byte(-128))                        => 128 integer
      xsd:double("NaN") = xsd:double("NaN")      => false boolean
      xsd:double("NaN") != xsd:double("NaN")     => true boolean
      xsd:double("NaN") >= 1                     => false boolean
      1 != "1"                                   => true boolean
      -0e0 = 0                                   => true boolean
      xsd:float("0.1") = 0.1e0                   => false boolean
      xsd:float("0.1") = 0.1                     => true boolean
      9223372036854775807 + 1                    => 9223372036854775808 integer
      1 / 3                                      => 0.333333333333333333333333 decimal
      "300"^^xsd:byte + 1                        => error
      ISNUMERIC("x"^^xsd:decimal)                => false boolean
      !""@en                                     => true boolean
      xsd:boolean(1e0)                           => true boolean
      xsd:boolean(0.0)                           => false boolean
      xsd:integer("3000000000")                  => 3000000000 integer
      xsd:decimal("1e-99999999999"^^xsd:double)  => 0.0 decimal
      xsd:string(1.0)                            => 1 string
      xsd:string(1.25e0)                         => 1.25 string
      xsd:string(1e6)                            => 1.0E6 string
      xsd:string(" a  b")                        => ~ a  b string~
      xsd:string(xsd:dateTime("2020-01-01T01:00:00.50+02:00")) => 2020-01-01T01:00:00.5+02:00 string
      xsd:date(xsd:dateTime("0800-01-01T01:00:00Z")) => 0800-01-01Z date
      xsd:time(xsd:dateTime("2020-01-01T01:02:03Z")) => 01:02:03Z time
      xsd:gYear(xsd:date("-0044-03-15"))         => -0044 gYear
      xsd:date("2021-02-29")                     => error
      xsd:dateTime("2021-02-01T24:00:01")        => error
      xsd:dateTime("2021-02-01T10:00:00+14:01")  => error
      xsd:dayTimeDuration("P1Y")                 => error
      xsd:yearMonthDuration(xsd:duration("P14M3D")) => P1Y2M yearMonthDuration
      YEAR("2020-03-04"^^xsd:dateTime)           => 2020 integer
      STRLEN("a\\U0001F600")                     => 2 integer
      SUBSTR("\\U0001F600ab", 2, 1)              => a string
      SUBSTR("12345", 1.5, 2.6)                  => 234 string
      SUBSTR("12345", 9)                         => ~ string~
      "\\uFF21" < "\\U0001F600"                  => true boolean
      ENCODE_FOR_URI("\\U0001F600")              => %F0%9F%98%80 string
      CONCAT()                                   => ~ string~
      CONTAINS("a"@en, "a"@EN)                   => true boolean
      CONTAINS("1", 1)                           => error
      STRLANG("a", "not a tag")                  => error
      REGEX("a\\n", "a$")                        => false boolean
      REGEX("a #", "a [ ] #", "x")               => true boolean
      REGEX("e", "[a-z-[aeiou]]")                => false boolean
      REGEX("b", "[a-z-[aeiou]]")                => true boolean
      REPLACE("ab", "(a)", "$1$2.")              => a.b string
      REPLACE("a.b", ".", "$", "q")              => a$b string
      REPLACE("Ä", "ä", "x", "i")                => x string
      xsd:dateTime("2020-01-09T00:00:00Z") - xsd:dateTime("2020-01-07T22:30:00.5+01:00") => P1DT2H29M59.5S dayTimeDuration
      xsd:date("2000-10-30") - xsd:date("1999-11-28") => P337D dayTimeDuration
      xsd:time("11:00:00-05:00") - xsd:time("21:30:00+05:30") => PT0S dayTimeDuration
      xsd:date("2020-01-31") + xsd:duration("P1M") => 2020-02-29 date
      xsd:date("2020-01-31") + xsd:duration("P999999999999999999999D") => error
      xsd:yearMonthDuration("P2Y11M") * 2.3      => P6Y9M yearMonthDuration
      xsd:yearMonthDuration("P2Y11M") / 1.5      => P1Y11M yearMonthDuration
      xsd:dayTimeDuration("PT2H10M") * 2.1e0     => PT4H33M dayTimeDuration
      xsd:yearMonthDuration("P3Y4M") / xsd:yearMonthDuration("-P1Y4M") => -2.5 decimal
      xsd:dayTimeDuration("PT1H") / 0            => error
      xsd:duration("P1M") = xsd:duration("P30D") => false boolean
      xsd:duration("P1M") > xsd:duration("P30D") => error
      xsd:duration("P1M") > xsd:duration("P27D") => true boolean
      xsd:date("2004-12-25Z") = xsd:date("2004-12-25+07:00") => false boolean
      xsd:date("2004-12-25-12:00") = xsd:date("2004-12-26+12:00") => true boolean
      xsd:date("2006-08-23Z") != xsd:date("2006-08-23") => error
      xsd:time("08:00:00+09:00") = xsd:time("17:00:00-06:00") => false boolean
      xsd:date("2006-08-22") < xsd:dateTime("2006-08-23T00:00:00") => true boolean
      xsd:date("2006-08-22") < xsd:dateTime("2006-08-23T08:00:00Z") => error
      xsd:date("2006-08-22") < xsd:dateTime("2006-08-23T14:00:00Z") => true boolean
      """)
  void evaluates(String expression, String expected) {
    Literal result =
        (Literal) Evaluator.compile(EvaluatorTest.parse(expression), List.of()).value(new Value[0]);
    assertThat(
            result == null
                ? "error"
                : result.getLabel() + " " + result.getDatatype().getLocalName())
        .isEqualTo(expected);
  }
}
