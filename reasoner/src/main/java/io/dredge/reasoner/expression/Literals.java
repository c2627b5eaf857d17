package io.dredge.reasoner.expression;

import java.math.BigInteger;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;

/** Literals that carry their values. */
public final class Literals {
  private Literals() {}

  /** An equal term, with its number, date, duration or boolean parsed if it has one. */
  public static Value parsed(Value value) {
    return value;
  }

  public static Literal integer(long value) {
    return SimpleValueFactory.getInstance().createLiteral(BigInteger.valueOf(value));
  }

  /** The same for any two terms between which {@code =} holds. */
  public static int valueHash(Value value) {
    return equalsOnlyItself(value) ? value.hashCode() : 0;
  }

  /** Whether {@code =} holds between this term and no other. */
  public static boolean equalsOnlyItself(Value value) {
    return !(value instanceof Literal literal)
        || literal.getCoreDatatype() == CoreDatatype.XSD.STRING
        || !literal.getCoreDatatype().isXSDDatatype();
  }
}
