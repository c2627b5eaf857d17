package io.dredge.sail.owl;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.sail.Algorithm;
import io.dredge.sail.Ruleset;
import io.dredge.sail.Settings;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** RL ⊆ recursive ⊆ HermiT ⊆ upper, on assertions about named individuals. */
class BracketTest {
  private static final int SEEDS = Boolean.getBoolean("dredge.long") ? 1_000 : 60;

  /** For each of the three inclusions, the number of ontologies in which it is strict. */
  private final int[] strict = new int[3];

  @Test
  void randomOntologiesAreBracketedAndEachInclusionIsSometimesStrict() {
    int consistent = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      String turtle = new RandomDl(new Random(seed)).ontology();
      try {
        consistent += bracket("seed " + seed + "\n" + turtle, Store.parse(turtle)) ? 1 : 0;
      } catch (NullPointerException e) {
        // HermiT simplifies some trivial axioms to an empty union, which this OWL API refuses.
        assertThat(e)
            .hasMessage("operands cannot be null or empty")
            .hasStackTraceContaining("HermiT");
      }
    }
    System.out.printf(
        "%d of %d consistent; strict inclusions: %s%n", consistent, SEEDS, Arrays.toString(strict));
    assertThat(consistent).isGreaterThan(SEEDS / 2);
    assertThat(strict).doesNotContain(0);
  }

  @Test
  void withAMarkingTheRecursiveProgramIsComplete() {
    int marked = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      String turtle = new RandomDl(new Random(seed)).disjunctiveProgram();
      try (Store store = Store.of(Ruleset.OWL2_RECURSIVE, turtle)) {
        if (store.warnings().stream()
            .anyMatch(warning -> warning.startsWith("A marking was found"))) {
          marked++;
          Optional<Set<List<Value>>> entailed = Hermit.assertions(Store.parse(turtle));
          assertThat(store.clashes().isEmpty()).as(turtle).isEqualTo(entailed.isPresent());
          entailed.ifPresent(
              expected -> Store.assertSame(turtle, store.triples(Corpus::isAssertion), expected));
        }
      }
    }
    assertThat(marked).isGreaterThan(SEEDS / 4);
  }

  @Test
  void pizzasAreBracketed() throws IOException {
    List<Statement> triples = Corpus.input("pizza");
    String namespace =
        triples.stream()
            .map(Statement::getSubject)
            .filter(subject -> subject.stringValue().endsWith("#Margherita"))
            .map(subject -> ((IRI) subject).getNamespace())
            .findFirst()
            .orElseThrow();
    triples.addAll(
        Store.parse(
            "PREFIX p: <"
                + namespace
                + ">\n"
                + """
                :margherita a p:Margherita ; p:hasTopping :first . :american a p:American .
                :own a p:Pizza ; p:hasTopping :cheese, :ham ; p:hasBase :base .
                :cheese a p:MozzarellaTopping . :ham a p:HamTopping . :base a p:ThinAndCrispyBase .
                """));
    assertThat(bracket("pizza", triples)).isTrue();
    assertThat(strict).doesNotContain(0);
  }

  @ParameterizedTest
  @EnumSource(
      value = Ruleset.class,
      names = {"OWL2_UPPER", "OWL2_RECURSIVE"})
  void changesToAxiomsAndDataAgreeWithAFreshLoadUnderEveryAlgorithm(Ruleset ruleset) {
    for (int seed = 0; seed < SEEDS / 2; seed++) {
      Random random = new Random(seed);
      List<Statement> all = List.copyOf(Store.parse(new RandomDl(random).ontology()));
      Algorithm algorithm = Algorithm.values()[seed % Algorithm.values().length];
      try (Store store =
          new Store(Settings.DEFAULT.withRuleset(ruleset).withAlgorithm(algorithm))) {
        store.change(all, List.of());
        for (int step = 0; step < 3; step++) {
          Map<Boolean, List<Statement>> kept =
              all.stream().collect(Collectors.partitioningBy(triple -> random.nextInt(15) > 0));
          store.change(kept.get(true), kept.get(false));
          try (Store fresh = Store.of(ruleset, kept.get(true))) {
            Store.assertSame("seed " + seed + " step " + step, store.triples(), fresh.triples());
            assertThat(store.warnings()).isEqualTo(fresh.warnings());
          }
        }
      }
    }
  }

  /** Returns whether the ontology is consistent. */
  private boolean bracket(String what, Collection<Statement> triples) {
    Optional<Set<List<Value>>> entailed = Hermit.assertions(triples);
    if (entailed.isEmpty()) {
      return false;
    }
    List<Set<List<Value>>> chain =
        List.of(
            assertions(what, Ruleset.OWL2_RL, triples),
            assertions(what, Ruleset.OWL2_RECURSIVE, triples),
            entailed.get(),
            assertions(what, Ruleset.OWL2_UPPER, triples));
    for (int i = 0; i < strict.length; i++) {
      assertThat(Store.beyond(chain.get(i), chain.get(i + 1)))
          .as("inclusion %d in %s", i + 1, what)
          .isEmpty();
      strict[i] += chain.get(i).size() < chain.get(i + 1).size() ? 1 : 0;
    }
    return true;
  }

  private static Set<List<Value>> assertions(
      String what, Ruleset ruleset, Collection<Statement> triples) {
    try (Store store = Store.of(ruleset, triples)) {
      assertThat(store.clashes()).as("clashes under %s in %s", ruleset, what).isEmpty();
      assertThat(store.warnings()).as(what).noneMatch(warning -> warning.contains("cannot read"));
      return store.triples(Corpus::isAssertion);
    }
  }
}
