package io.dredge.sail.owl;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.sail.Algorithm;
import io.dredge.sail.RuleException;
import io.dredge.sail.Ruleset;
import io.dredge.sail.Settings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.repository.RepositoryException;
import org.junit.jupiter.api.Test;

/** Random changes to random ontologies and data, against {@link W3cRules}. */
class RandomChangesTest {
  private static final int SEEDS = Boolean.getBoolean("dredge.long") ? 600 : 48;
  private static final int STEPS = 6;
  private static final String NEGATION = Store.PREFIXES + ":Odd[?x] :- :C0[?x], NOT :C1[?x] .";

  @Test
  void theStrictRulesetShowsWhatTheTablesGive() {
    for (int seed = 0; seed < SEEDS; seed++) {
      run(seed, Ruleset.OWL2_RL_STRICT, RandomChangesTest::isLegal);
    }
  }

  @Test
  void theDefaultRulesetShowsTheSameWithoutClutter() {
    for (int seed = 0; seed < SEEDS; seed++) {
      run(seed, Ruleset.OWL2_RL, triple -> isLegal(triple) && isNews(triple));
    }
  }

  @Test
  void aRuleWithNegationSeesTheWholeClosureOrElseTheCommitRollsBack() {
    int refused = 0;
    int odd = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      RandomRl source = new RandomRl(random, false);
      try (Store store = withNegation(settings(seed, Ruleset.OWL2_RL))) {
        Set<Statement> asserted = new LinkedHashSet<>();
        for (int step = 0; step < STEPS; step++) {
          String more =
              source.statement()
                  + source.statement()
                  + ":i%d a :C0 . ".formatted(random.nextInt(4));
          Model added =
              Store.parse(
                  more
                      + (random.nextInt(4) == 0
                          ? ":Odd rdfs:subClassOf " + source.named() + " ."
                          : ""));
          List<Statement> removed = some(asserted, random);
          Set<Statement> next = new LinkedHashSet<>(asserted);
          removed.forEach(next::remove);
          next.addAll(added);
          boolean accepted = accepts(store, added, removed);
          try (Store fresh = withNegation(Settings.DEFAULT)) {
            assertThat(accepted)
                .as("seed %d step %d: %s", seed, step, next)
                .isEqualTo(accepts(fresh, next, List.of()));
          }
          asserted = accepted ? next : asserted;
          refused += accepted ? 0 : 1;
          odd += store.holds("?x a :Odd") ? 1 : 0;
          Set<List<Value>> expected =
              withOdd(asserted).facts().stream()
                  .filter(Corpus::isComparable)
                  .collect(Collectors.toSet());
          Store.assertSame(
              "seed " + seed + " step " + step, store.triples(Corpus::isComparable), expected);
        }
      }
    }
    assertThat(refused).isPositive();
    assertThat(odd).isGreaterThan(SEEDS);
  }

  private static void run(int seed, Ruleset ruleset, Predicate<List<Value>> compared) {
    Random random = new Random(seed);
    RandomRl source = new RandomRl(random, seed % 2 == 0);
    Set<Statement> asserted = new LinkedHashSet<>();
    List<Statement> gone = new ArrayList<>();
    try (Store store = new Store(settings(seed / 2, ruleset))) {
      for (int step = 0; step < STEPS; step++) {
        String turtle =
            Stream.generate(source::statement)
                .limit(step == 0 ? 12 : random.nextInt(3))
                .collect(Collectors.joining());
        List<Statement> added = new ArrayList<>(Store.parse(turtle));
        added.addAll(some(gone, random));
        List<Statement> removed = some(asserted, random);
        gone.addAll(removed);
        removed.forEach(asserted::remove);
        asserted.addAll(added);
        store.change(added, removed);

        W3cRules reference = new W3cRules(terms(asserted), facts -> List.of());
        String where = "seed %d step %d of %s".formatted(seed, step, show(asserted));
        Store.assertSame(
            where,
            store.triples(compared),
            reference.facts().stream().filter(compared).collect(Collectors.toSet()));
        assertThat(!store.clashes().isEmpty())
            .as("inconsistency in %s", where)
            .isEqualTo(reference.isInconsistent());
      }
    }
  }

  /** The program is stratified, so what is a C1 does not depend on the rule. */
  private static W3cRules withOdd(Set<Statement> asserted) {
    Set<List<Value>> below = new W3cRules(terms(asserted), facts -> List.of()).facts();
    return new W3cRules(
        terms(asserted),
        facts ->
            facts.stream()
                .filter(fact -> fact.subList(1, 3).equals(List.of(RDF.TYPE, Store.iri("C0"))))
                .filter(fact -> !below.contains(List.of(fact.get(0), RDF.TYPE, Store.iri("C1"))))
                .map(fact -> List.of(fact.get(0), RDF.TYPE, Store.iri("Odd")))
                .toList());
  }

  private static Store withNegation(Settings settings) {
    Store store = new Store(settings);
    store.sail.addRules(NEGATION);
    return store;
  }

  private static boolean accepts(
      Store store, Collection<Statement> added, List<Statement> removed) {
    try {
      store.change(added, removed);
      return true;
    } catch (RepositoryException e) {
      assertThat(e).hasCauseInstanceOf(RuleException.class).hasMessageContaining("Odd");
      return false;
    }
  }

  private static Settings settings(int seed, Ruleset ruleset) {
    return Settings.DEFAULT
        .withRuleset(ruleset)
        .withAlgorithm(Algorithm.values()[seed % Algorithm.values().length]);
  }

  private static List<Statement> some(Collection<Statement> triples, Random random) {
    return triples.stream().filter(triple -> random.nextInt(10) == 0).toList();
  }

  private static Set<List<Value>> terms(Set<Statement> triples) {
    return triples.stream().map(Store::terms).collect(Collectors.toSet());
  }

  private static String show(Set<Statement> triples) {
    return triples.stream()
        .map(Store::terms)
        .toList()
        .toString()
        .replaceAll("http://[^ ,]*[/#]|genid-\\w*-", "");
  }

  /**
   * Legal RDF, and about the ontology's own terms: the reference has no datatypes or annotations.
   */
  private static boolean isLegal(List<Value> triple) {
    return triple.get(0).isResource() && triple.get(1).isIRI() && !Corpus.isStandard(triple.get(0));
  }

  private static boolean isNews(List<Value> triple) {
    boolean reflexive =
        triple.get(0).equals(triple.get(2))
            && !triple.get(1).equals(RDF.TYPE)
            && Corpus.isStandard(triple.get(1));
    return triple.get(0).isIRI()
        && triple.get(2).isIRI()
        && !triple.get(2).equals(OWL.THING)
        && !reflexive;
  }
}
