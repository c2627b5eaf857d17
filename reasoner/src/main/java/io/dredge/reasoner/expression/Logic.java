package io.dredge.reasoner.expression;

import java.util.List;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.impl.BooleanLiteral;
import org.jspecify.annotations.Nullable;

/** SPARQL's three-valued logic, and the other forms that can outlive an error in an operand. */
public final class Logic {
  public static final Value TRUE = BooleanLiteral.TRUE;
  public static final Value FALSE = BooleanLiteral.FALSE;

  private Logic() {}

  /** The very object TRUE or FALSE. */
  public static Value of(boolean truth) {
    return truth ? TRUE : FALSE;
  }

  /** The effective boolean value: the very object TRUE or FALSE, or null. */
  public static @Nullable Value truth(@Nullable Value value) {
    if (value == null || value == TRUE || value == FALSE) {
      return value;
    } else if (Strings.isText(value)) {
      return of(!value.stringValue().isEmpty());
    }
    CoreDatatype.XSD type = Literals.type(value);
    if (type == CoreDatatype.XSD.BOOLEAN) {
      return of(booleanValue(value) == TRUE);
    } else if (type == null || !type.isNumericDatatype()) {
      return null;
    }
    Numeral number = Numeral.of(value);
    return of(number != null && number.signum() != 0);
  }

  /** TRUE or FALSE for a well-formed xsd:boolean, and null for anything else. */
  static @Nullable Value booleanValue(Value value) {
    if (Literals.type(value) != CoreDatatype.XSD.BOOLEAN) {
      return null;
    }
    return switch (value.stringValue().trim()) {
      case "true", "1" -> TRUE;
      case "false", "0" -> FALSE;
      default -> null;
    };
  }

  static <R> Operand<R> not(Operand<R> operand) {
    return row -> {
      Value truth = truth(operand.apply(row));
      return truth == null ? null : of(truth == FALSE);
    };
  }

  /** A disjunction if TRUE decides, and a conjunction if FALSE does. */
  static <R> Operand<R> junction(Value deciding, List<Operand<R>> operands) {
    return row -> {
      boolean failed = false;
      for (int i = 0; i < operands.size(); i++) {
        Value truth = truth(operands.get(i).apply(row));
        if (truth == deciding) {
          return deciding;
        }
        failed |= truth == null;
      }
      return failed ? null : of(deciding == FALSE);
    };
  }

  static <R> Operand<R> choice(List<Operand<R>> operands) {
    return row -> {
      Value truth = truth(operands.get(0).apply(row));
      return truth == null ? null : operands.get(truth == TRUE ? 1 : 2).apply(row);
    };
  }

  static <R> Operand<R> coalesce(List<Operand<R>> operands) {
    return row -> {
      for (int i = 0; i < operands.size(); i++) {
        Value value = operands.get(i).apply(row);
        if (value != null) {
          return value;
        }
      }
      return null;
    };
  }
}
