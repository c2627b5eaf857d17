package io.dredge.translator.rl;

import static io.dredge.translator.datatype.ValueFunctions.BEFORE;
import static io.dredge.translator.datatype.ValueFunctions.DIFFER;
import static io.dredge.translator.emit.Atoms.X;
import static io.dredge.translator.emit.Atoms.Y;
import static io.dredge.translator.emit.Atoms.Z;
import static io.dredge.translator.emit.Atoms.classOf;
import static io.dredge.translator.emit.Atoms.constant;
import static io.dredge.translator.emit.Atoms.distinct;
import static io.dredge.translator.emit.Atoms.edge;
import static io.dredge.translator.emit.Atoms.filter;
import static io.dredge.translator.emit.Atoms.helper;
import static io.dredge.translator.emit.Atoms.isLiteral;
import static io.dredge.translator.emit.Atoms.not;
import static io.dredge.translator.emit.Atoms.type;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Bind;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Filter;
import io.dredge.reasoner.rule.Negation;
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.Variable;
import io.dredge.translator.datatype.DataValues;
import io.dredge.translator.datatype.ValueFunctions;
import io.dredge.translator.emit.GeneratedRule;
import io.dredge.translator.emit.GeneratedRules;
import io.dredge.translator.program.Fact;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.unit.Ledger;
import io.dredge.translator.unit.Units;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/**
 * The {@code dt} rules. The strict ruleset applies them to every literal. The others apply them
 * only where the result can matter: see {@link LiteralTypes}.
 */
final class DatatypeRules {

  private static final Atom SAME = edge(X, OWL.SAMEAS, Y);
  private static final Filter NAMES_LITERAL = filter(not(isLiteral(X)), isLiteral(Y));

  private final Schema schema;
  private final GeneratedRules program;
  private final boolean strict;
  private final boolean findsClashes;

  /** The datatypes that a literal can be concluded to be a member of. */
  private final Ledger<Value, Boolean> concluded;

  DatatypeRules(Schema schema, GeneratedRules program, boolean strict, boolean findsClashes) {
    this.schema = schema;
    this.program = program;
    this.strict = strict;
    this.findsClashes = findsClashes;
    concluded = schema.units().ledger();
  }

  /** Holds of two different literals that have the same value. */
  static Atom respelling(Term first, Term second) {
    return helper("respelling", first, second);
  }

  /** To see each rule that is made from an axiom. */
  void note(GeneratedRule rule) {
    Value type = classOf(rule.head());
    if (type != null && DataValues.DATATYPES.contains(type)) {
      concluded.enter(type, true);
    }
  }

  void declare() {
    Units units = schema.units();
    units.once(
        units.whether(() -> strict || program.holds("named-literal", SAME, NAMES_LITERAL)),
        this::addForNamedLiterals);
    if (findsClashes) {
      units.each(concluded.keys(), this::addNotType);
      Consumer<Value> general =
          units.shared(
              datatype ->
                  always(
                      "dt-not-type",
                      helper("outsideRange", constant(datatype), Y),
                      ClashKind.OUT_OF_RANGE.atom(constant(datatype), Z, X, Y)));
      schema.eachAsserted(
          RDFS.RANGE,
          range -> {
            if (DataValues.DATATYPES.contains(range.object())) {
              addOutOfRange(range);
              general.accept(range.object());
            }
          });
    }
  }

  private void addForNamedLiterals() {
    program.output().observeLiterals();
    DataValues.DATATYPES.forEach(datatype -> concluded.enter(datatype, true));
    Atom literal = helper("literal", Y, Z);
    Bind value = new Bind(ValueFunctions.VALUE.call(Y), Z);
    if (strict) {
      Atom any = Atom.triple(X, new Variable("p"), Y);
      always("dt-eq", literal, any, filter(isLiteral(Y)), value);
      always("dt-diff", helper("named", Y), SAME, NAMES_LITERAL);
      always(
          "dt-diff",
          edge(X, OWL.DIFFERENTFROM, Y),
          helper("named", X),
          helper("named", Y),
          filter(DIFFER.call(X, Y)));
    } else {
      always("dt-eq", literal, SAME, NAMES_LITERAL, value);
    }
    always("dt-eq", respelling(X, Y), helper("literal", X, Z), literal, filter(distinct(X, Y)));
    always("dt-eq", SAME, respelling(X, Y));
    for (IRI datatype : DataValues.DATATYPES) {
      always(
          "dt-type2",
          type(Y, datatype),
          literal,
          filter(ValueFunctions.IN.call(Y, constant(datatype))));
    }
    always(
        "eq-diff1",
        ClashKind.SAME_AS_TWO_VALUES.atom(X, Y, Z),
        SAME,
        edge(X, OWL.SAMEAS, Z),
        filter(not(isLiteral(X)), isLiteral(Y), isLiteral(Z)),
        filter(BEFORE.call(Y, Z), DIFFER.call(Y, Z)));
  }

  /** Where a range is the cause, the clash names the triple that holds the literal. */
  private void addOutOfRange(Fact range) {
    Constant name = constant(range.object());
    program.add(
        "dt-not-type",
        Axiom.of(range),
        ClashKind.OUT_OF_RANGE.atom(name, constant(range.subject()), X, Y),
        helper("outside", name, Y),
        edge(X, range.subject(), Y));
  }

  private void addNotType(Value datatype) {
    Constant name = constant(datatype);
    always(
        "dt-not-type",
        helper("outside", name, Y),
        type(Y, datatype),
        filter(isLiteral(Y)),
        filter(ValueFunctions.OUTSIDE.call(Y, name)));
    always(
        "dt-not-type",
        ClashKind.NOT_OF_DATATYPE.atom(X, Y),
        helper("outside", X, Y),
        new Negation(List.of(), List.of(helper("outsideRange", X, Y))));
  }

  private void always(String rule, Atom head, Condition... body) {
    program.add(rule, Axiom.NONE, head, body);
  }
}
