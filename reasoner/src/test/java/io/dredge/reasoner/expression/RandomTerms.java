package io.dredge.reasoner.expression;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.jspecify.annotations.Nullable;

/** Terms of every kind that functions tell apart, with the edges of their ranges. */
final class RandomTerms {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  private final Random random;

  RandomTerms(long seed) {
    random = new Random(seed);
  }

  /** A call on values that it cannot see are constant. */
  static @Nullable Value call(String function, Value... arguments) {
    List<Operand<Value[]>> operands = new ArrayList<>();
    for (int i = 0; i < arguments.length; i++) {
      int index = i;
      operands.add(row -> row[index]);
    }
    return Functions.compile(function, operands, inQueries(() -> {})).apply(arguments);
  }

  static Surroundings inQueries(Runnable cancellation) {
    return new Surroundings(false, null, cancellation, Evaluator.NO_TRIPLES);
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  String pick(String choices) {
    String[] all = choices.split("\\|", -1);
    return all[below(all.length)];
  }

  Value any() {
    return switch (below(12)) {
      case 0, 1, 2, 3 -> number();
      case 4, 5 -> moment();
      case 6 -> duration();
      case 7, 8 -> text();
      case 9 -> typed(pick("true|false|1|0"), "boolean");
      case 10 ->
          below(2) == 0 ? VALUES.createIRI("urn:" + pick("a|b")) : VALUES.createBNode(pick("a|b"));
      default ->
          below(3) == 0
              ? VALUES.createLiteral(pick("1|x"), VALUES.createIRI("urn:type"))
              : typed(pick("x|"), pick("integer|decimal|double|boolean|date|duration|anyURI"));
    };
  }

  Literal number() {
    return below(3) == 0 ? real() : exact();
  }

  Literal real() {
    String label =
        below(3) == 0
            ? pick("INF|-INF|NaN|-0|0|1e308|-1e308|1e-300|9007199254740993")
            : decimal() + pick("||e0|E2|e-1|e+17");
    return typed(label, pick("double|double|float"));
  }

  Literal exact() {
    return switch (below(5)) {
      case 0 -> typed(pick("|+|-") + below(100), pick("int|long|short|byte"));
      case 1, 2 -> typed(integer(), "integer");
      default -> typed(decimal(), "decimal");
    };
  }

  private String integer() {
    return pick("|||-|-|+|0")
        + switch (below(8)) {
          case 0 ->
              pick(
                  "9223372036854775807|9223372036854775808|999999999999999999|4294967296|9007199254740993|16777217");
          case 1 -> new BigInteger(1 + below(80), random).toString();
          case 2 -> String.valueOf(below(2000));
          default -> String.valueOf(below(6));
        };
  }

  private String decimal() {
    return integer()
        + pick("|.0|.5|.50|.25|.1|.125|.000000000000000001|.4999999999999999999|." + below(1000));
  }

  Literal moment() {
    String year = pick("2020|2020|2020|2021|1969|0800|12000");
    String month = pick("01|02|12");
    String day = month.equals("02") ? pick("01|28") : pick("01|02|31");
    String time =
        pick("00:00:00|00:00:00|10:00:00|14:00:00|23:59:59")
            + pick("|||.5|.500|.000|.123456789012");
    String zone = pick("|||Z|Z|+00:00|-05:00|+05:30|+14:00");
    String date = year + "-" + month + "-" + day;
    return switch (below(16)) {
      case 0, 1, 2 -> typed(date + zone, "date");
      case 3, 4 -> typed(time + zone, "time");
      case 5 -> typed(year + zone, "gYear");
      case 6 -> typed(year + "-" + month + zone, "gYearMonth");
      case 7 -> typed("--" + month + "-" + day + zone, "gMonthDay");
      case 8 ->
          below(2) == 0 ? typed("---" + day + zone, "gDay") : typed("--" + month + zone, "gMonth");
      case 9 -> typed(date + "T" + pick(time + "|24:00:00") + "Z", "dateTimeStamp");
      default -> typed(date + "T" + time + zone, "dateTime");
    };
  }

  Literal duration() {
    String months = pick("1Y|12M|1M|2M|0M|1Y6M");
    String days = pick("1D|T24H|30D|31D|365D|T45M|T0S|T1.5S|1DT1H1M1.250S");
    String start = pick("P|P|-P");
    return switch (below(4)) {
      case 0 -> typed(start + months, "yearMonthDuration");
      case 1 -> typed(start + pick(months + "|" + days + "|" + months + days), "duration");
      default -> typed(start + days, "dayTimeDuration");
    };
  }

  Literal text() {
    String label =
        below(3) == 0
            ? any().stringValue()
            : pick("|a|ab|Ab c|b|ä/ß|en|en-GB|*|http://a/b c|\uFF21|\uD83D\uDE00b| 1 |a  b");
    return below(4) == 0
        ? VALUES.createLiteral(label, pick("en|EN|de"))
        : VALUES.createLiteral(label);
  }

  static Literal typed(String label, String type) {
    return VALUES.createLiteral(label, VALUES.createIRI(XSD.NAMESPACE + type));
  }
}
