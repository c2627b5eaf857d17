package io.dredge.reasoner.expression;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype.XSD;
import org.jspecify.annotations.Nullable;

/** The functions that are named after XML Schema's types. A string keeps its spelling. */
final class Casts {
  /** No double needs so many places, though its label may claim them. */
  private static final int MOST_PLACES = 1100;

  private Casts() {}

  static boolean isTarget(XSD type) {
    return type == XSD.STRING
        || type == XSD.BOOLEAN
        || type.isNumericDatatype()
        || type.isDurationDatatype()
        || (type.isCalendarDatatype() && type != XSD.DATETIMESTAMP);
  }

  static @Nullable Value cast(XSD target, Value term) {
    if (target == XSD.STRING) {
      return string(Literals.parsed(term));
    } else if (Strings.isText(term)) {
      return fromText(target, term.stringValue().trim());
    }
    Value value = Literals.parsed(term);
    Value truth = Logic.booleanValue(value);
    if (Literals.type(value) == target) {
      return value instanceof ParsedLiteral || truth != null ? value : null;
    } else if (value instanceof Numeral number) {
      return fromNumber(target, number);
    } else if (value instanceof Moment moment) {
      return fromMoment(target, moment);
    } else if (value instanceof Span span) {
      return target.isDurationDatatype() ? span.as(target) : null;
    } else if (truth == null) {
      return null;
    }
    int bit = truth == Logic.TRUE ? 1 : 0;
    return target == XSD.DECIMAL
        ? Numeral.exact(Numeral.DECIMAL, bit * 10L, 1)
        : fromNumber(target, Numeral.integer(bit));
  }

  private static @Nullable Value fromText(XSD target, String text) {
    if (target == XSD.BOOLEAN) {
      Value literal = Literals.VALUES.createLiteral(text, target);
      return Logic.booleanValue(literal) == null ? null : literal;
    }
    Value value = Literals.parse(text, target);
    if (value instanceof Moment moment && moment.shape != target) {
      return target == XSD.DATE ? fromMoment(target, moment) : null;
    } else if (value instanceof Span span && span.order(span.as(target)) != 0) {
      return null;
    }
    return value;
  }

  private static @Nullable Value fromNumber(XSD target, Numeral number) {
    if (target == XSD.BOOLEAN) {
      return Logic.of(number.signum() != 0);
    } else if (target.isFloatingPointDatatype()) {
      return Numeral.real(target == XSD.FLOAT ? Numeral.FLOAT : Numeral.DOUBLE, number.real());
    } else if (!target.isNumericDatatype() || !number.isFinite()) {
      return null;
    } else if (target == XSD.DECIMAL) {
      BigDecimal value = decimal(number);
      return Numeral.exact(Numeral.DECIMAL, value.setScale(Math.max(0, value.scale())));
    }
    return number.rank == Numeral.INTEGER
        ? Numeral.parse(number.getLabel().trim(), target)
        : Numeral.exact(Numeral.INTEGER, decimal(number).setScale(0, RoundingMode.DOWN)).as(target);
  }

  /** A finite number as it is written, so that the double 0.1 gives the decimal 0.1. */
  static BigDecimal decimal(Numeral number) {
    if (number.rank < Numeral.FLOAT) {
      return number.exact();
    }
    try {
      BigDecimal written = new BigDecimal(number.getLabel().trim());
      return Math.abs((long) written.scale()) > MOST_PLACES
          ? BigDecimal.valueOf(number.real())
          : written;
    } catch (NumberFormatException hugeExponent) {
      return BigDecimal.valueOf(number.real());
    }
  }

  private static @Nullable Value fromMoment(XSD target, Moment moment) {
    boolean allowed =
        moment.shape == XSD.DATETIME || (moment.shape == XSD.DATE && target != XSD.TIME);
    return allowed && target.isCalendarDatatype()
        ? Moment.at(target, moment.localSeconds(), moment.zone)
        : null;
  }

  private static @Nullable Value string(Value value) {
    if (value instanceof Numeral number) {
      return Strings.simple(canonical(number));
    } else if (value instanceof Moment moment && moment.shape == XSD.DATETIME) {
      return Strings.simple(moment.canonical());
    }
    return value.isIRI() || (value.isLiteral() && !Strings.isTagged(value))
        ? Strings.simple(requireNonNullElse(Logic.booleanValue(value), value).stringValue())
        : null;
  }

  /** Section 19.1.2.2 of XPath's Functions and Operators 3.1. */
  private static String canonical(Numeral number) {
    if (number.rank == Numeral.INTEGER || !number.isFinite()) {
      return number.spell();
    } else if (number.rank == Numeral.DECIMAL) {
      return number.exact().stripTrailingZeros().toPlainString();
    } else if (number.signum() == 0) {
      return 1 / number.real() < 0 ? "-0" : "0";
    }
    BigDecimal shortest = new BigDecimal(number.spell()).stripTrailingZeros();
    int exponent = shortest.precision() - shortest.scale() - 1;
    if (exponent >= -6 && exponent < 6) {
      return shortest.toPlainString();
    }
    BigDecimal mantissa = shortest.scaleByPowerOfTen(-exponent);
    return mantissa.setScale(Math.max(1, mantissa.scale())).toPlainString() + "E" + exponent;
  }
}
