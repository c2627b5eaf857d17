package io.dredge.store.term;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A line of dictionaries, each forked from the last, against lists of their terms. */
class RandomTermsTest {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  /** A dictionary with its terms in the order of their ids. */
  private record Model(Dictionary dictionary, List<Value> terms, Map<Value, Integer> indexes) {
    Model(Dictionary dictionary, List<Value> terms) {
      this(dictionary, new ArrayList<>(), new HashMap<>());
      terms.forEach(this::add);
    }

    void add(Value term) {
      if (isTyped(term)) {
        add(((Literal) term).getDatatype());
      }
      if (indexes.putIfAbsent(term, terms.size() + 1) == null) {
        terms.add(term);
      }
    }
  }

  private final Random random = new Random();
  private final Map<String, RepeatedIri> repeated = new HashMap<>();
  private final List<Value> decoded = new ArrayList<>();
  private final List<Value> meant = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void termsKeepTheirIdsThroughBatchesForksAndShedding(long seed) {
    random.setSeed(seed);
    Model model = new Model(new Dictionary(), List.of(RDF.TYPE));
    int committed = 1;
    for (int round = 0; round < 40; round++) {
      lookUp(model);
      assertThat(model.dictionary().looseTerms()).isEqualTo(model.terms().size() - committed);
      if (random.nextInt(3) > 0) {
        model.dictionary().commit();
        committed = model.terms().size();
        continue;
      }
      Model fork = new Model(model.dictionary().fork(), model.terms().subList(0, committed));
      for (int i = random.nextInt(4); i > 0; i--) {
        lookUp(random.nextBoolean() ? model : fork);
      }
      model.dictionary().shed(fork.dictionary());
      model = fork;
    }
    assertThat(decoded).isEqualTo(meant);
  }

  private void lookUp(Model model) {
    Dictionary dictionary = model.dictionary();
    @Nullable Value[] values =
        Stream.generate(this::term).limit(random.nextInt(300)).toArray(Value[]::new);
    int count = random.nextInt(values.length + 1);
    boolean adding = random.nextInt(3) > 0;
    int[] ids = adding ? dictionary.internAll(values, count) : dictionary.findAll(values, count);
    assertThat(ids).hasSize(count);
    int[] known = IntStream.of(ids).filter(id -> id != Ids.NONE).toArray();
    dictionary.fetch(known, 0, known.length, 1);
    if (adding) {
      // A batch gives ids to its datatypes first.
      Stream.of(values)
          .limit(count)
          .filter(RandomTermsTest::isTyped)
          .forEach(value -> model.add(((Literal) value).getDatatype()));
      Stream.of(values).limit(count).filter(value -> value != null).forEach(model::add);
    }
    assertThat(IntStream.of(ids).map(Ids::index).toArray())
        .isEqualTo(
            Stream.of(values)
                .limit(count)
                .mapToInt(value -> model.indexes().getOrDefault(value, 0))
                .toArray());
    assertThat(dictionary.size()).isEqualTo(model.terms().size());
    for (int id : known) {
      Value term = model.terms().get(Ids.index(id) - 1);
      boolean hidden = term.isIRI() && term.stringValue().startsWith(Ids.HIDDEN_NAMESPACE);
      assertThat(
              List.of(
                  dictionary.find(term),
                  Ids.isIri(id),
                  Ids.isHidden(id),
                  Ids.isBlank(id),
                  Ids.isLiteral(id),
                  dictionary.isTyped(id)))
          .isEqualTo(
              List.of(
                  id,
                  term.isIRI() && !hidden,
                  hidden,
                  term.isBNode(),
                  term.isLiteral(),
                  isTyped(term)));
      decoded.add(random.nextBoolean() ? dictionary.value(id) : dictionary.reference(id));
      meant.add(term);
    }
  }

  private @Nullable Value term() {
    int number = random.nextInt(random.nextBoolean() ? 10 : 1000);
    String text = "urn:" + "\u00E9".repeat(number % 50) + number;
    return switch (random.nextInt(10)) {
      case 0 -> null;
      case 1 -> VALUES.createBNode(text);
      case 2 -> VALUES.createLiteral(text);
      case 3 -> VALUES.createLiteral(text, List.of("az", "AZ", "az-1").get(random.nextInt(3)));
      case 4 -> VALUES.createLiteral(text, VALUES.createIRI("urn:" + random.nextInt(50) * 50));
      case 5 -> VALUES.createIRI(Ids.HIDDEN_NAMESPACE + text);
      case 6, 7 -> repeated.computeIfAbsent(text, RepeatedIri::new);
      case 8 -> decoded.isEmpty() ? RDF.TYPE : decoded.get(random.nextInt(decoded.size()));
      default -> VALUES.createIRI(text);
    };
  }

  private static boolean isTyped(@Nullable Value term) {
    return term instanceof Literal literal
        && literal.getLanguage().isEmpty()
        && !literal.getDatatype().equals(XSD.STRING);
  }
}
