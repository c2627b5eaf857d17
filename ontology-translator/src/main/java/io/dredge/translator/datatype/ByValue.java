package io.dredge.translator.datatype;

import static io.dredge.translator.emit.Atoms.X;
import static io.dredge.translator.emit.Atoms.Y;
import static io.dredge.translator.emit.Atoms.Z;
import static io.dredge.translator.emit.Atoms.constant;
import static io.dredge.translator.emit.Atoms.filter;
import static io.dredge.translator.emit.Atoms.helper;
import static io.dredge.translator.emit.Atoms.isLiteral;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Bind;
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.Variable;
import io.dredge.translator.emit.Atoms;
import io.dredge.translator.emit.Digest;
import io.dredge.translator.emit.GeneratedRules;
import io.dredge.translator.schema.Axiom;
import org.eclipse.rdf4j.model.Value;

/** Joins on the values of a property's literals. */
public final class ByValue {
  private ByValue() {}

  /**
   * An atom that holds when the subject has the literal for the property, and the key stands for
   * the literal's value. Adds the rule behind it. A relation for each property keeps strata apart,
   * and lets a join look a value up where a filter would scan.
   */
  public static Atom edge(
      GeneratedRules program, Term subject, Value property, Term literal, Term key) {
    String name = "value_" + Digest.of(property);
    program.add(
        "dt-eq",
        Axiom.NONE,
        helper(name, X, Y, Z),
        Atoms.edge(X, property, Y),
        filter(isLiteral(Y)),
        new Bind(ValueFunctions.VALUE.call(Y), Z));
    return helper(name, subject, literal, key);
  }

  /** An atom that holds when the subject has this value for the property, however it is spelled. */
  public static Atom has(
      GeneratedRules program, Term subject, Value property, Value value, Variable spare) {
    return value.isLiteral()
        ? edge(program, subject, property, spare, constant(DataValues.key(value)))
        : Atoms.edge(subject, property, constant(value));
  }
}
