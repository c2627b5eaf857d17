package io.dredge.translator.datatype;

import io.dredge.translator.schema.Terms;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;

/** The functions by which rules compare literals by value. */
public final class ValueFunctions {
  public static final RuleFunction VALUE = new Key();
  public static final RuleFunction DIFFER = new Differ();
  public static final RuleFunction IN = new In();
  public static final RuleFunction OUTSIDE = new Outside();
  public static final RuleFunction BEFORE = new Before();

  private ValueFunctions() {}

  /** See {@link DataValues#key}. */
  public static final class Key extends RuleFunction {
    public Key() {
      super("value", 1);
    }

    @Override
    protected Value apply(ValueFactory factory, Value... arguments) {
      return DataValues.key(arguments[0]);
    }
  }

  /** See {@link DataValues#differ}. */
  public static final class Differ extends RuleFunction {
    public Differ() {
      super("differ", 2);
    }

    @Override
    protected Value apply(ValueFactory factory, Value... arguments) {
      return factory.createLiteral(DataValues.differ(arguments[0], arguments[1]));
    }
  }

  /** See {@link DataValues#isIn}. */
  public static final class In extends RuleFunction {
    public In() {
      super("inDatatype", 2);
    }

    @Override
    protected Value apply(ValueFactory factory, Value... arguments) {
      return factory.createLiteral(DataValues.isIn(arguments[0], arguments[1]));
    }
  }

  /** See {@link DataValues#isOutside}. */
  public static final class Outside extends RuleFunction {
    public Outside() {
      super("outsideDatatype", 2);
    }

    @Override
    protected Value apply(ValueFactory factory, Value... arguments) {
      return factory.createLiteral(DataValues.isOutside(arguments[0], arguments[1]));
    }
  }

  /** Orders any two terms, so that a symmetric clash is reported once. */
  public static final class Before extends RuleFunction {
    public Before() {
      super("before", 2);
    }

    @Override
    protected Value apply(ValueFactory factory, Value... arguments) {
      return factory.createLiteral(Terms.ORDER.compare(arguments[0], arguments[1]) < 0);
    }
  }
}
