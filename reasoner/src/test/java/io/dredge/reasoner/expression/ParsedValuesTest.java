package io.dredge.reasoner.expression;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.junit.jupiter.api.Test;

/** What the query engine counts on when it hashes, sorts and adds. */
class ParsedValuesTest {
  private final RandomTerms terms = new RandomTerms(15);

  private List<Value> sample(int size) {
    return Stream.generate(terms::any).limit(size).toList();
  }

  @Test
  void aParsedTermIsTheSameTermAndSerialisesAsAPlainOne() throws Exception {
    List<Value> plain = sample(1000);
    List<Value> parsed = plain.stream().map(Literals::parsed).toList();
    assertThat(parsed)
        .hasAtLeastOneElementOfType(Numeral.class)
        .isEqualTo(plain)
        .hasSameHashCodeAs(plain)
        .hasToString(plain.toString());
    assertThat(plain).isEqualTo(parsed);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(parsed);
    }
    assertThat(bytes.toString(StandardCharsets.ISO_8859_1)).doesNotContain("io.dredge");
    assertThat(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
        .isEqualTo(plain);
  }

  @Test
  void noDamageToALabelMakesParsingOrCastingThrow() {
    int wellFormed = 0;
    for (Value term : sample(10_000)) {
      if (term instanceof Literal literal && !literal.getLabel().isEmpty()) {
        StringBuilder label = new StringBuilder(literal.getLabel());
        int at = terms.below(label.length());
        label.replace(at, at + terms.below(4), terms.pick("|-|+|:|.|T|Z|e|9|99999999| |--"));
        String type = literal.getDatatype().getLocalName().replace("langString", "string");
        Value parsed = Literals.parsed(RandomTerms.typed(label.toString(), type));
        RandomTerms.call(
            XSD.NAMESPACE + terms.pick("string|integer|decimal|date|duration"), parsed);
        RandomTerms.call(terms.pick("+|-|*|/|<"), parsed, terms.any());
        if (parsed instanceof ParsedLiteral value) {
          wellFormed++;
          assertThat(
                  SortKey.of(RandomTerms.typed(value.spell(), type)).compareTo(SortKey.of(value)))
              .as("%s", value)
              .isZero();
        }
      }
    }
    assertThat(wellFormed).isGreaterThan(1000);
  }

  @Test
  void hashesAndSortKeysAgreeWithTheOperators() {
    List<Value> sample = sample(300);
    int equalTerms = 0;
    for (Value a : sample) {
      for (Value b : sample) {
        if (RandomTerms.call("=", a, b) == Logic.TRUE && !a.equals(b)) {
          equalTerms++;
          assertThat(Literals.valueHash(a)).as("%s = %s", a, b).isEqualTo(Literals.valueHash(b));
          assertThat(Literals.equalsOnlyItself(a)).as("%s = %s", a, b).isFalse();
        } else if (RandomTerms.call("<", a, b) == Logic.TRUE) {
          assertThat(SortKey.of(a).compareTo(SortKey.of(b))).as("%s < %s", a, b).isNegative();
        }
      }
    }
    assertThat(equalTerms).isGreaterThan(50);
  }

  @Test
  void sortKeysAreInATotalOrder() {
    List<Value> sorted = sample(1000).stream().sorted(Comparator.comparing(SortKey::of)).toList();
    List<SortKey> keys = sorted.stream().map(SortKey::of).toList();
    int[] places = new int[keys.size()];
    for (int i = 1; i < places.length; i++) {
      places[i] = places[i - 1] + (keys.get(i - 1).compareTo(keys.get(i)) == 0 ? 0 : 1);
    }
    List<String> faults = new ArrayList<>();
    for (int i = 0; i < places.length; i++) {
      for (int j = 0; j < places.length; j++) {
        if (keys.get(i).compareTo(keys.get(j)) != Integer.compare(places[i], places[j])) {
          faults.add(sorted.get(i) + " and " + sorted.get(j));
        }
      }
    }
    assertThat(faults).isEmpty();
    assertThat(SortKey.of(null)).isLessThan(keys.get(0));
    assertThat(SortKey.of(Values.literal(1))).isEqualByComparingTo(SortKey.of(Values.literal(1.0)));
  }

  @Test
  void aLongListGivesWhatItsEqualitiesGive() {
    Surroundings surroundings = RandomTerms.inQueries(() -> {});
    Set<Optional<Value>> outcomes = new HashSet<>();
    for (int i = 0; i < 2000; i++) {
      Value sought = terms.any();
      Supplier<Value> members =
          i % 3 == 0 ? terms::any : i % 3 == 1 ? terms::number : terms::moment;
      List<Operand<Value>> operands = new ArrayList<>(List.of(row -> row));
      Value expected = Logic.FALSE;
      for (Value member : Stream.generate(members).limit(terms.below(30)).toList()) {
        operands.add(terms.below(10) == 0 ? row -> member : Operand.constant(member));
        expected = RandomTerms.call("||", expected, RandomTerms.call("=", sought, member));
      }
      assertThat(Functions.compile("IN", operands, surroundings).apply(sought))
          .as("round %d", i)
          .isSameAs(expected);
      outcomes.add(Optional.ofNullable(expected));
    }
    assertThat(outcomes).hasSize(3);
  }

  @Test
  void aSumIsTheExactOneRoundedOnce() {
    for (int i = 0; i < 3000; i++) {
      Sum sum = new Sum();
      BigDecimal exact = BigDecimal.ZERO;
      int rank = Numeral.INTEGER;
      for (int left = terms.below(12); left > 0; left--) {
        Literal member = i % 3 == 0 ? terms.exact() : i % 3 == 1 ? terms.real() : terms.number();
        Numeral number = Numeral.of(member);
        if (number.isFinite()) {
          sum.add(member);
          rank = Math.max(rank, number.rank);
          exact =
              exact.add(
                  number.rank < Numeral.FLOAT
                      ? member.decimalValue()
                      : new BigDecimal(number.real()));
        }
      }
      Literal expected =
          switch (rank) {
            case Numeral.INTEGER -> Values.literal(exact.toBigIntegerExact());
            case Numeral.DECIMAL -> Values.literal(exact);
            case Numeral.FLOAT -> Values.literal(exact.floatValue());
            default -> Values.literal(exact.doubleValue());
          };
      assertThat(sum.total()).as("round %d", i).isEqualTo(expected);
      sum.add(null);
      assertThat(sum.total()).isNull();
      assertThat(sum.average()).isNull();
    }
  }
}
