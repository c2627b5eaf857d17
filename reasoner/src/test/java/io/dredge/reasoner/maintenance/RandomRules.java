package io.dredge.reasoner.maintenance;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.rdf4j.model.Value;

/** Random rules and triples over so few terms that they meet often. */
final class RandomRules {
  private final Random random;
  private final int predicates;
  private final int openPercent;
  private final int equalityPercent;
  private final int nodes;
  private final Set<String> bound = new LinkedHashSet<>();

  RandomRules(Random random) {
    this.random = random;
    predicates = 2 + random.nextInt(4);
    openPercent = random.nextInt(3) == 0 ? 15 : 0;
    equalityPercent = openPercent == 0 && random.nextInt(3) == 0 ? 25 : 0;
    nodes = equalityPercent == 0 ? 4 : 7;
  }

  List<Value> triple() {
    if (chance(30)) {
      return Engine.triple(random.nextInt(nodes), "a", "C" + random.nextInt(predicates));
    }
    Object object = chance(openPercent) ? pick("p0", "p1", "C0", "a") : random.nextInt(nodes);
    return Engine.triple(random.nextInt(nodes), "p" + random.nextInt(predicates + 1), object);
  }

  String rule() {
    String p = predicate();
    if (chance(equalityPercent)) {
      // Equality, whose components depend on themselves through replacement and a functional
      // property.
      return ":p0[?x, ?z] :- :p0[?x, ?y], :p0[?y, ?z] . :p0[?y, ?x] :- :p0[?x, ?y] . "
          + p
          + "[?y, ?z] :- :p0[?x, ?y], "
          + p
          + "[?x, ?z] . :p0[?y, ?z] :- "
          + p
          + "[?x, ?y], "
          + p
          + "[?x, ?z], FILTER(!sameTerm(?y, ?z)) .";
    }
    if (chance(5)) {
      return p + "[?y, ?z] :- " + predicate() + "[?x, ?y], " + predicate() + "[?x, ?z] .";
    }
    if (chance(20)) {
      String transitivity = p + "[?x, ?z] :- " + p + "[?x, ?y], " + p + "[?y, ?z] .";
      String symmetry = p + "[?y, ?x] :- " + p + "[?x, ?y] .";
      return pick(transitivity, symmetry, transitivity + symmetry);
    }
    bound.clear();
    List<String> body = new ArrayList<>();
    if (chance(12)) {
      body.add(aggregate());
    }
    for (int i = chance(4) ? 0 : 1 + random.nextInt(3 - body.size()); i > 0; i--) {
      body.add(atom(this::binding));
    }
    if (chance(15)) {
      String sum = known() + " + " + known();
      body.add(
          "FILTER(" + sum + " < 5), BIND(" + sum + " AS " + bind(pick("?n", "?n", "?y")) + ")");
    }
    if (chance(15)) {
      body.add(
          chance(50)
              ? "FILTER(!sameTerm(" + known() + ", " + known() + "))"
              : "FILTER(" + known() + " + 0 < " + known() + ")");
    }
    if (chance(20)) {
      Supplier<String> term = () -> chance(40) ? "?local" : known();
      body.add(
          pick(
              "NOT " + atom(this::known),
              "NOT (" + atom(this::known) + ", " + atom(this::known) + ")",
              "NOT EXISTS ?local IN ("
                  + predicate()
                  + "["
                  + term.get()
                  + ", ?local], "
                  + atom(term)
                  + ")"));
    }
    return atom(this::known)
        + (chance(10) ? ", " + atom(this::known) : "")
        + (body.isEmpty() ? "" : " :- " + String.join(", ", body))
        + " .";
  }

  private String aggregate() {
    String members =
        predicate()
            + "[?x, ?z]"
            + pick("", ", " + predicate() + "[?z, ?y]", ", FILTER(!sameTerm(?x, ?z))");
    String function =
        pick(
            "COUNT(*)",
            "COUNT(?z)",
            "COUNT(DISTINCT ?z)",
            "SUM(?z + 0)",
            "SUM(DISTINCT ?z + ?x)",
            "MAX(?z + 1)");
    return "AGGREGATE("
        + members
        + (chance(80) ? " ON " + bind("?x") : "")
        + " BIND "
        + function
        + " AS "
        + bind("?total")
        + ")";
  }

  private String atom(Supplier<String> term) {
    if (chance(openPercent)) {
      return "["
          + term.get()
          + ", "
          + (chance(60) ? variable(term) : "a")
          + ", "
          + (chance(70) ? term.get() : ":C0")
          + "]";
    }
    if (chance(12)) {
      return pick(0, 1, 2) == 0
          ? "flag()"
          : "h(" + term.get() + ", " + term.get() + ", " + term.get() + ")";
    }
    return chance(35)
        ? ":C" + random.nextInt(predicates) + "[" + term.get() + "]"
        : predicate() + "[" + term.get() + ", " + term.get() + "]";
  }

  private String variable(Supplier<String> term) {
    String chosen = term.get();
    return chosen.startsWith("?") ? chosen : predicate();
  }

  private String predicate() {
    return ":p" + random.nextInt(predicates);
  }

  private String binding() {
    return chance(10) ? constant() : bind(pick("?x", "?y", "?z"));
  }

  private String bind(String variable) {
    bound.add(variable);
    return variable;
  }

  private String known() {
    return bound.isEmpty() || chance(10) ? constant() : pick(bound.toArray(String[]::new));
  }

  private String constant() {
    return Integer.toString(random.nextInt(4));
  }

  private boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
