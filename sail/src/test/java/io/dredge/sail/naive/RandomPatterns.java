package io.dredge.sail.naive;

import com.google.common.collect.Sets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Random graph patterns as text, with a space between any two words. All parts draw on the same few
 * variables, so that they meet in every way that scoping allows.
 *
 * <p>A method adds to {@code scope} the variables that its pattern brings into scope. Those in
 * {@code near} are used around it.
 */
record RandomPatterns(Dice dice, RandomQuads terms) {
  static final List<String> NODES = List.of("?a", "?b", "?c", "?d", "?e");
  static final List<String> LITERALS = List.of("?x", "?y", "?z");
  static final List<String> PREDICATES = List.of("?p", "?q");
  static final List<String> GRAPHS = List.of("?g", "?h");
  static final List<String> ALL =
      Stream.of(NODES, LITERALS, PREDICATES, GRAPHS).flatMap(List::stream).toList();

  static List<String> kindOf(String variable) {
    return Stream.of(NODES, PREDICATES, GRAPHS)
        .filter(kind -> kind.contains(variable))
        .findFirst()
        .orElse(LITERALS);
  }

  /** A variable of a kind, which with some chance is one that is used already. */
  String known(Set<String> used, List<String> kind, int chance) {
    List<String> candidates = kind.stream().filter(used::contains).toList();
    if (!candidates.isEmpty() && dice.percent(chance)) {
      return dice.one(candidates);
    }
    return dice.one(dice.percent(5) ? ALL : kind);
  }

  /** A term that the variable is likely to take, or one that no store holds. */
  String constantFor(String variable) {
    List<String> kind = kindOf(dice.percent(5) ? dice.one(ALL) : variable);
    if (kind.equals(LITERALS)) {
      return dice.percent(10) ? dice.word("1.00 +2 3e0 77 \"absent\"") : terms.literal();
    } else if (kind.equals(GRAPHS)) {
      return graphName();
    } else if (dice.percent(8)) {
      return ":absent";
    }
    return kind.equals(NODES) ? terms.node() : terms.predicate();
  }

  String graphName() {
    return dice.percent(85)
        ? terms.graph()
        : dice.word(
            ":absent :n0 <http://rdf4j.org/schema/rdf4j#nil> <urn:dredge:explicit> <urn:dredge:explicit> <urn:dredge:inferred> <urn:dredge:inferred>");
  }

  RandomExpressions over(Set<String> scope) {
    return new RandomExpressions(dice, terms, this, scope);
  }

  String group(int depth, Set<String> scope, Set<String> near) {
    if (depth > 0 && dice.percent(8)) {
      return "{ " + new RandomSelects(this).select(depth - 1, scope, near, "") + " }";
    }
    Set<String> own = new LinkedHashSet<>();
    StringBuilder text = new StringBuilder("{ ");
    for (int i = 0,
            count =
                dice.weighted(
                    2,
                    depth > 0 ? 20 : 55,
                    35,
                    depth > 0 ? 28 : 8,
                    depth > 0 ? 12 : 1,
                    depth > 1 ? 4 : 0);
        i < count;
        i++) {
      text.append(
              i == 0 && dice.percent(60)
                  ? triple(own, near)
                  : element(depth, own, Sets.union(own, near)))
          .append(' ');
    }
    scope.addAll(own);
    return text + "}";
  }

  private String element(int depth, Set<String> scope, Set<String> near) {
    int nested = depth > 0 ? 1 : 0;
    RandomExpressions expressions = over(dice.percent(65) && !scope.isEmpty() ? scope : near);
    return switch (dice.weighted(
        26,
        8,
        13,
        6,
        6,
        13 * nested,
        7 * nested,
        6 * nested,
        5 * nested,
        9 * nested,
        6 * nested,
        5 * nested)) {
      case 0 -> dice.several(1, dice.percent(88) ? 1 : 4, " ", () -> triple(scope, near));
      case 1 ->
          place(NODES, scope, near, 80)
              + " "
              + path(2)
              + " "
              + place(dice.percent(85) ? NODES : LITERALS, scope, near, 35)
              + " .";
      case 2 -> "FILTER ( " + expressions.condition(dice.percent(50) ? depth + 1 : 0) + " )";
      case 3 -> bind(expressions.value(depth), scope);
      case 4 -> values(scope, near);
      case 5 -> "OPTIONAL " + group(depth - 1, scope, near);
      case 6 -> {
        Set<String> before = new LinkedHashSet<>(near);
        yield dice.several(
            2, dice.percent(80) ? 2 : 3, " UNION ", () -> group(depth - 1, scope, before));
      }
      case 7 -> "MINUS " + group(depth - 1, new LinkedHashSet<>(), near);
      case 8 -> group(depth - 1, scope, near);
      case 9 -> graph(depth, scope, near);
      case 10 -> "FILTER " + expressions.exists(depth);
      default -> "{ " + new RandomSelects(this).select(depth - 1, scope, near, "") + " }";
    };
  }

  String graph(int depth, Set<String> scope, Set<String> near) {
    String name = dice.percent(70) ? known(near, GRAPHS, 50) : graphName();
    if (name.startsWith("?")) {
      scope.add(name);
    }
    return "GRAPH " + name + " " + group(depth - dice.below(2), scope, Sets.union(scope, near));
  }

  private String bind(String value, Set<String> scope) {
    String variable = unused(scope, value);
    return variable == null ? "" : "BIND ( " + value + " AS " + variable + " )";
  }

  /** Takes a variable that is not in scope yet and suits the expression, if one is left. */
  @Nullable String unused(Set<String> scope, String expression) {
    List<String> kind = expression.startsWith(":") ? NODES : kindOf(expression);
    List<String> free =
        (dice.percent(85) ? kind : ALL).stream().filter(each -> !scope.contains(each)).toList();
    if (free.isEmpty()) {
      return null;
    }
    String variable = dice.one(free);
    scope.add(variable);
    return variable;
  }

  String values(Set<String> scope, Set<String> near) {
    List<String> variables =
        Stream.generate(() -> known(near, ALL, 70))
            .limit(dice.weighted(1, 30, 15, 5))
            .distinct()
            .toList();
    scope.addAll(variables);
    int undefined = dice.percent(50) ? 0 : 30;
    String rows =
        dice.several(
            dice.percent(4) ? 0 : 1,
            terms.isLarge() && dice.percent(20) ? 200 : 4,
            " ",
            () ->
                variables.stream()
                    .map(each -> dice.percent(undefined) ? "UNDEF" : constantFor(each))
                    .collect(Collectors.joining(" ", "( ", " )")));
    return "VALUES ( " + String.join(" ", variables) + " ) { " + rows + " }";
  }

  String triple(Set<String> scope, Set<String> near) {
    String subject = place(NODES, scope, near, 88);
    String predicate =
        dice.percent(14)
            ? known(near, PREDICATES, 30)
            : dice.percent(2) ? ":absent" : terms.predicate();
    if (predicate.startsWith("?")) {
      scope.add(predicate);
    }
    return subject
        + " "
        + predicate
        + " "
        + place(RandomQuads.leadsToLiterals(predicate) ? LITERALS : NODES, scope, near, 12)
        + " .";
  }

  private String place(List<String> kind, Set<String> scope, Set<String> near, int chanceOfKnown) {
    if (dice.percent(15)) {
      return dice.percent(20) ? "[]" : constantFor(kind.get(0));
    }
    String variable = known(near, kind, chanceOfKnown);
    scope.add(variable);
    return variable;
  }

  private String path(int depth) {
    int nested = depth > 0 ? 1 : 0;
    return switch (dice.weighted(
        depth == 2 ? 0 : 12, 2, 2, 5 * nested, 4 * nested, 12 * nested, nested)) {
      case 0 -> dice.percent(3) ? ":absent" : terms.predicate();
      case 1 -> "( ^ " + terms.predicate() + " )";
      case 2 ->
          "( ! ( "
              + dice.several(1, 3, " | ", () -> dice.maybe(30, "^ ") + terms.predicate())
              + " ) )";
      case 3 ->
          "( " + dice.several(2, dice.percent(80) ? 2 : 3, " / ", () -> path(depth - 1)) + " )";
      case 4 -> "( " + path(depth - 1) + " | " + path(depth - 1) + " )";
      case 5 -> "( " + path(depth - 1) + " " + dice.word("* + ?") + " )";
      default -> "( ^ " + path(depth - 1) + " )";
    };
  }
}
