package io.dredge.reasoner.expression;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.datatypes.XMLDatatypeUtil;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.algebra.MathExpr.MathOp;
import org.eclipse.rdf4j.query.algebra.evaluation.ValueExprEvaluationException;
import org.eclipse.rdf4j.query.algebra.evaluation.util.XMLDatatypeMathUtil;

/** Arithmetic on literals. StrictMath gives the same bits on every machine, compiled or not. */
final class Maths {
  static final Map<String, DoubleUnaryOperator> UNARY =
      Map.ofEntries(
          Map.entry("SQRT", StrictMath::sqrt),
          Map.entry("CBRT", StrictMath::cbrt),
          Map.entry("EXP", StrictMath::exp),
          Map.entry("EXP2", x -> StrictMath.pow(2, x)),
          Map.entry("EXP10", x -> StrictMath.pow(10, x)),
          Map.entry("LOG", StrictMath::log),
          Map.entry("LOG2", Maths::log2),
          Map.entry("LOG10", StrictMath::log10),
          Map.entry("SIN", StrictMath::sin),
          Map.entry("COS", StrictMath::cos),
          Map.entry("TAN", StrictMath::tan),
          Map.entry("ASIN", StrictMath::asin),
          Map.entry("ACOS", StrictMath::acos),
          Map.entry("ATAN", StrictMath::atan),
          Map.entry("SINH", StrictMath::sinh),
          Map.entry("COSH", StrictMath::cosh),
          Map.entry("TANH", StrictMath::tanh));

  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();
  private static final Literal MINUS_ONE = VALUES.createLiteral(BigInteger.valueOf(-1));

  private Maths() {}

  /** The datatype of a well-formed number, and an expression error for anything else. */
  static CoreDatatype.XSD type(Value value) {
    if (value instanceof Literal literal
        && literal.getCoreDatatype() instanceof CoreDatatype.XSD type
        && type.isNumericDatatype()
        && XMLDatatypeUtil.isValidValue(literal.getLabel(), type)) {
      return type;
    }
    throw new ValueExprEvaluationException("not a number");
  }

  static double real(Value value) {
    Literal literal = (Literal) value;
    return type(value) == CoreDatatype.XSD.FLOAT ? literal.floatValue() : literal.doubleValue();
  }

  static Literal real(double value) {
    return VALUES.createLiteral(value);
  }

  static Literal compute(Value left, Value right, MathOp operator) {
    if (left instanceof Literal a && right instanceof Literal b) {
      return XMLDatatypeMathUtil.compute(a, b, operator);
    }
    throw new ValueExprEvaluationException("not a literal");
  }

  static Value signed(Value value, MathOp sign) {
    type(value);
    return sign == MathOp.PLUS ? value : compute(MINUS_ONE, value, MathOp.MULTIPLY);
  }

  /** Division that rounds towards zero. */
  static Literal quotient(Value left, Value right) {
    return VALUES.createLiteral(exact(left).divideToIntegralValue(exact(right)).toBigInteger());
  }

  /** What {@link #quotient} leaves, with the sign of the dividend. */
  static Literal remainder(Value left, Value right) {
    return compute(left, compute(right, quotient(left, right), MathOp.MULTIPLY), MathOp.MINUS);
  }

  /** The exact value of a finite number. */
  static BigDecimal exact(Value value) {
    return type(value).isFloatingPointDatatype()
        ? new BigDecimal(real(value))
        : ((Literal) value).decimalValue();
  }

  /** Exact for powers of two, which a quotient of logarithms is not. */
  private static double log2(double x) {
    int exponent = Math.getExponent(x);
    return exponent + StrictMath.log(Math.scalb(x, -exponent)) / StrictMath.log(2);
  }
}
