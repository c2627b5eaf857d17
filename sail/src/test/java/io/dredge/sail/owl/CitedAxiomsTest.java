package io.dredge.sail.owl;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.sail.Proof;
import io.dredge.sail.Ruleset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A generated rule cites all that it is made from, so a proof's leaves alone derive its goal. */
class CitedAxiomsTest {
  @ParameterizedTest
  @EnumSource(
      value = Ruleset.class,
      names = {"OWL2_RL", "OWL2_RL_STRICT"})
  void inRandomRlOntologies(Ruleset ruleset) {
    check(
        ruleset,
        random ->
            Stream.generate(new RandomRl(random, true)::statement)
                .limit(14)
                .collect(Collectors.joining()));
  }

  @ParameterizedTest
  @EnumSource(
      value = Ruleset.class,
      names = {"OWL2_UPPER", "OWL2_RECURSIVE"})
  void inRandomDisjunctiveOntologies(Ruleset ruleset) {
    check(ruleset, random -> new RandomDl(random).disjunctiveProgram());
  }

  /** Fails unless the leaves of the goal's proof derive it in a store of their own. */
  static void checkLeavesDerive(Store store, List<Value> goal) {
    List<Statement> leaves =
        store.sail.explain(goal.get(0), goal.get(1), goal.get(2)).orElseThrow().steps().stream()
            .filter(Proof.Step::asserted)
            .map(Proof.Step::triple)
            .map(
                leaf ->
                    SimpleValueFactory.getInstance()
                        .createStatement(
                            (Resource) leaf.subject(), (IRI) leaf.predicate(), leaf.object()))
            .toList();
    try (Store fresh = Store.of(store.sail.getSettings().ruleset(), leaves)) {
      assertThat(fresh.triples().contains(goal)).as("%s follows from %s", goal, leaves).isTrue();
    }
  }

  private static void check(Ruleset ruleset, Function<Random, String> ontology) {
    int checked = 0;
    for (int seed = 0; seed < (Boolean.getBoolean("dredge.long") ? 300 : 20); seed++) {
      Random random = new Random(seed);
      Model asserted = Store.parse(ontology.apply(random));
      try (Store store = Store.of(ruleset, asserted)) {
        List<List<Value>> goals = new ArrayList<>(store.triples(Corpus::isComparable));
        asserted.forEach(triple -> goals.remove(Store.terms(triple)));
        Collections.shuffle(goals, random);
        for (List<Value> goal : goals.subList(0, Math.min(5, goals.size()))) {
          checkLeavesDerive(store, goal);
          checked++;
        }
      }
    }
    assertThat(checked).isGreaterThan(10);
  }
}
