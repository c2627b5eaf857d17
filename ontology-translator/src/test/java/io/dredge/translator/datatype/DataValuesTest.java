package io.dredge.translator.datatype;

import static org.assertj.core.api.Assertions.assertThat;

import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataValuesTest {
  @ParameterizedTest
  @CsvSource({
    "1, integer, +01, byte",
    "1, int, 1.0, decimal",
    "-0, integer, .0, decimal",
    "100, long, 100.00, decimal",
    "-.50, decimal, -0.5, decimal",
    "1e0, double, 1.00, double",
    "1e999, double, +INF, double",
    "1, boolean, true, boolean",
    "a, token, a, string",
    "0a, hexBinary, 0A, hexBinary",
    "QQ==, base64Binary, Q Q = =, base64Binary",
    "2020-02-28T24:00:00Z, dateTime, 2020-02-29T00:00:00.0+00:00, dateTimeStamp",
    "2020-01-01Z, date, 2020-01-01-00:00, date"
  })
  void spellingsOfOneValueHaveOneKey(String one, String type, String other, String otherType) {
    assertThat(DataValues.valueOf(literal(one, type)))
        .isNotNull()
        .isEqualTo(DataValues.key(literal(other, otherType)));
  }

  @ParameterizedTest
  @CsvSource({
    "1, integer, 10, integer",
    "1, integer, 1, double",
    "1, float, 1, double",
    "0, double, -0, double",
    "1, integer, 1, string",
    "a, anyURI, a, string",
    "2020-01-01, date, 2020-01-02, date",
    "2020-01-01T12:00:00Z, dateTime, 2020-01-01T13:00:00+01:00, dateTime"
  })
  void valuesOfOwl2Differ(String one, String type, String other, String otherType) {
    assertThat(DataValues.differ(literal(one, type), literal(other, otherType))).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "abc, integer",
    "' 1', integer",
    "1.0, integer",
    "128, byte",
    "-1, unsignedInt",
    "., decimal",
    "1d, double",
    "Infinity, float",
    "yes, boolean",
    "2021-02-29, date",
    "2020-01-01, dateTime",
    "QR==, base64Binary",
    "99999999999999999999999999999999, long"
  })
  void anIllTypedLiteralIsInNoDatatypeAndDiffersFromNothing(String label, String type) {
    Literal literal = literal(label, type);
    assertThat(DataValues.isIllTyped(literal)).isTrue();
    assertThat(DataValues.DATATYPES).noneMatch(datatype -> DataValues.isIn(literal, datatype));
    assertThat(DataValues.differ(literal, literal("1", "integer"))).isFalse();
  }

  @Test
  void nothingIsKnownOfOtherDatatypes() {
    Literal year = literal("2020", "gYear");
    assertThat(DataValues.isIllTyped(year)).isFalse();
    assertThat(DataValues.isOutside(year, XSD.INTEGER)).isFalse();
    assertThat(DataValues.differ(year, literal("2021", "gYear"))).isFalse();
  }

  @Test
  void membershipFollowsTheValue() {
    assertThat(DataValues.isIn(literal("7.0", "decimal"), XSD.UNSIGNED_BYTE)).isTrue();
    assertThat(DataValues.isOutside(literal("7.5", "decimal"), XSD.INTEGER)).isTrue();
    assertThat(DataValues.isIn(literal("9".repeat(100), "integer"), XSD.POSITIVE_INTEGER)).isTrue();
    assertThat(DataValues.isOutside(Values.literal("a", "en"), XSD.STRING)).isTrue();
  }

  @Test
  void xmlIsComparedAfterParsing() {
    assertThat(DataValues.key(Values.literal("<a y='1' x='&#65;'/>", RDF.XMLLITERAL)))
        .isEqualTo(DataValues.key(Values.literal("<a x=\"A\" y=\"1\"></a>", RDF.XMLLITERAL)));
  }

  private static Literal literal(String label, String type) {
    return SimpleValueFactory.getInstance().createLiteral(label, Values.iri(XSD.NAMESPACE, type));
  }
}
