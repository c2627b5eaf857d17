package io.dredge.store.term;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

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
        VALUES.createBNode("A\1\0\0\0\2"),
        VALUES.createBNode("a\1\0\0\0\2"),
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

  static Stream<Arguments> unstorable() {
    IRI iri = VALUES.createIRI("urn:a");
    String high = String.valueOf((char) 0xD800);
    String low = String.valueOf((char) 0xDC00);
    return Stream.of(
        Arguments.of(VALUES.createTriple(iri, iri, iri), "RDF-star"),
        Arguments.of(VALUES.createLiteral("a", "en gb"), "A language tag"),
        Arguments.of(VALUES.createLiteral(high + "a", "en"), "surrogate"),
        Arguments.of(VALUES.createLiteral(low + low), "surrogate"),
        Arguments.of(VALUES.createLiteral("a", VALUES.createIRI("urn:" + low)), "surrogate"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("unstorable")
  void whatCannotBeStoredIsNeverFoundAndIsRefusedWithItsCause(Value term, String cause) {
    Value[] batch = {term};
    assertThat(dictionary.findAll(batch, 1)).containsExactly(dictionary.find(term)).containsOnly(0);
    assertThatThrownBy(() -> dictionary.intern(term)).hasMessageContaining(cause);
    assertThatThrownBy(() -> dictionary.internAll(batch, 1)).hasMessageContaining(cause);
  }

  @Test
  void aStoredIriIsAnIriLikeAnyOther() throws IOException, ClassNotFoundException {
    IRI plain = VALUES.createIRI("http://example.org/a#b");
    int id = dictionary.intern(plain);
    IRI stored = (IRI) dictionary.value(id);
    Dictionary other = new Dictionary();
    assertThat(stored)
        .isEqualTo(dictionary.value(id))
        .hasSameHashCodeAs(plain)
        .isNotIn(
            dictionary.value(Ids.RDF_TYPE),
            other.value(other.intern(XSD.INT)),
            VALUES.createLiteral(plain.stringValue()));
    assertThat(List.of(stored.getNamespace(), stored.getLocalName()))
        .containsExactly("http://example.org/a#", "b");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(stored);
    }
    assertThat(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
        .isEqualTo(plain);
  }

  @Test
  void aRepeatedIriRemembersItsIdOnceItHasOne() {
    RepeatedIri iri = new RepeatedIri("urn:a");
    dictionary.findAll(new Value[] {iri}, 1);
    assertThat(iri.stored).isNull();
    int[] ids = dictionary.internAll(new Value[] {iri}, 1);
    assertThat(iri.stored).isEqualTo(dictionary.value(ids[0])).isEqualTo(Values.iri("urn:a"));
  }

  @Test
  void aLiteralIsTheSameTermWhenItIsDecodedLate() throws Exception {
    String label = "点心 \"long\" ".repeat(30);
    for (Literal text :
        List.of(
            VALUES.createLiteral(7),
            VALUES.createLiteral(label),
            VALUES.createLiteral(label, "zh-Hans"),
            VALUES.createLiteral(label, XSD.TOKEN))) {
      int id = dictionary.intern(text);
      dictionary.commit();
      Literal late = (Literal) dictionary.reference(id);
      assertThat(dictionary.value(id)).isEqualTo(text);
      assertThat(late).isEqualTo(text).hasSameHashCodeAs(text);
      assertThat(late.getCoreDatatype()).isEqualTo(text.getCoreDatatype());
      assertThat(text).isEqualTo(late);
      assertThat(dictionary.find(late)).isEqualTo(id);
      assertThat(new Dictionary().find(late)).isEqualTo(Ids.NONE);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(late);
      }
      assertThat(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
          .isEqualTo(text);
    }
  }

  @Test
  void onlyTypedLiteralsAreFoundByTheirPosition() {
    lookalikes().forEach(dictionary::intern);
    dictionary.intern(VALUES.createIRI("urn:ends:like:one\4\0\0\0\1"));
    List<String> typed = new ArrayList<>();
    for (int index = 1; index <= dictionary.readableSize(); index++) {
      if (dictionary.typedAt(index) != Ids.NONE) {
        typed.add(dictionary.value(dictionary.typedAt(index)).stringValue());
      }
    }
    assertThat(typed).containsExactly("urn:a", "1", "01", "one");
  }
}
