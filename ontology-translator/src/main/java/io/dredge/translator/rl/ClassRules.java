package io.dredge.translator.rl;

import static io.dredge.translator.emit.Atoms.X;
import static io.dredge.translator.emit.Atoms.Y;
import static io.dredge.translator.emit.Atoms.Z;
import static io.dredge.translator.emit.Atoms.constant;
import static io.dredge.translator.emit.Atoms.edge;
import static io.dredge.translator.emit.Atoms.type;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.Variable;
import io.dredge.translator.datatype.ByValue;
import io.dredge.translator.datatype.DataValues;
import io.dredge.translator.emit.GeneratedRules;
import io.dredge.translator.program.Fact;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Restriction;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Twins;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.jspecify.annotations.Nullable;

/** The {@code cls} rules, apart from those that are edges of the class hierarchy. */
record ClassRules(Schema schema, GeneratedRules program, Twins twins) {
  void declare() {
    schema.eachList(
        OWL.INTERSECTIONOF,
        list -> {
          List<Atom> operands = list.members().stream().map(type -> member(X, type)).toList();
          if (!operands.isEmpty()) {
            program.add("cls-int1", list.axiom(), member(X, list.owner()), operands);
          }
        });
    schema.eachList(
        OWL.ONEOF,
        list -> {
          for (Fact cell : list.cells()) {
            program.add(
                "cls-oo", list.axiomFor(cell), member(constant(cell.object()), list.owner()));
          }
        });
    Restriction.each(schema, OWL.SOMEVALUESFROM, this::addSome);
    Restriction.each(schema, OWL.ALLVALUESFROM, this::addAll);
    Restriction.each(schema, OWL.HASVALUE, this::addValue);
    Restriction.each(schema, OWL.MAXCARDINALITY, most -> addAtMost(most, null));
    Restriction.each(
        schema,
        OWL.MAXQUALIFIEDCARDINALITY,
        most -> schema.about(most.node(), OWL.ONCLASS).forEach(on -> addAtMost(most, on)));
  }

  private void addAll(Restriction all) {
    program.add(
        "cls-avf",
        all.axiom(),
        member(Y, all.filler()),
        member(X, all.node()),
        edge(X, all.property(), Y));
  }

  private void addValue(Restriction has) {
    Atom member = member(X, has.node());
    program.add("cls-hv1", has.axiom(), edge(X, has.property(), constant(has.filler())), member);
    program.add(
        "cls-hv2", has.axiom(), member, ByValue.has(program, X, has.property(), has.filler(), Y));
  }

  private void addSome(Restriction some) {
    Atom member = member(X, some.node());
    Atom edge = edge(X, some.property(), Y);
    if (some.filler().equals(OWL.THING)) {
      program.add("cls-svf2", some.axiom(), member, edge);
    } else {
      program.add("cls-svf1", some.axiom(), member, edge, member(Y, some.filler()));
    }
  }

  private void addAtMost(Restriction most, @Nullable Fact onClass) {
    int limit = DataValues.cardinality(most.filler()).orElse(Integer.MAX_VALUE);
    if (limit > 1) {
      return;
    }
    Axiom axiom = onClass == null ? most.axiom() : most.axiom().and(Axiom.of(onClass));
    Value filler = onClass == null ? OWL.THING : twins.representative(onClass.object());
    List<Condition> body = new ArrayList<>(List.of(member(X, most.node())));
    for (Variable value : limit == 0 ? List.of(Y) : List.of(Y, Z)) {
      body.add(edge(X, most.property(), value));
      if (!filler.equals(OWL.THING)) {
        body.add(type(value, filler));
      }
    }
    ClashKind kind = ClashKind.atMost(limit, onClass != null, filler.equals(OWL.THING));
    List<Term> terms = new ArrayList<>();
    Stream.of(twins.representative(most.node()), most.property(), most.filler(), filler)
        .forEach(term -> terms.add(constant(term)));
    terms.addAll(limit == 0 ? List.of(X, Y) : List.of(X, Y, Z));
    Atom clash = kind.atom(terms.toArray(new Term[0]));
    if (limit == 0) {
      program.add(kind.rule(), axiom, clash, body);
    } else {
      EqualityRules.equateValues(program, kind.rule(), axiom, body, clash);
    }
  }

  private Atom member(Term individual, Value type) {
    return type(individual, twins.representative(type));
  }
}
