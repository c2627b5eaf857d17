package io.dredge.sail.naive;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Random queries and updates as text. */
record RandomRequests(RandomPatterns patterns, Dice dice, RandomQuads terms) {
  RandomRequests(Dice dice, RandomQuads terms) {
    this(new RandomPatterns(dice, terms), dice, terms);
  }

  private int depth() {
    return terms.isLarge() ? dice.weighted(3, 6, 1) : dice.weighted(2, 9, 7, 1);
  }

  String query() {
    RandomSelects selects = new RandomSelects(patterns);
    Set<String> scope = new LinkedHashSet<>();
    String dataset = dataset("FROM");
    if (dice.percent(86)) {
      return selects.select(depth(), scope, Set.of(), dataset);
    }
    String rest =
        dataset
            + "WHERE "
            + selects.where(depth(), scope, Set.of())
            + selects.modifiers(0, scope, scope);
    return dice.percent(45)
        ? "ASK " + rest
        : "CONSTRUCT { " + dice.several(1, 3, " ", () -> line(scope, true)) + " } " + rest;
  }

  private String dataset(String keyword) {
    if (dice.percent(80)) {
      return "";
    }
    int named = dice.one(List.of(0, 50, 50, 60, 100));
    return dice.several(
        1,
        dice.percent(80) ? 4 : 16,
        "",
        () -> keyword + " " + dice.maybe(named, "NAMED ") + patterns.graphName() + " ");
  }

  /** For the start of a query, in the form that {@link SparqlTrial} reads. */
  String binding(String query) {
    List<String> used = RandomPatterns.ALL.stream().filter(query::contains).toList();
    String variable = dice.one(used.isEmpty() ? RandomPatterns.ALL : used);
    return "$" + variable.substring(1) + "=" + patterns.constantFor(variable) + " ";
  }

  String update() {
    return dice.several(1, dice.percent(70) ? 1 : 3, " ; ", this::operation);
  }

  private String operation() {
    return switch (dice.weighted(60, 8, 8, 8, 6, 9, 1)) {
      case 0 -> modify();
      case 1 ->
          "INSERT DATA "
              + block(() -> (dice.percent(10) ? "[]" : terms.node()) + " " + fact(), terms::graph);
      case 2 -> "DELETE DATA " + block(() -> terms.node() + " " + fact(), terms::graph);
      case 3 -> {
        Set<String> scope = new LinkedHashSet<>();
        yield "DELETE WHERE "
            + block(
                () -> patterns.triple(scope, scope).replace("[]", "?e"),
                () -> dice.percent(60) ? "?g" : terms.graph());
      }
      case 4 ->
          dice.word("CLEAR DROP")
              + " SILENT "
              + (dice.percent(50)
                  ? "GRAPH " + terms.graph()
                  : dice.word("DEFAULT DEFAULT NAMED ALL"));
      case 5 ->
          dice.word("ADD COPY MOVE") + " SILENT " + graphOrDefault() + " TO " + graphOrDefault();
      default -> "CREATE SILENT GRAPH " + terms.graph();
    };
  }

  private String graphOrDefault() {
    return dice.percent(35) ? "DEFAULT" : dice.percent(10) ? ":other" : terms.graph();
  }

  private String fact() {
    String predicate = terms.predicate();
    return predicate
        + " "
        + (RandomQuads.leadsToLiterals(predicate) ? terms.literal() : terms.node())
        + " .";
  }

  private String modify() {
    Set<String> scope = new LinkedHashSet<>();
    // Deleting what the pattern matched is the surest way to delete anything.
    String matched = patterns.triple(scope, Set.of()).replace("[]", "?e");
    String rest = patterns.group(Math.max(0, depth() - dice.below(2)), scope, scope);
    String where =
        switch (dice.weighted(5, 2, 3)) {
          case 0 -> "{ " + matched + " " + dice.maybe(50, "OPTIONAL ") + rest + " }";
          case 1 -> {
            scope.add("?g");
            yield "{ GRAPH ?g { " + matched + " } " + rest + " }";
          }
          default -> rest;
        };
    Supplier<String> graph =
        () -> dice.percent(50) ? patterns.known(scope, RandomPatterns.GRAPHS, 90) : terms.graph();
    int kind = dice.below(3);
    return (dice.percent(20) ? "WITH " + terms.graph() + " " : "")
        + (kind == 0
            ? ""
            : "DELETE " + block(() -> dice.percent(60) ? matched : line(scope, false), graph) + " ")
        + (kind == 1 ? "" : "INSERT " + block(() -> line(scope, true), graph) + " ")
        + dataset("USING")
        + "WHERE "
        + where;
  }

  private String block(Supplier<String> line, Supplier<String> graph) {
    return "{ "
        + dice.several(
            1,
            3,
            " ",
            () ->
                dice.percent(35) ? "GRAPH " + graph.get() + " { " + line.get() + " }" : line.get())
        + " }";
  }

  private String line(Set<String> scope, boolean blankNodes) {
    String label = "_:new";
    String subject =
        blankNodes && dice.percent(8)
            ? label
            : dice.percent(15)
                ? terms.node()
                : patterns.known(
                    scope, dice.percent(85) ? RandomPatterns.NODES : RandomPatterns.ALL, 92);
    String predicate =
        dice.percent(12) ? patterns.known(scope, RandomPatterns.PREDICATES, 92) : terms.predicate();
    String object =
        blankNodes && dice.percent(5)
            ? label
            : dice.percent(15) ? terms.literal() : patterns.known(scope, RandomPatterns.ALL, 92);
    return subject + " " + predicate + " " + object + " .";
  }
}
