package io.dredge.sail.naive;

import java.util.LinkedHashSet;
import java.util.Set;

/** Random expressions as text. They mostly use the variables in scope, and sometimes any other. */
record RandomExpressions(Dice dice, RandomQuads terms, RandomPatterns patterns, Set<String> scope) {
  String variable() {
    return patterns.known(scope, RandomPatterns.ALL, 88);
  }

  private String number() {
    return patterns.known(scope, RandomPatterns.LITERALS, 90);
  }

  String condition(int depth) {
    String variable = variable();
    int nested = depth > 0 ? 1 : 0;
    return switch (dice.weighted(
        14, 5, 9, 9, 10, 8, 5, 10 * nested, 5 * nested, 4 * nested, 10 * nested, 3 * nested, 3)) {
      case 0 -> equality(variable, patterns.constantFor(variable));
      case 1 ->
          variable + " != " + (dice.percent(50) ? variable() : patterns.constantFor(variable));
      case 2 -> equality(variable, patterns.known(scope, RandomPatterns.kindOf(variable), 90));
      case 3 ->
          variable
              + dice.maybe(25, " NOT")
              + " IN ( "
              + dice.several(
                  dice.percent(5) ? 0 : 1,
                  4,
                  " , ",
                  () -> dice.percent(10) ? value(0) : patterns.constantFor(variable))
              + " )";
      case 4 ->
          number()
              + " "
              + dice.word("< <= > >=")
              + " "
              + (dice.percent(30) ? number() : terms.literal());
      case 5 -> dice.maybe(50, "! ") + "BOUND ( " + variable + " )";
      case 6 -> dice.word("isIRI isIRI isLiteral isBlank isNumeric") + " ( " + variable + " )";
      case 7 ->
          "( "
              + (dice.percent(40)
                  ? dice.several(
                      2, 3, " || ", () -> equality(variable, patterns.constantFor(variable)))
                  : dice.several(2, 3, " || ", () -> condition(depth - 1)))
              + " )";
      case 8 -> "( " + condition(depth - 1) + " && " + condition(depth - 1) + " )";
      case 9 -> "! ( " + condition(depth - 1) + " )";
      case 10 -> exists(depth);
      case 11 -> equality(value(depth - 1), value(depth - 1));
      default -> dice.percent(50) ? number() : dice.word("true false RAND()<2");
    };
  }

  String exists(int depth) {
    return dice.maybe(45, "NOT ")
        + "EXISTS "
        + patterns.group(depth - 1, new LinkedHashSet<>(), scope);
  }

  private String equality(String one, String other) {
    return switch (dice.weighted(6, 2, 2)) {
      case 0 -> one + " = " + other;
      case 1 -> other + " = " + one;
      default -> "sameTerm ( " + one + " , " + other + " )";
    };
  }

  String value(int depth) {
    int nested = depth > 0 ? 1 : 0;
    return switch (dice.weighted(10, 6, 7, 2, 4 * nested, 3 * nested, 3 * nested, 1)) {
      case 0 -> variable();
      case 1 -> patterns.constantFor(variable());
      case 2 ->
          "( "
              + number()
              + " "
              + dice.word("+ + - * /")
              + " "
              + (dice.percent(30) ? number() : dice.word("0 1 1 2 1.0"))
              + dice.maybe(15, " - 1")
              + " )";
      case 3 -> dice.word("STR STR DATATYPE LANG ABS xsd:integer") + " ( " + variable() + " )";
      case 4 -> "COALESCE ( " + value(depth - 1) + " , " + value(depth - 1) + " )";
      case 5 ->
          "IF ( " + condition(depth) + " , " + value(depth - 1) + " , " + value(depth - 1) + " )";
      case 6 -> "( " + condition(depth) + " )";
      default -> dice.percent(50) ? "IRI ( STR ( " + variable() + " ) )" : "( 1 / 0 )";
    };
  }

  String aggregate(int depth) {
    String distinct = dice.maybe(25, "DISTINCT ");
    String any = distinct + (dice.percent(80) ? variable() : value(depth));
    return switch (dice.weighted(8, 6, 5, 5, 1, 2)) {
      case 0 -> "COUNT ( " + distinct + "* )";
      case 1 -> "COUNT ( " + any + " )";
      case 2 ->
          dice.word("SUM SUM AVG") + " ( " + (dice.percent(70) ? distinct + number() : any) + " )";
      case 3 -> dice.word("MIN MAX") + " ( " + any + " )";
      case 4 -> "SAMPLE ( " + any + " )";
      // One word each, so that shrinking cannot lay bare the order of the pieces.
      default -> "STRLEN(GROUP_CONCAT( " + any + dice.maybe(50, " ; SEPARATOR = \"--\"") + " ))";
    };
  }
}
