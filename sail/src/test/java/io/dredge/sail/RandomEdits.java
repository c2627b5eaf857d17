package io.dredge.sail;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Random rules, axioms and data over a few names. Predicate pN depends only on those up to N, and
 * negates or counts only lower ones.
 */
record RandomEdits(Random random) {
  String rules(boolean monotone) {
    List<String> shapes =
        new ArrayList<>(
            List.of(
                "H[?x, ?z] :- H[?x, ?y], H[?y, ?z] .",
                "H[?y, ?x] :- H[?x, ?y] .",
                "H[?x, ?z] :- S[?x, ?y], L[?y, ?z] .",
                "H[?y, ?x] :- L[?x, ?y] .",
                "H[?x, ?y] :- S[?x, ?y], :C0[?y], FILTER(?x != ?y) .",
                "hopN(?x, ?y, ?z) :- S[?x, ?y], L[?y, ?z] . H[?z, ?x] :- hopN(?x, ?y, ?z) ."));
    if (!monotone) {
      shapes.add("H[?x, ?y] :- S[?x, ?y], NOT EXISTS ?z IN (L[?y, ?z]) .");
      shapes.add("H[?x, ?n] :- AGGREGATE(L[?x, ?y] ON ?x BIND COUNT(?y) AS ?n) .");
    }
    return IntStream.range(0, 7)
        .mapToObj(
            i -> {
              int head = 1 + random.nextInt(3);
              return shapes
                  .get(random.nextInt(shapes.size()))
                  .replace("H[", ":p" + head + "[")
                  .replace("S[", ":p" + random.nextInt(head + 1) + "[")
                  .replace("L[", ":p" + random.nextInt(head) + "[")
                  .replace("hopN", "hop" + head);
            })
        .collect(Collectors.joining("\n"));
  }

  /** A triple as SPARQL writes it, perhaps in a named graph. */
  String statement() {
    String triple =
        switch (random.nextInt(12)) {
          case 0 -> name("C", 1, 3) + " rdfs:subClassOf " + name("C", 1, 3);
          case 1 -> name("p", 0, 4) + " rdfs:range " + name("C", 1, 3);
          case 2 -> name("C", 1, 3) + " owl:disjointWith " + name("C", 0, 4);
          case 3, 4 -> name("n", 0, 5) + " a " + name("C", 0, 4);
          default -> name("n", 0, 5) + " " + name("p", 0, 3) + " " + name("n", 0, 5);
        };
    return random.nextInt(4) == 0
        ? "GRAPH " + name("g", 0, 2) + " { " + triple + " } "
        : triple + " . ";
  }

  String statements(int count) {
    return Stream.generate(this::statement).limit(count).collect(Collectors.joining());
  }

  String update() {
    return switch (random.nextInt(5)) {
      case 0 -> "DELETE WHERE { " + name("n", 0, 5) + " ?p ?o }";
      case 1 ->
          "INSERT { ?s :p1 ?o } WHERE { ?s :p1 ?o } ; DELETE WHERE { ?s :p0 "
              + name("n", 0, 5)
              + " }";
      default -> "DELETE DATA { " + statements(20) + " } ; INSERT DATA { " + statements(4) + " }";
    };
  }

  private String name(String kind, int first, int count) {
    return ":" + kind + (first + random.nextInt(count));
  }
}
