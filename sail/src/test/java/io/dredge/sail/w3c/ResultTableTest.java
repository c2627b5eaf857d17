package io.dredge.sail.w3c;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.junit.jupiter.api.Test;

/** The comparison on which the W3C's tests rest. */
class ResultTableTest {
  /** Each row is two characters: a digit is a blank node, and a letter is a string. */
  private static ResultTable table(String... rows) {
    return new ResultTable(
        Set.of("x", "y"),
        Stream.of(rows)
            .map(row -> Map.of("x", term(row.charAt(0)), "y", term(row.charAt(1))))
            .toList());
  }

  private static Value term(char c) {
    return Character.isDigit(c) ? Values.bnode("b" + c) : Values.literal("" + c);
  }

  private static ResultTable number(String label, IRI datatype) {
    return new ResultTable(Set.of("x"), List.of(Map.of("x", Values.literal(label, datatype))));
  }

  @Test
  void blankNodesAreRenamedOneToOne() {
    assertThat(table("12", "23", "aa").hasRowsOf(table("aa", "56", "45"))).isTrue();
    assertThat(table("12", "21").hasRowsOf(table("12", "23"))).isFalse();
    assertThat(table("12").hasRowsOf(table("11"))).isFalse();
    assertThat(table("11").hasRowsOf(table("12"))).isFalse();
    assertThat(table("1a").hasRowsOf(table("aa"))).isFalse();
  }

  @Test
  void rowsCountAsOftenAsTheyOccur() {
    assertThat(table("aa", "aa", "bb").hasRowsOf(table("aa", "bb", "bb"))).isFalse();
    assertThat(table("aa").hasRowsOf(table("aa", "aa"))).isFalse();
  }

  @Test
  void onlyAComputedNumberMayBeSpeltOtherwise() {
    ResultTable one = number("1.0", XSD.DECIMAL);
    Set<String> x = Set.of("x");
    assertThat(number("1.00", XSD.DECIMAL).hasRowsOf(one)).isFalse();
    assertThat(number("1.00", XSD.DECIMAL).byValue(x).hasRowsOf(one.byValue(x))).isTrue();
    assertThat(number("1", XSD.INTEGER).byValue(x).hasRowsOf(one.byValue(x))).isFalse();
  }
}
