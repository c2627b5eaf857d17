package io.dredge.reasoner.expression;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.rdf4j.common.transaction.QueryEvaluationMode;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.vocabulary.FN;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.Compare;
import org.eclipse.rdf4j.query.algebra.Compare.CompareOp;
import org.eclipse.rdf4j.query.algebra.Datatype;
import org.eclipse.rdf4j.query.algebra.FunctionCall;
import org.eclipse.rdf4j.query.algebra.IRIFunction;
import org.eclipse.rdf4j.query.algebra.IsNumeric;
import org.eclipse.rdf4j.query.algebra.Lang;
import org.eclipse.rdf4j.query.algebra.LangMatches;
import org.eclipse.rdf4j.query.algebra.MathExpr;
import org.eclipse.rdf4j.query.algebra.MathExpr.MathOp;
import org.eclipse.rdf4j.query.algebra.Not;
import org.eclipse.rdf4j.query.algebra.Str;
import org.eclipse.rdf4j.query.algebra.ValueConstant;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.DefaultEvaluationStrategy;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/**
 * Every function gives the very term that RDF4J's standard mode gives, but for the differences
 * named here. {@link SpecifiedResultsTest} has the right results for those.
 */
class Rdf4jAgreementTest {
  private static final CoreDatatype.XSD DATETIME = CoreDatatype.XSD.DATETIME;
  private static final int CALLS = Integer.getInteger("dredge.calls", 30_000);
  private static final String UNARY =
      "!|STR|LANG|DATATYPE|IRI|ISNUMERIC|TZ|MD5|SHA1|SHA256|SHA384|SHA512|fn:numeric-abs|fn:numeric-ceil|fn:numeric-floor|fn:numeric-round|"
          + "fn:string-length|fn:lower-case|fn:upper-case|fn:encode-for-uri|fn:year-from-dateTime|fn:month-from-dateTime|fn:day-from-dateTime|"
          + "fn:hours-from-dateTime|fn:minutes-from-dateTime|fn:seconds-from-dateTime|fn:timezone-from-dateTime|xsd:string|xsd:boolean|"
          + "xsd:integer|xsd:decimal|xsd:float|xsd:double|xsd:date|xsd:dateTime|xsd:long|xsd:int|xsd:byte|xsd:unsignedByte|xsd:positiveInteger";
  private static final String ON_TEXT =
      "fn:concat|fn:contains|fn:starts-with|fn:ends-with|fn:substring-before|fn:substring-after|LANGMATCHES|STRLANG|STRDT";
  private static final String OPERATORS = "+|-|*|/|=|!=|<|<=|>|>=";

  private record Outcome(
      String function, List<Value> arguments, @Nullable Value ours, @Nullable Value theirs) {
    boolean is(String functions) {
      return List.of(functions.split("\\|")).contains(function);
    }

    boolean compares() {
      return is("=|!=|<|<=|>|>=");
    }

    boolean any(Predicate<Value> test) {
      return arguments.stream().map(Literals::parsed).anyMatch(test);
    }

    boolean all(Predicate<Value> test) {
      return !any(test.negate());
    }

    boolean anyNumber(Predicate<Numeral> test) {
      return any(value -> value instanceof Numeral number && test.test(number));
    }

    boolean anyMoment(Predicate<Moment> test) {
      return any(value -> value instanceof Moment moment && test.test(moment));
    }

    boolean anyLabel(String pattern) {
      return any(value -> value.stringValue().matches(pattern));
    }
  }

  private static Map<String, Predicate<Outcome>> differences() {
    Map<String, Predicate<Outcome>> named = new LinkedHashMap<>();
    addNumberDifferences(named);
    addStringDifferences(named);
    addDateDifferences(named);
    named.put(
        "A malformed literal has no value",
        o ->
            (o.ours() == null || o.is("ISNUMERIC"))
                && o.any(
                    v ->
                        Literals.type(v) != null
                            && !Strings.isSimple(v)
                            && v.stringValue().matches("x?")));
    named.put(
        "Casts to strings are XPath's",
        o ->
            o.is("xsd:string")
                && (o.anyNumber(n -> n.rank > Numeral.INTEGER)
                    || o.anyMoment(m -> m.shape == DATETIME)
                    || o.anyLabel(".* .*")));
    named.put(
        "Casts take all that their types hold",
        o ->
            o.theirs() == null
                && (o.is("xsd:unsignedByte")
                    || (o.is("xsd:integer") && o.anyLabel("[-+]?\\d{10,}"))
                    || (o.is("xsd:date") && o.all(Strings::isTagged))));
    named.put(
        "In queries, as in the strict mode, a string, a number and a date do not compare",
        o ->
            o.is("=|!=")
                && o.ours() == null
                && o.all(v -> Strings.isSimple(v) || v instanceof Numeral || v instanceof Moment)
                && o.arguments().stream().map(v -> Literals.parsed(v).getClass()).distinct().count()
                    == 2);
    return named;
  }

  private static void addNumberDifferences(Map<String, Predicate<Outcome>> named) {
    named.put(
        "NaN is unordered, and -0 is 0",
        o ->
            (o.compares() || o.is("!"))
                && o.anyNumber(n -> n.rank >= Numeral.FLOAT && n.signum() == 0));
    named.put(
        "An integer or decimal zero has no sign",
        o ->
            o.ours() instanceof Numeral real
                && real.rank >= Numeral.FLOAT
                && o.anyNumber(n -> n.rank < Numeral.FLOAT && n.getLabel().matches("-[0.]+")));
    named.put(
        "A float has a float's precision and range",
        o ->
            o.anyNumber(n -> n.rank == Numeral.FLOAT)
                    && (o.anyNumber(n -> n.rank == Numeral.DOUBLE)
                        || o.is("xsd:double")
                        || o.function().startsWith("fn:numeric")
                        || o.anyLabel("-?1e308"))
                || (o.is("xsd:float") && o.anyLabel("-?1e308")));
    named.put(
        "A decimal becomes a float by way of a double",
        o ->
            o.anyNumber(n -> n.rank < Numeral.FLOAT && (float) n.real() != n.exact().floatValue()));
    named.put(
        "Halves round up, and rounding keeps signs and large numbers",
        o ->
            o.is("fn:numeric-round")
                && o.anyNumber(
                    n ->
                        n.rank >= Numeral.FLOAT
                            ? !(Math.abs(n.real()) < 0x1p63) || Maths.round(n).signum() == 0
                            : n.getLabel().matches("-.*\\.50*")));
    named.put(
        "Infinity is spelled INF",
        o -> o.theirs() != null && o.theirs().stringValue().endsWith("Infinity"));
    named.put(
        "A number other than zero is true",
        o -> o.is("xsd:boolean") && o.anyNumber(n -> n.rank > Numeral.INTEGER));
  }

  private static void addStringDifferences(Map<String, Predicate<Outcome>> named) {
    named.put(
        "Strings count and sort by code point",
        o ->
            o.anyLabel(".*\uD83D\uDE00.*")
                && (o.compares() || o.is("fn:string-length|fn:substring|fn:encode-for-uri")));
    named.put(
        "SUBSTR takes any numbers",
        o ->
            o.is("fn:substring")
                && (o.theirs() == null || o.anyNumber(n -> Math.abs(n.real()) > 1e9)));
    named.put(
        "The case of a tag does not matter",
        o -> o.all(Strings::isTagged) && o.any(v -> Strings.language(v).equals("EN")));
    named.put("A tagged string has a boolean value", o -> o.is("!") && o.all(Strings::isTagged));
    named.put(
        "CONTAINS wants compatible strings",
        o -> o.is("fn:contains") && o.ours() == null && o.any(v -> !Strings.isSimple(v)));
    named.put(
        "A malformed tag is an error",
        o ->
            o.is("STRLANG")
                && o.ours() == null
                && !o.arguments().get(1).stringValue().matches("[A-Za-z]+(-\\w+)*"));
  }

  private static void addDateDifferences(Map<String, Predicate<Outcome>> named) {
    named.put(
        "Dates subtract, and durations divide",
        o ->
            o.theirs() == null
                && ((o.is("-") && o.all(v -> v instanceof Moment))
                    || (o.is("*|/") && o.any(v -> v instanceof Span))));
    named.put(
        "Durations are equal or not",
        o -> o.is("=|!=") && o.theirs() == null && o.all(v -> v instanceof Span));
    named.put(
        "A timezone moves a date or a time as it does a dateTime",
        o ->
            o.compares()
                && o.all(v -> v instanceof Moment)
                && o.anyMoment(m -> m.shape != DATETIME)
                && o.anyMoment(m -> m.zone != Moment.NO_ZONE));
    named.put(
        "Dates of two types are ordered as periods",
        o ->
            o.compares()
                && Literals.parsed(o.arguments().get(0)) instanceof Moment first
                && o.anyMoment(m -> m.shape != first.shape));
    named.put(
        "A day without a year is in 1972",
        o -> o.is("+|-") && o.anyMoment(m -> !Moment.hasYear(m.shape) && !Moment.hasTime(m.shape)));
    named.put(
        "Casts of dates write Z and four digits, and take time stamps",
        o ->
            o.is("xsd:date|xsd:dateTime")
                && o.ours() instanceof Moment m
                && (m.zone == 0 || m.local().getYear() < 1000));
    named.put(
        "24:00:00 has no fraction",
        o -> o.is("fn:seconds-from-dateTime") && o.anyLabel(".*T24:.*"));
  }

  @Test
  void functionsDifferFromRdf4jsOnlyAsIntended() {
    RandomTerms terms = new RandomTerms(14);
    Map<String, Predicate<Outcome>> differences = differences();

    List<Outcome> unexplained = new ArrayList<>();
    int agreedValues = 0;
    for (int i = 0; i < CALLS; i++) {
      Outcome outcome = randomCall(terms);
      if (Objects.equals(outcome.ours(), outcome.theirs())) {
        agreedValues += outcome.ours() == null ? 0 : 1;
      } else if (differences.values().stream().noneMatch(difference -> difference.test(outcome))) {
        unexplained.add(outcome);
      }
    }

    assertThat(unexplained).isEmpty();

    assertThat(agreedValues).isGreaterThan(CALLS / 3);
  }

  private static Outcome randomCall(RandomTerms terms) {
    return switch (terms.below(12)) {
      case 0, 1, 2, 3, 4 -> outcome(terms.pick(UNARY), terms.any());
      case 5 ->
          outcome(
              terms.pick(ON_TEXT), terms.text(), terms.below(5) == 0 ? terms.any() : terms.text());
      case 6 ->
          terms.below(2) == 0
              ? outcome("fn:substring", terms.text(), terms.number())
              : outcome(
                  "fn:substring",
                  terms.text(),
                  Literals.integer(terms.below(6) - 1L),
                  terms.number());
      case 7, 8 -> outcome(terms.pick(OPERATORS), terms.number(), terms.number());
      case 9 ->
          outcome(
              terms.pick(OPERATORS),
              terms.moment(),
              terms.below(2) == 0 ? terms.moment() : terms.duration());
      case 10 ->
          outcome(
              terms.pick(OPERATORS),
              terms.duration(),
              terms.below(2) == 0 ? terms.duration() : Literals.integer(terms.below(4)));
      default -> outcome(terms.pick(OPERATORS), terms.any(), terms.any());
    };
  }

  private static Outcome outcome(String function, Value... arguments) {
    String name = function.replace("fn:", FN.NAMESPACE).replace("xsd:", XSD.NAMESPACE);
    assertThat(Functions.isKnown(name)).as(name).isTrue();
    DefaultEvaluationStrategy rdf4j = new DefaultEvaluationStrategy(Evaluator.NO_TRIPLES, null);
    rdf4j.setQueryEvaluationMode(QueryEvaluationMode.STANDARD);
    Value theirs;
    try {
      theirs =
          rdf4j
              .precompile(
                  node(
                      name, Stream.of(arguments).map(ValueConstant::new).toArray(ValueExpr[]::new)),
                  new QueryEvaluationContext.Minimal((Dataset) null))
              .evaluate(EmptyBindingSet.getInstance());
    } catch (RuntimeException e) {
      theirs = null;
    }
    return new Outcome(function, List.of(arguments), RandomTerms.call(name, arguments), theirs);
  }

  private static ValueExpr node(String name, ValueExpr[] of) {
    for (CompareOp operator : CompareOp.values()) {
      if (operator.getSymbol().equals(name)) {
        return new Compare(of[0], of[1], operator);
      }
    }
    for (MathOp operator : MathOp.values()) {
      if (operator.getSymbol().equals(name)) {
        return new MathExpr(of[0], of[1], operator);
      }
    }
    return switch (name) {
      case "!" -> new Not(of[0]);
      case "STR" -> new Str(of[0]);
      case "LANG" -> new Lang(of[0]);
      case "DATATYPE" -> new Datatype(of[0]);
      case "IRI" -> new IRIFunction(of[0]);
      case "ISNUMERIC" -> new IsNumeric(of[0]);
      case "LANGMATCHES" -> new LangMatches(of[0], of[1]);
      default -> new FunctionCall(name, of);
    };
  }
}
