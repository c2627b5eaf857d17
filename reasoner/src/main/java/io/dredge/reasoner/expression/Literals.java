package io.dredge.reasoner.expression;

import static java.util.Objects.requireNonNullElse;

import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.jspecify.annotations.Nullable;

/** Literals that carry their values, and what a planner needs to know about {@code =}. */
public final class Literals {
  static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  private Literals() {}

  /**
   * An equal term, with its number, date, duration or boolean parsed if it has one. Functions take
   * any term, and are faster on these.
   */
  public static Value parsed(Value value) {
    if (value instanceof ParsedLiteral) {
      return value;
    }
    CoreDatatype.XSD type = type(value);
    if (type == null || type == CoreDatatype.XSD.STRING) {
      return value;
    }
    return requireNonNullElse(parse(value.stringValue(), type), value);
  }

  /** Null if the label is malformed, or the type is none that has operators. */
  static @Nullable Value parse(String label, CoreDatatype.XSD type) {
    if (type.isNumericDatatype()) {
      return Numeral.parse(label, type);
    } else if (type.isCalendarDatatype()) {
      return Moment.parse(label, type);
    } else if (type.isDurationDatatype()) {
      return Span.parse(label, type);
    }
    return type == CoreDatatype.XSD.BOOLEAN && (label.equals("true") || label.equals("false"))
        ? Logic.of(label.equals("true"))
        : null;
  }

  /** An xsd:integer. */
  public static Literal integer(long value) {
    return Numeral.integer(value);
  }

  /** The same for any two terms between which {@code =} holds. */
  public static int valueHash(Value value) {
    if (parsed(value) instanceof ParsedLiteral literal) {
      return literal.valueHash();
    }
    return requireNonNullElse(Logic.booleanValue(value), value).hashCode();
  }

  /** Whether {@code =} holds between this term and itself, and with no other. */
  public static boolean equalsOnlyItself(Value value) {
    return !(parsed(value) instanceof ParsedLiteral) && Logic.booleanValue(value) == null;
  }

  /** Null for all but a literal of one of XML Schema's types. */
  static CoreDatatype.@Nullable XSD type(@Nullable Value value) {
    // A call is cheaper than a test for an interface that fails.
    return value != null
            && value.isLiteral()
            && ((Literal) value).getCoreDatatype() instanceof CoreDatatype.XSD type
        ? type
        : null;
  }

  static int endOfDigits(String text, int start) {
    int end = start;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end;
  }
}
