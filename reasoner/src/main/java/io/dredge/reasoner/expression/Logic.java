package io.dredge.reasoner.expression;

import java.util.List;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.BooleanLiteral;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.algebra.Compare.CompareOp;
import org.eclipse.rdf4j.query.algebra.evaluation.util.QueryEvaluationUtil;
import org.jspecify.annotations.Nullable;

/** SPARQL's three-valued logic, and the other forms that can outlive an error in an operand. */
public final class Logic {
  public static final Value TRUE = BooleanLiteral.TRUE;
  public static final Value FALSE = BooleanLiteral.FALSE;

  private Logic() {}

  public static Value of(boolean truth) {
    return truth ? TRUE : FALSE;
  }

  /** The effective boolean value: the very object TRUE or FALSE, or null. */
  public static @Nullable Value truth(@Nullable Value value) {
    if (value == null || value == TRUE || value == FALSE) {
      return value;
    }
    try {
      return of(QueryEvaluationUtil.getEffectiveBooleanValue(value));
    } catch (QueryEvaluationException e) {
      return null;
    }
  }

  static Operand<Value[]> not(Operand<Value[]> operand) {
    return inputs -> {
      Value truth = truth(operand.apply(inputs));
      return truth == null ? null : of(truth == FALSE);
    };
  }

  /** A disjunction if TRUE decides, and a conjunction if FALSE does. */
  static Operand<Value[]> junction(Value deciding, List<Operand<Value[]>> operands) {
    return inputs -> {
      boolean failed = false;
      for (Operand<Value[]> operand : operands) {
        Value truth = truth(operand.apply(inputs));
        if (truth == deciding) {
          return deciding;
        }
        failed |= truth == null;
      }
      return failed ? null : of(deciding == FALSE);
    };
  }

  static Operand<Value[]> in(List<Operand<Value[]>> operands) {
    Operand<Value[]> sought = operands.get(0);
    List<Operand<Value[]>> members = operands.subList(1, operands.size());
    return inputs -> {
      Value value = sought.apply(inputs);
      boolean failed = false;
      for (Operand<Value[]> member : members) {
        Value equal = compare(value, member.apply(inputs), CompareOp.EQ);
        if (equal == TRUE) {
          return TRUE;
        }
        failed |= equal == null;
      }
      return failed ? null : FALSE;
    };
  }

  static Operand<Value[]> choice(List<Operand<Value[]>> operands) {
    return inputs -> {
      Value truth = truth(operands.get(0).apply(inputs));
      return truth == null ? null : operands.get(truth == TRUE ? 1 : 2).apply(inputs);
    };
  }

  static Operand<Value[]> coalesce(List<Operand<Value[]>> operands) {
    return inputs -> {
      for (Operand<Value[]> operand : operands) {
        Value value = operand.apply(inputs);
        if (value != null) {
          return value;
        }
      }
      return null;
    };
  }

  /** SPARQL's comparison, and beyond it blank nodes and IRIs in the order of ORDER BY. */
  static @Nullable Value compare(@Nullable Value left, @Nullable Value right, CompareOp operator) {
    if (left == null || right == null) {
      return null;
    }
    if (left.isResource() && right.isResource()) {
      int order =
          left.isIRI() == right.isIRI()
              ? left.stringValue().compareTo(right.stringValue())
              : Boolean.compare(left.isIRI(), right.isIRI());
      return of(
          switch (operator) {
            case EQ -> order == 0;
            case NE -> order != 0;
            case LT -> order < 0;
            case LE -> order <= 0;
            case GT -> order > 0;
            case GE -> order >= 0;
          });
    }
    try {
      return of(QueryEvaluationUtil.compare(left, right, operator, false));
    } catch (RuntimeException e) {
      return null;
    }
  }
}
