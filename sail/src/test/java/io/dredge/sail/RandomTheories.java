package io.dredge.sail;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;

/**
 * Random triples and rules over so few names that they keep running into each other: data, axioms,
 * axioms about the vocabulary that make others inferred, equalities, negations and aggregates.
 */
public final class RandomTheories {
  public static final String PREFIXES =
      """
      PREFIX : <urn:t:> PREFIX owl: <http://www.w3.org/2002/07/owl#>
      PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
      PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
      """;

  private static final Pattern PLACE = Pattern.compile("%(.)");

  private static final Map<String, List<String>> NAMES =
      Map.of(
          "i", List.of(":a", ":b", ":c"),
          "C", List.of(":A", ":B", ":C", ":D"),
          "p", List.of(":p", ":q", ":r"),
          "n", List.of("1", "2"),
          "c", List.of("rdfs:subClassOf", "rdfs:subClassOf", "owl:equivalentClass", ":broader"),
          "s", List.of("rdfs:subPropertyOf", "owl:inverseOf", ":narrows"),
          "k",
              List.of(
                  "owl:FunctionalProperty",
                  "owl:TransitiveProperty",
                  "owl:SymmetricProperty",
                  ":Kind"),
          "e", List.of("owl:Thing", "owl:Nothing"));

  private static final List<String> DATA =
      List.of("%i a %C", "%i a %C", "%i %p %i", "%i %p %i", "%i :n %n", "%i :distance 0");

  private static final List<String> AXIOMS =
      List.of(
          "%C %c %C",
          "%C :broader %C",
          ":broader rdfs:subPropertyOf rdfs:subClassOf",
          "rdfs:subClassOf rdfs:subPropertyOf :broader",
          ":narrows rdfs:subPropertyOf rdfs:subPropertyOf",
          ":Kind rdfs:subClassOf %k",
          "%p %s %p",
          "%p a %k",
          "%p rdfs:domain %C",
          "%p rdfs:range %C",
          "%i owl:sameAs %i",
          "%i owl:sameAs %i",
          "%C owl:sameAs %C",
          "%p owl:sameAs %p",
          "%p %s owl:sameAs",
          "owl:sameAs %s %p",
          "%i owl:differentFrom %i",
          "%C owl:disjointWith %C",
          "%C %c %e",
          "%e %c %C",
          "%C a owl:Class",
          "%C owl:onProperty %p",
          "%C owl:someValuesFrom %C",
          "%C owl:allValuesFrom %C",
          "%C owl:maxCardinality 1");

  private static final List<String> MONOTONE =
      List.of(
          "%C[?x] :- %C[?x] .",
          "%C[?x] :- %p[?x, ?y], %C[?y] .",
          "%p[?x, ?y] :- %p[?y, ?x] .",
          "%p[?x, ?z] :- %p[?x, ?y], %p[?y, ?z] .",
          "marked(?x) :- %C[?x] .",
          "[%C, %c, %C] :- %C[?x] .",
          "[%p, a, %k] :- %C[?x] .",
          "owl:sameAs[?x, ?y] :- %p[?x, ?y], %C[?x] .",
          "%C[?x] :- [?y, :broader, ?z], %C[?x] .");

  private static final List<String> NONMONOTONE =
      List.of(
          "%C[?x] :- %C[?x], NOT %C[?x] .",
          ":E[?x] :- %C[?x], NOT %C[?x] .",
          "%p[?x, ?y] :- %p[?x, ?y], NOT marked(?x) .",
          "marked(?x) :- %C[?x], NOT EXISTS ?y IN %p[?x, ?y] .",
          "[%C, %c, %C] :- %C[?x], NOT %C[?x] .",
          "[%C, %c, %C] :- :n[?x, ?n], NOT :E[?x] .",
          "[%p, %s, %p] :- %C[?x], NOT %p[?x, ?x] .",
          "[%p, rdfs:domain, %C] :- :n[?x, ?n], NOT %C[?x] .",
          "[%p, a, %k] :- :n[?x, ?n], NOT %C[?x] .",
          "owl:sameAs[?x, ?y] :- %p[?x, ?y], NOT %C[?x] .",
          "owl:sameAs[?x, ?y] :- %p[?x, ?y], NOT marked(?x) .",
          ":distance[?y, ?e] :- :distance[?x, ?d], %p[?x, ?y], NOT %C[?x], BIND(?d + 1 AS ?e) .",
          ":count[?x, ?n] :- AGGREGATE(%p[?x, ?y] ON ?x BIND COUNT(?y) AS ?n) .",
          "%C[?x] :- AGGREGATE(%p[?x, ?y] ON ?x BIND COUNT(?y) AS ?n), FILTER(?n = 1) .",
          "[%C, %c, %C] :- AGGREGATE(%C[?x], :n[?x, ?n] BIND SUM(?n) AS ?t), FILTER(?t < 3) .");

  private final Random random;

  public RandomTheories(Random random) {
    this.random = random;
  }

  /** A statement as SPARQL's data blocks have it. */
  public String statement() {
    String triple = fill(random.nextInt(5) < 3 ? DATA : AXIOMS) + " .";
    return random.nextInt(8) == 0 ? "GRAPH :g { " + triple + " }" : triple;
  }

  public String rule() {
    return fill(random.nextInt(3) == 0 ? MONOTONE : NONMONOTONE);
  }

  public Settings settings() {
    List<Ruleset> rulesets = new ArrayList<>(List.of(Ruleset.values()));
    rulesets.addAll(Collections.nCopies(12, Ruleset.OWL2_RL));
    return Settings.DEFAULT
        .withRuleset(pick(rulesets))
        .withAlgorithm(random.nextBoolean() ? Algorithm.AUTO : pick(List.of(Algorithm.values())));
  }

  private String fill(List<String> templates) {
    return PLACE.matcher(pick(templates)).replaceAll(place -> pick(NAMES.get(place.group(1))));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
