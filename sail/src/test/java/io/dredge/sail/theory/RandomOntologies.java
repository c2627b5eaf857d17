package io.dredge.sail.theory;

import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Random Turtle for what an incremental translation can get wrong: hierarchies with inferred edges,
 * restrictions that are twins or ordered, literals in classes, and things that nobody reads.
 */
record RandomOntologies(Random random) {

  private static final java.util.regex.Pattern PLACE = java.util.regex.Pattern.compile("%(.)");

  private static final Map<String, List<String>> CHOICES =
      Map.of(
          "C", List.of(":C0", ":C1", ":C2", ":C3", ":C4", ":C5", ":C6"),
          "p", List.of(":p0", ":p1", ":p2"),
          "i", List.of(":i0", ":i1", ":i2"),
          "l", List.of("1", "01", "'x'", "'x'@en"),
          "d", List.of("xsd:integer", "xsd:string", "rdfs:Literal", "[ owl:oneOf (%l %l) ]", "%C"),
          "q", List.of("owl:someValuesFrom", "owl:someValuesFrom", "owl:allValuesFrom"),
          "R",
              List.of(
                  "[ owl:onProperty %p ; %q %E ]",
                  "[ owl:onProperty :p0 ; owl:someValuesFrom :C0 ]",
                  "[ owl:onProperty :p0 ; owl:someValuesFrom %C ]"),
          "E", List.of("%C", "%C", "%C", "%C", "%R", "%R", "[ owl:unionOf (%C %C) ]"));

  private static final List<String> STATEMENTS =
      List.of(
          "%C rdfs:subClassOf %C",
          "%C rdfs:subClassOf %C",
          "%E rdfs:subClassOf %E",
          "%C rdfs:subClassOf %R",
          "%C owl:equivalentClass %R",
          "%E :under %E",
          "%C :under %C",
          ":under rdfs:subPropertyOf rdfs:subClassOf",
          "%p :about %E",
          ":about rdfs:subPropertyOf rdfs:domain",
          "%p rdfs:subPropertyOf %p",
          "%p rdfs:domain %E",
          "%p rdfs:range %E",
          "%p rdfs:range %d",
          "%C owl:equivalentClass [ owl:onProperty %p ; owl:someValuesFrom %d ]",
          "%C a owl:Class",
          "%E owl:disjointWith %C",
          "[] a owl:AllDisjointClasses ; owl:members (%C %C %E)",
          "%p rdfs:subPropertyOf [ owl:inverseOf %p ]",
          "%i a %E",
          "%i a %C",
          "%i %p %i",
          "%i %p %i",
          "%i %p %l",
          "%i %p %l");

  private static final List<String> RARE =
      List.of(
          "%i owl:sameAs %i",
          "%i owl:sameAs %l",
          "%C owl:sameAs %E",
          "%C rdfs:subClassOf owl:Nothing",
          "%C rdfs:subClassOf [ owl:onProperty %p ; %q owl:Nothing ]",
          "owl:Thing rdfs:subClassOf %E",
          "%p a owl:FunctionalProperty",
          ":o owl:imports %i");

  private static final List<String> RULES =
      List.of(
          ":typed[?x, ?c] :- [?x, a, ?c] .",
          ":value[?x, ?y] :- %p[?x, ?y], %C[?y] .",
          ":Any[?x] :- owl:Thing[?x] .",
          ":linked[?x, ?y] :- [?x, ?p, ?y], %C[?y] .",
          "%C[?x] :- %C[?x] .",
          ":untyped[?x, ?y] :- %p[?x, ?y], NOT %C[?y] .",
          "[?x, a, ?c] :- :under[?x, ?c] .");

  String statement() {
    return fill(random.nextInt(14) == 0 ? RARE : STATEMENTS) + " .";
  }

  String rule() {
    return fill(RULES);
  }

  private String fill(List<String> templates) {
    return PLACE
        .matcher(templates.get(random.nextInt(templates.size())))
        .replaceAll(place -> fill(CHOICES.get(place.group(1))));
  }
}
