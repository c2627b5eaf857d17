package io.dredge.reasoner.expression;

import static io.dredge.reasoner.expression.Definition.ANY;
import static io.dredge.reasoner.expression.Definition.binary;
import static io.dredge.reasoner.expression.Definition.closed;
import static io.dredge.reasoner.expression.Definition.unary;
import static io.dredge.reasoner.expression.Definition.variadic;

import io.dredge.reasoner.expression.Definition.Binary;
import io.dredge.reasoner.expression.Definition.Unary;
import io.dredge.reasoner.rule.Aggregation;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.vocabulary.FN;
import org.eclipse.rdf4j.query.algebra.MathExpr.MathOp;
import org.jspecify.annotations.Nullable;

/** The table of operators and functions, by their names and by XPath's IRIs. */
final class FunctionTable {
  private static final Map<String, Definition> TABLE = new HashMap<>();

  static {
    operators();
    terms();
    strings();
    numbers();
    dates();
  }

  private FunctionTable() {}

  static @Nullable Definition find(String name) {
    return TABLE.get(name);
  }

  private static void operators() {
    TABLE.put("||", closed(2, ANY, FunctionTable::or));
    TABLE.put("&&", closed(2, ANY, FunctionTable::and));
    TABLE.put("!", closed(1, 1, FunctionTable::not));
    TABLE.put("IN", new Definition(1, ANY, Membership::new));
    TABLE.put("NOT IN", new Definition(1, ANY, FunctionTable::notIn));
    TABLE.put("IF", closed(3, 3, Logic::choice));
    TABLE.put("COALESCE", closed(0, ANY, Logic::coalesce));
    for (ComparisonOperator comparison : ComparisonOperator.values()) {
      TABLE.put(comparison.symbol, new Definition(2, 2, comparison::compile));
    }
    TABLE.put("+", closed(1, 2, FunctionTable::plus));
    TABLE.put("-", closed(1, 2, FunctionTable::minus));
    TABLE.put("*", binary((a, b) -> Maths.apply(MathOp.MULTIPLY, a, b)));
    TABLE.put("/", binary((a, b) -> Maths.apply(MathOp.DIVIDE, a, b)));
  }

  private static void terms() {
    TABLE.put("BOUND", unary(v -> Logic.TRUE));
    TABLE.put("SAMETERM", binary((a, b) -> Logic.of(a.equals(b))));
    TABLE.put("ISIRI", unary(v -> Logic.of(v.isIRI())));
    TABLE.put("ISURI", unary(v -> Logic.of(v.isIRI())));
    TABLE.put("ISBLANK", unary(v -> Logic.of(v.isBNode())));
    TABLE.put("ISLITERAL", unary(v -> Logic.of(v.isLiteral())));
    TABLE.put("ISNUMERIC", unary(v -> Logic.of(Numeral.of(v) != null)));
    TABLE.put(
        "STR",
        unary(v -> v.isBNode() ? null : Strings.isSimple(v) ? v : Strings.simple(v.stringValue())));
    TABLE.put("LANG", unary(v -> v.isLiteral() ? Strings.simple(Strings.language(v)) : null));
    TABLE.put("DATATYPE", unary(v -> v.isLiteral() ? ((Literal) v).getDatatype() : null));
    TABLE.put("IRI", new Definition(1, 1, FunctionTable::iri));
    TABLE.put("URI", new Definition(1, 1, FunctionTable::iri));
    TABLE.put("STRDT", binary(TermConstructors::typed));
    TABLE.put("STRLANG", binary(TermConstructors::tagged));
    TABLE.put("SKOLEM", variadic(0, ANY, (v, surroundings) -> TermConstructors.skolem(v)));
    TABLE.put(
        "MINFN",
        variadic(1, ANY, (v, surroundings) -> SetFunction.apply(Aggregation.Kind.MIN, List.of(v))));
    TABLE.put(
        "MAXFN",
        variadic(1, ANY, (v, surroundings) -> SetFunction.apply(Aggregation.Kind.MAX, List.of(v))));
    for (CoreDatatype.XSD type : CoreDatatype.XSD.values()) {
      if (Casts.isTarget(type)) {
        TABLE.put(type.getIri().stringValue(), unary(v -> Casts.cast(type, v)));
      }
    }
  }

  private static void strings() {
    xpath("CONCAT", FN.CONCAT, closed(0, ANY, Strings::concatenation));
    xpath("STRLEN", FN.STRING_LENGTH, text(Strings::length));
    xpath("SUBSTR", FN.SUBSTRING, closed(2, 3, Strings::slice));
    xpath(
        "LCASE",
        FN.LOWER_CASE,
        text(v -> Strings.like(v, v.stringValue().toLowerCase(Locale.ROOT))));
    xpath(
        "UCASE",
        FN.UPPER_CASE,
        text(v -> Strings.like(v, v.stringValue().toUpperCase(Locale.ROOT))));
    xpath("ENCODE_FOR_URI", FN.ENCODE_FOR_URI, text(Strings::encodeForUri));
    xpath(
        "CONTAINS",
        FN.CONTAINS,
        texts((a, b) -> Logic.of(a.stringValue().contains(b.stringValue()))));
    xpath(
        "STRSTARTS",
        FN.STARTS_WITH,
        texts((a, b) -> Logic.of(a.stringValue().startsWith(b.stringValue()))));
    xpath(
        "STRENDS",
        FN.ENDS_WITH,
        texts((a, b) -> Logic.of(a.stringValue().endsWith(b.stringValue()))));
    xpath("STRBEFORE", FN.SUBSTRING_BEFORE, texts(Strings::before));
    xpath("STRAFTER", FN.SUBSTRING_AFTER, texts(Strings::after));
    xpath("REPLACE", FN.REPLACE, new Definition(3, 4, TextPattern::replacement));
    TABLE.put("REGEX", new Definition(2, 3, TextPattern::regex));
    TABLE.put("LANGMATCHES", binary(Strings::languageMatches));
    for (String algorithm : List.of("MD5", "SHA-1", "SHA-256", "SHA-384", "SHA-512")) {
      TABLE.put(algorithm.replace("-", ""), unary(v -> Strings.digest(algorithm, v)));
    }
  }

  private static void numbers() {
    xpath("ABS", FN.NUMERIC_ABS, unary(numeric(Maths::abs)));
    xpath("CEIL", FN.NUMERIC_CEIL, unary(numeric(Maths::ceiling)));
    xpath("FLOOR", FN.NUMERIC_FLOOR, unary(numeric(Maths::floor)));
    xpath("ROUND", FN.NUMERIC_ROUND, unary(numeric(Maths::round)));
    Maths.UNARY.forEach(
        (name, function) ->
            TABLE.put(name, unary(numeric(n -> Maths.real(function.applyAsDouble(n.real()))))));
    TABLE.put("PI", variadic(0, 0, (v, surroundings) -> Maths.real(Math.PI)));
    TABLE.put("POW", numerics((a, b) -> Maths.real(StrictMath.pow(a.real(), b.real()))));
    TABLE.put("ATAN2", numerics((a, b) -> Maths.real(StrictMath.atan2(a.real(), b.real()))));
    TABLE.put("IDIV", numerics(Maths::quotient));
    TABLE.put("MOD", numerics(Maths::remainder));
  }

  private static void dates() {
    xpath("YEAR", FN.YEAR_FROM_DATETIME, field(Moment::hasYear, LocalDateTime::getYear));
    xpath("MONTH", FN.MONTH_FROM_DATETIME, field(Moment::hasMonth, LocalDateTime::getMonthValue));
    xpath("DAY", FN.DAY_FROM_DATETIME, field(Moment::hasDay, LocalDateTime::getDayOfMonth));
    xpath("HOURS", FN.HOURS_FROM_DATETIME, field(Moment::hasTime, LocalDateTime::getHour));
    xpath("MINUTES", FN.MINUTES_FROM_DATETIME, field(Moment::hasTime, LocalDateTime::getMinute));
    xpath("SECONDS", FN.SECONDS_FROM_DATETIME, dated(FunctionTable::seconds));
    xpath(
        "TIMEZONE",
        FN.TIMEZONE_FROM_DATETIME,
        dated(
            m ->
                m.zone == Moment.NO_ZONE
                    ? null
                    : Span.ofSeconds(BigDecimal.valueOf(m.zone * 60L))));
    TABLE.put("TZ", dated(FunctionTable::zone));
  }

  private static <R> Operand<R> or(List<Operand<R>> operands) {
    return Logic.junction(Logic.TRUE, operands);
  }

  private static <R> Operand<R> and(List<Operand<R>> operands) {
    return Logic.junction(Logic.FALSE, operands);
  }

  private static <R> Operand<R> not(List<Operand<R>> operands) {
    return Logic.not(operands.get(0));
  }

  private static <R> Operand<R> notIn(List<Operand<R>> operands, Surroundings surroundings) {
    return Logic.not(new Membership<>(operands, surroundings));
  }

  private static <R> Operand<R> plus(List<Operand<R>> operands) {
    return operands.size() == 1
        ? Definition.call(Numeral::of, operands.get(0))
        : Definition.call(
            (a, b) -> Maths.apply(MathOp.PLUS, a, b), operands.get(0), operands.get(1));
  }

  private static <R> Operand<R> minus(List<Operand<R>> operands) {
    return operands.size() == 1
        ? Definition.call(numeric(Maths::negate), operands.get(0))
        : Definition.call(
            (a, b) -> Maths.apply(MathOp.MINUS, a, b), operands.get(0), operands.get(1));
  }

  private static <R> Operand<R> iri(List<Operand<R>> operands, Surroundings surroundings) {
    return Definition.call(v -> TermConstructors.iri(v, surroundings.base()), operands.get(0));
  }

  private static @Nullable Value seconds(Moment moment) {
    BigDecimal fraction = moment.fraction();
    if (fraction.scale() > 0) {
      fraction = fraction.setScale(Math.max(1, fraction.stripTrailingZeros().scale()));
    }
    return Moment.hasTime(moment.shape)
        ? Numeral.exact(
            Numeral.DECIMAL, fraction.add(BigDecimal.valueOf(moment.local().getSecond())))
        : null;
  }

  private static Value zone(Moment moment) {
    String label = moment.getLabel().trim();
    return Strings.simple(label.substring(label.length() - Moment.zoneLength(label)));
  }

  private static void xpath(String name, IRI iri, Definition definition) {
    TABLE.put(name, definition);
    TABLE.put(iri.stringValue(), definition);
  }

  private static Definition text(Unary<Value> function) {
    return unary(v -> Strings.isText(v) ? function.apply(v) : null);
  }

  private static Definition texts(Binary<Value> function) {
    return binary((a, b) -> Strings.areCompatible(a, b) ? function.apply(a, b) : null);
  }

  private static Unary<Value> numeric(Unary<Numeral> function) {
    return value -> {
      Numeral number = Numeral.of(value);
      return number == null ? null : function.apply(number);
    };
  }

  private static Definition numerics(Binary<Numeral> function) {
    return binary(
        (left, right) -> {
          Numeral a = Numeral.of(left);
          Numeral b = Numeral.of(right);
          return a == null || b == null ? null : function.apply(a, b);
        });
  }

  private static Definition dated(Unary<Moment> function) {
    return unary(v -> Literals.parsed(v) instanceof Moment moment ? function.apply(moment) : null);
  }

  private static Definition field(
      Predicate<CoreDatatype.XSD> present, ToIntFunction<LocalDateTime> field) {
    return dated(m -> present.test(m.shape) ? Numeral.integer(field.applyAsInt(m.local())) : null);
  }
}
