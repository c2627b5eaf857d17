package io.dredge.store.term;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.junit.jupiter.api.Test;

class DictionaryTest {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();
  private final Dictionary dictionary = new Dictionary();

  private static List<Value> lookalikes() {
    return List.of(
        VALUES.createIRI("urn:a"),
        VALUES.createBNode("urn:a"),
        VALUES.createLiteral("urn:a"),
        VALUES.createLiteral("urn:a", "en"),
        VALUES.createLiteral("urn:ae", "n"),
        VALUES.createLiteral("urn:a", XSD.ANYURI),
        VALUES.createLiteral(""),
        VALUES.createLiteral("\0"),
        VALUES.createLiteral("1", XSD.INTEGER),
        VALUES.createLiteral("01", XSD.INTEGER),
        VALUES.createLiteral("one", XSD.INTEGER),
        VALUES.createLiteral("点心 😀"),
        VALUES.createLiteral("x".repeat(1 << 20)),
        VALUES.createIRI(Ids.HIDDEN_NAMESPACE + "a"));
  }

  @Test
  void termsThatLookAlikeKeepTheirOwnIdsAndSpelling() {
    List<Integer> ids = lookalikes().stream().map(dictionary::intern).toList();
    assertThat(ids).doesNotHaveDuplicates();
    assertThat(ids.stream().map(dictionary::value)).containsExactlyElementsOf(lookalikes());
    assertThat(lookalikes().stream().map(dictionary::find)).containsExactlyElementsOf(ids);
  }

  @Test
  void aCopyInAnotherDictionaryIsTheSameTerm() {
    Dictionary other = new Dictionary();
    other.intern(VALUES.createIRI("urn:shifts-the-ids"));
    for (Value value : lookalikes()) {
      assertThat(other.value(other.copy(dictionary, dictionary.intern(value)))).isEqualTo(value);
    }
  }

  @Test
  void languageTagsDifferingInCaseAreOneTermSpelledAsFirstSeen() {
    int id = dictionary.intern(VALUES.createLiteral("colour", "en-GB"));
    assertThat(dictionary.find(VALUES.createLiteral("colour", "EN-gb"))).isEqualTo(id);
    assertThat(dictionary.find(VALUES.createLiteral("Colour", "en-GB"))).isEqualTo(Ids.NONE);
    assertThat(((Literal) dictionary.value(id)).getLanguage()).contains("en-GB");
  }

  @Test
  void halfASurrogatePairIsRefusedAndNotGarbled() {
    dictionary.intern(VALUES.createLiteral("a?"));
    Literal broken = VALUES.createLiteral("a" + (char) 0xD800);
    assertThat(dictionary.find(broken)).isEqualTo(Ids.NONE);
    assertThatThrownBy(() -> dictionary.intern(broken)).hasMessageContaining("surrogate");
  }

  @Test
  void threadsThatAddTheSameTermsGetTheSameIds() {
    Dictionary shared = new Dictionary();
    Supplier<int[]> adding =
        () ->
            IntStream.range(0, 200_000).map(i -> shared.intern(Values.iri("urn:t:" + i))).toArray();
    CompletableFuture<int[]> other = CompletableFuture.supplyAsync(adding);
    assertThat(adding.get()).isEqualTo(other.join());
    assertThat(shared.size()).isEqualTo(200_001);
  }

  @Test
  void idsSurviveGrowth() {
    int[] ids =
        IntStream.range(0, 50_000)
            .map(i -> dictionary.intern(VALUES.createIRI("urn:n" + i)))
            .toArray();
    for (int i = 0; i < ids.length; i++) {
      assertThat(dictionary.find(VALUES.createIRI("urn:n" + i))).isEqualTo(ids[i]);
    }
  }
}
