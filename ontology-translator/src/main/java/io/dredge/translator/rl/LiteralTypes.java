package io.dredge.translator.rl;

import static io.dredge.translator.emit.Atoms.X;
import static io.dredge.translator.emit.Atoms.Y;
import static io.dredge.translator.emit.Atoms.Z;
import static io.dredge.translator.emit.Atoms.atomsOf;
import static io.dredge.translator.emit.Atoms.classOf;
import static io.dredge.translator.emit.Atoms.constant;
import static io.dredge.translator.emit.Atoms.edge;
import static io.dredge.translator.emit.Atoms.filter;
import static io.dredge.translator.emit.Atoms.helper;
import static io.dredge.translator.emit.Atoms.isLiteral;
import static io.dredge.translator.emit.Atoms.predicateOf;
import static io.dredge.translator.emit.Atoms.type;
import static java.util.Objects.requireNonNull;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Bind;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.rule.Term;
import io.dredge.translator.datatype.DataValues;
import io.dredge.translator.datatype.ValueFunctions;
import io.dredge.translator.emit.GeneratedRules;
import io.dredge.translator.program.Fact;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Listing;
import io.dredge.translator.schema.Schema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;

/**
 * Applies dt-type2 on demand. Typing every literal would cost several facts for each. So where a
 * rule tests a variable for a class that literals can reach, only the values that its other atoms
 * give that variable are typed. Enumerations of literals are matched by value in the same way.
 */
final class LiteralTypes {
  private final GeneratedRules program;

  /** The classes that hold literals by their value, each with the test for {@code ?y}. */
  private final Map<Value, List<Condition>> sources = new LinkedHashMap<>();

  private LiteralTypes(GeneratedRules program) {
    this.program = program;
  }

  static void add(Schema schema, GeneratedRules program) {
    LiteralTypes types = new LiteralTypes(program);
    for (IRI datatype : DataValues.DATATYPES) {
      types.sources.put(datatype, List.of(filter(ValueFunctions.IN.call(Y, constant(datatype)))));
    }
    for (Listing list : schema.lists(OWL.ONEOF)) {
      Constant owner = constant(list.owner());
      for (Fact cell : list.cells()) {
        if (cell.object().isLiteral()) {
          program.add(
              "cls-oo",
              list.axiomFor(cell),
              helper("listed", owner, constant(DataValues.key(cell.object()))));
          types.sources.putIfAbsent(
              list.owner(),
              List.of(new Bind(ValueFunctions.VALUE.call(Y), Z), helper("listed", owner, Z)));
        }
      }
    }
    types.add(program.rules());
  }

  private void add(List<Rule> rules) {
    Map<Value, Set<Value>> fedBy = fedBy(rules);
    if (fedBy.isEmpty()) {
      return;
    }
    for (Rule rule : rules) {
      List<Atom> atoms = atomsOf(rule.body());
      for (Atom test : atoms) {
        for (Value source : fedBy.getOrDefault(classOf(test), Set.of())) {
          for (Atom other : atoms) {
            if (!other.equals(test)) {
              addDemand(source, other, test.terms().get(0), program.conditionOf(rule));
            }
          }
        }
      }
    }
  }

  private void addDemand(Value source, Atom binder, Term tested, Axiom condition) {
    Value predicate = predicateOf(binder);
    Value type = classOf(binder);
    Atom candidates;
    if (type != null && binder.terms().get(0).equals(tested)) {
      candidates = type(Y, type);
    } else if (predicate != null && type == null && binder.terms().get(2).equals(tested)) {
      candidates = edge(X, predicate, Y);
    } else {
      return;
    }
    List<Condition> body = new ArrayList<>(List.of(candidates, filter(isLiteral(Y))));
    body.addAll(requireNonNull(sources.get(source)));
    program.add("dt-type2", condition, type(Y, source), body);
  }

  /**
   * For each class that some rule reads, the sources from which rules can carry a literal to it.
   */
  private Map<Value, Set<Value>> fedBy(List<Rule> rules) {
    Set<Value> read = new HashSet<>();
    rules.forEach(rule -> atomsOf(rule.body()).forEach(atom -> read.add(classOf(atom))));
    Map<Value, Set<Value>> fedBy = new HashMap<>();
    if (sources.keySet().stream().noneMatch(read::contains)) {
      return fedBy;
    }
    Hierarchy flow = new Hierarchy();
    for (Rule rule : rules) {
      Atom head = rule.head().get(0);
      Value to = classOf(head);
      for (Atom atom : atomsOf(rule.body())) {
        Value from = classOf(atom);
        if (to != null && from != null && atom.terms().get(0).equals(head.terms().get(0))) {
          flow.add(new Hierarchy.Edge(from, to, "", Axiom.NONE));
        }
      }
    }
    for (Value source : sources.keySet()) {
      flow.upFrom(source)
          .forEach(type -> fedBy.computeIfAbsent(type, key -> new LinkedHashSet<>()).add(source));
    }
    return fedBy;
  }
}
