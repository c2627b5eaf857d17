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
import io.dredge.translator.emit.GeneratedRules;
import io.dredge.translator.program.Fact;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Schema;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/**
 * The {@code dt} rules. The strict ruleset applies them to every literal. The others apply them
 * only where the result can matter: see {@link LiteralTypes}.
 */
record DatatypeRules(Schema schema, GeneratedRules program, boolean strict, boolean findsClashes) {
  /** Holds of two different literals that have the same value. */
  static Atom respelling(Term first, Term second) {
    return helper("respelling", first, second);
  }

  void add() {
    Atom same = edge(X, OWL.SAMEAS, Y);
    Filter namesLiteral = filter(not(isLiteral(X)), isLiteral(Y));
    boolean named = strict || program.holds("named-literal", same, namesLiteral);
    Set<Value> concluded = new HashSet<>();
    program.rules().forEach(rule -> concluded.add(classOf(rule.head().get(0))));
    for (IRI datatype : DataValues.DATATYPES) {
      if (findsClashes && (named || concluded.contains(datatype))) {
        addNotType(datatype);
      }
    }
    if (!named) {
      return;
    }
    Atom literal = helper("literal", Y, Z);
    Bind value = new Bind(ValueFunctions.VALUE.call(Y), Z);
    if (strict) {
      Atom any = Atom.triple(X, new Variable("p"), Y);
      always("dt-eq", literal, any, filter(isLiteral(Y)), value);
      always("dt-diff", helper("named", Y), same, namesLiteral);
      always(
          "dt-diff",
          edge(X, OWL.DIFFERENTFROM, Y),
          helper("named", X),
          helper("named", Y),
          filter(DIFFER.call(X, Y)));
    } else {
      always("dt-eq", literal, same, namesLiteral, value);
    }
    always("dt-eq", respelling(X, Y), helper("literal", X, Z), literal, filter(distinct(X, Y)));
    always("dt-eq", same, respelling(X, Y));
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
        same,
        edge(X, OWL.SAMEAS, Z),
        filter(not(isLiteral(X)), isLiteral(Y), isLiteral(Z)),
        filter(BEFORE.call(Y, Z), DIFFER.call(Y, Z)));
  }

  /** Where a range is the cause, the clash names the triple that holds the literal. */
  private void addNotType(IRI datatype) {
    Constant name = constant(datatype);
    Atom wrong = helper("outside", name, Y);
    Atom inRange = helper("outsideRange", name, Y);
    always(
        "dt-not-type",
        wrong,
        type(Y, datatype),
        filter(isLiteral(Y)),
        filter(ValueFunctions.OUTSIDE.call(Y, name)));
    for (Fact range : schema.asserted(RDFS.RANGE)) {
      if (range.object().equals(datatype)) {
        Atom clash = ClashKind.OUT_OF_RANGE.atom(name, constant(range.subject()), X, Y);
        program.add("dt-not-type", Axiom.of(range), clash, wrong, edge(X, range.subject(), Y));
        always("dt-not-type", inRange, ClashKind.OUT_OF_RANGE.atom(name, Z, X, Y));
      }
    }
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
