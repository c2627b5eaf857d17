package io.dredge.translator.swrl;

import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.Variable;
import io.dredge.translator.program.Fact;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Listing;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Terms;
import io.dredge.translator.swrl.SwrlAtom.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/** Reads the atoms of one SWRL rule from asserted triples. */
final class SwrlReader {
  private static final Map<String, Kind> KINDS =
      Map.of(
          Swrl.NAMESPACE + "ClassAtom", Kind.CLASS,
          Swrl.NAMESPACE + "DataRangeAtom", Kind.DATA_RANGE,
          Swrl.NAMESPACE + "IndividualPropertyAtom", Kind.OBJECT_PROPERTY,
          Swrl.NAMESPACE + "DatavaluedPropertyAtom", Kind.DATA_PROPERTY,
          Swrl.NAMESPACE + "SameIndividualAtom", Kind.SAME,
          Swrl.NAMESPACE + "DifferentIndividualsAtom", Kind.DIFFERENT,
          Swrl.NAMESPACE + "BuiltinAtom", Kind.BUILT_IN);
  private static final String MALFORMED = "it is malformed";

  private final Schema schema;
  private final Value rule;

  private final Set<List<Value>> read = new LinkedHashSet<>();
  private final Map<Value, Variable> variables = new HashMap<>();

  SwrlReader(Schema schema, Fact rule) {
    this.schema = schema;
    this.rule = rule.subject();
    read.add(rule.terms());
  }

  /** The atoms of the rule's body or head. */
  List<SwrlAtom> atoms(IRI part) throws UnusableRuleException {
    List<SwrlAtom> atoms = new ArrayList<>();
    for (Value node : list(rule, part)) {
      atoms.add(atom(node));
    }
    return atoms;
  }

  /** All triples read so far. */
  Axiom axiom() {
    return new Axiom(List.copyOf(read), List.of());
  }

  private SwrlAtom atom(Value node) throws UnusableRuleException {
    List<Fact> types = asserted(node, RDF.TYPE);
    Kind kind =
        types.stream()
            .map(type -> KINDS.get(type.object().stringValue()))
            .filter(Objects::nonNull)
            .findFirst()
            .orElseThrow(
                () ->
                    new UnusableRuleException(
                        "it has an unsupported atom",
                        Terms.show(types.isEmpty() ? node : types.get(0).object())));
    return switch (kind) {
      case CLASS -> atom(kind, one(node, Swrl.CLASS_PREDICATE).object(), node, Swrl.ARGUMENT1);
      case DATA_RANGE -> atom(kind, one(node, Swrl.DATA_RANGE).object(), node, Swrl.ARGUMENT1);
      case OBJECT_PROPERTY, DATA_PROPERTY ->
          atom(
              kind,
              one(node, Swrl.PROPERTY_PREDICATE).object(),
              node,
              Swrl.ARGUMENT1,
              Swrl.ARGUMENT2);
      case SAME -> atom(kind, OWL.SAMEAS, node, Swrl.ARGUMENT1, Swrl.ARGUMENT2);
      case DIFFERENT -> atom(kind, OWL.DIFFERENTFROM, node, Swrl.ARGUMENT1, Swrl.ARGUMENT2);
      case BUILT_IN ->
          new SwrlAtom(
              kind,
              one(node, Swrl.BUILTIN).object(),
              list(node, Swrl.ARGUMENTS).stream().map(this::term).toList());
    };
  }

  private SwrlAtom atom(Kind kind, Value predicate, Value node, IRI... places)
      throws UnusableRuleException {
    List<Term> arguments = new ArrayList<>();
    for (IRI place : places) {
      arguments.add(term(one(node, place).object()));
    }
    return new SwrlAtom(kind, predicate, arguments);
  }

  private Term term(Value value) {
    if (!value.isResource()
        || schema.match(value, RDF.TYPE, Swrl.VARIABLE).stream().noneMatch(Fact::asserted)) {
      return new Constant(value);
    }
    read.add(List.of(value, RDF.TYPE, Swrl.VARIABLE));
    return variables.computeIfAbsent(value, this::variable);
  }

  /** Names have no underscore, which leaves those that have one to the translation. */
  private Variable variable(Value value) {
    String stem = value instanceof IRI iri ? iri.getLocalName().replaceAll("[^A-Za-z0-9]", "") : "";
    Variable variable = new Variable(stem.isEmpty() ? "v" : stem);
    while (variables.containsValue(variable)) {
      variable = new Variable(variable.name() + variables.size());
    }
    return variable;
  }

  private List<Value> list(Value node, IRI predicate) throws UnusableRuleException {
    for (Listing list : schema.list(one(node, predicate))) {
      if (list.axiom().isAsserted()) {
        read.addAll(list.axiom().cited());
        return list.members();
      }
    }
    throw new UnusableRuleException(
        MALFORMED, "the list of swrl:" + predicate.getLocalName() + " is broken");
  }

  private Fact one(Value node, IRI predicate) throws UnusableRuleException {
    List<Fact> facts = asserted(node, predicate);
    if (facts.size() != 1) {
      throw new UnusableRuleException(
          MALFORMED,
          (facts.isEmpty() ? "no" : "more than one") + " swrl:" + predicate.getLocalName());
    }
    return facts.get(0);
  }

  private List<Fact> asserted(Value node, IRI predicate) {
    List<Fact> facts = schema.match(node, predicate, null).stream().filter(Fact::asserted).toList();
    facts.forEach(fact -> read.add(fact.terms()));
    return facts;
  }
}
