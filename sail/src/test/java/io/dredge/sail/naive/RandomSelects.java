package io.dredge.sail.naive;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Random {@code SELECT} queries and subqueries as text. */
record RandomSelects(RandomPatterns patterns, Dice dice) {
  RandomSelects(RandomPatterns patterns) {
    this(patterns, patterns.dice());
  }

  /** Adds the projected variables to the scope. */
  String select(int depth, Set<String> scope, Set<String> near, String dataset) {
    Set<String> inner = new LinkedHashSet<>();
    String where = " " + dataset + where(depth, inner, near);
    Set<String> trailing = new LinkedHashSet<>();
    String values = dice.percent(4) ? " " + patterns.values(trailing, inner) : "";
    Set<String> taken = new LinkedHashSet<>(Sets.union(inner, trailing));
    Set<String> projected = new LinkedHashSet<>();
    String head = "SELECT " + dice.maybe(25, "DISTINCT ");
    String rest;
    if (dice.percent(27)) {
      rest = grouped(depth, where, inner, taken, projected);
    } else if (dice.percent(45)) {
      projected.addAll(taken);
      rest = "*" + where + modifiers(depth, inner, projected);
    } else {
      RandomExpressions expressions = patterns.over(inner);
      Stream.generate(expressions::variable)
          .limit(1 + dice.weighted(3, 2, 2))
          .forEach(projected::add);
      taken.addAll(projected);
      String columns = String.join(" ", projected);
      columns +=
          dice.percent(25)
              ? dice.several(1, 2, "", () -> column(expressions.value(depth), taken, projected))
              : "";
      rest = columns + where + modifiers(depth, taken, projected);
    }
    scope.addAll(projected);
    return head + rest + values;
  }

  /**
   * Often a single triple pattern, as counts and {@code DISTINCT} over those have paths of their
   * own.
   */
  String where(int depth, Set<String> scope, Set<String> near) {
    if (dice.percent(85)) {
      return patterns.group(depth, scope, near);
    }
    String triple = dice.percent(75) ? "?a ?p ?b" : "?a rdf:type ?b";
    if (dice.percent(60)) {
      RandomPatterns.ALL.stream().filter(triple::contains).forEach(scope::add);
    } else {
      triple = patterns.triple(scope, near);
    }
    if (dice.percent(65)) {
      return "{ " + triple + " }";
    } else if (dice.percent(30)) {
      return "{ GRAPH " + patterns.graphName() + " { " + triple + " } }";
    }
    scope.add("?g");
    return "{ GRAPH ?g { " + triple + " } }";
  }

  private String grouped(
      int depth, String where, Set<String> inner, Set<String> taken, Set<String> projected) {
    RandomExpressions expressions = patterns.over(inner);
    Set<String> keys = new LinkedHashSet<>();
    Stream.generate(expressions::variable).limit(dice.weighted(4, 5, 2)).forEach(keys::add);
    taken.addAll(keys);
    String by =
        String.join(" ", keys)
            + (dice.percent(12) ? column(expressions.value(0), taken, keys) : "");
    keys.stream().filter(key -> dice.percent(85)).forEach(projected::add);
    String columns =
        String.join(" ", projected)
            + dice.several(
                dice.percent(10) ? 0 : 1,
                dice.percent(70) ? 1 : 3,
                "",
                () -> column(expressions.aggregate(depth), taken, projected));
    if (columns.isEmpty()) {
      columns = "( COUNT ( * ) AS ?count" + dice.below(1 << 30) + " )";
    }
    String having =
        dice.percent(15)
            ? " HAVING ( "
                + expressions.aggregate(0)
                + " "
                + dice.word("> >= = < !=")
                + " "
                + dice.word("0 1 2")
                + " )"
            : "";
    String order =
        dice.percent(10)
            ? " ORDER BY DESC ( " + expressions.aggregate(0) + " )" + slice(40)
            : modifiers(-1, projected, projected);
    return columns + where + (by.isEmpty() ? "" : " GROUP BY " + by) + having + order;
  }

  private String column(String expression, Set<String> taken, Set<String> columns) {
    String variable = patterns.unused(taken, expression);
    if (variable == null) {
      return "";
    }
    columns.add(variable);
    return " ( " + expression + " AS " + variable + " )";
  }

  /**
   * A slice mostly comes with an order on all columns, which leaves few ties.
   *
   * @param depth negative if the keys must be projected variables
   */
  String modifiers(int depth, Set<String> visible, Set<String> projected) {
    if (projected.isEmpty() || dice.percent(70)) {
      return slice(5);
    }
    List<String> keys = new ArrayList<>(projected);
    Collections.shuffle(keys, dice.random());
    if (dice.percent(30)) {
      keys.subList(1, keys.size()).clear();
    }
    if (depth >= 0 && dice.percent(30)) {
      keys.add(0, patterns.over(visible).value(depth));
    }
    return keys.stream()
            .map(key -> dice.word("ASC ASC DESC") + " ( " + key + " )")
            .collect(Collectors.joining(" ", " ORDER BY ", ""))
        + slice(65);
  }

  private String slice(int chance) {
    int most = patterns.terms().isLarge() && dice.percent(50) ? 300 : 5;
    return dice.percent(chance)
        ? dice.maybe(90, " LIMIT " + (dice.percent(3) ? 0 : 1 + dice.below(most)))
            + dice.maybe(30, " OFFSET " + dice.below(most / 2 + 1))
        : "";
  }
}
