package io.dredge.translator.rl;

import static io.dredge.translator.emit.Atoms.X;
import static io.dredge.translator.emit.Atoms.Y;
import static io.dredge.translator.emit.Atoms.Z;
import static io.dredge.translator.emit.Atoms.constant;
import static io.dredge.translator.emit.Atoms.distinct;
import static io.dredge.translator.emit.Atoms.edge;
import static io.dredge.translator.emit.Atoms.filter;
import static io.dredge.translator.emit.Atoms.helper;
import static io.dredge.translator.emit.Atoms.isLiteral;
import static io.dredge.translator.emit.Atoms.not;
import static io.dredge.translator.emit.Atoms.predicateOf;
import static io.dredge.translator.emit.Atoms.type;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Variable;
import io.dredge.translator.datatype.ByValue;
import io.dredge.translator.emit.Digest;
import io.dredge.translator.emit.GeneratedRules;
import io.dredge.translator.program.Fact;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Listing;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Twins;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;

/** The {@code prp} rules that derive triples, apart from those of {@link HierarchyRules}. */
public record PropertyRules(Schema schema, GeneratedRules program, Twins twins) {
  private static final String KEY = "key_";

  /** Whether a rule with this head derives an equality, or the values that a key compares. */
  public static boolean leadsToEquality(Atom head) {
    return OWL.SAMEAS.equals(predicateOf(head))
        || head.relation().name().startsWith(helper(KEY).relation().name());
  }

  void declare() {
    schema.each(OWL.INVERSEOF, this::addInverse);
    schema.eachTyped(
        OWL.SYMMETRICPROPERTY,
        fact ->
            program.add(
                "prp-symp",
                Axiom.of(fact),
                edge(Y, fact.subject(), X),
                edge(X, fact.subject(), Y)));
    schema.eachTyped(
        OWL.TRANSITIVEPROPERTY,
        fact -> SchemaRules.addTransitivity(program, "prp-trp", Axiom.of(fact), fact.subject()));
    schema.eachList(OWL.PROPERTYCHAINAXIOM, this::addChain);
    schema.eachTyped(OWL.FUNCTIONALPROPERTY, this::addFunctional);
    schema.eachTyped(OWL.INVERSEFUNCTIONALPROPERTY, this::addInverseFunctional);
    schema.eachList(OWL.HASKEY, this::addKey);
  }

  private void addInverse(Fact fact) {
    Value one = fact.subject();
    Value other = fact.object();
    program.add("prp-inv1", Axiom.of(fact), edge(Y, other, X), edge(X, one, Y));
    program.add("prp-inv2", Axiom.of(fact), edge(Y, one, X), edge(X, other, Y));
  }

  private void addChain(Listing chain) {
    List<Atom> steps = new ArrayList<>();
    Variable from = X;
    for (Value property : chain.members()) {
      boolean last = steps.size() == chain.cells().size() - 1;
      Variable to = last ? Z : new Variable("y" + (steps.size() + 1));
      steps.add(edge(from, property, to));
      from = to;
    }
    if (!steps.isEmpty()) {
      program.add("prp-spo2", chain.axiom(), edge(X, chain.owner(), Z), steps);
    }
  }

  private void addFunctional(Fact fact) {
    Value property = fact.subject();
    EqualityRules.equateValues(
        program,
        "prp-fp",
        Axiom.of(fact),
        List.of(edge(X, property, Y), edge(X, property, Z)),
        ClashKind.FUNCTIONAL.atom(constant(property), X, Y, Z));
  }

  private void addInverseFunctional(Fact fact) {
    Value property = fact.subject();
    Atom same = edge(X, OWL.SAMEAS, Y);
    program.add(
        "prp-ifp",
        Axiom.of(fact),
        same,
        edge(X, property, Z),
        edge(Y, property, Z),
        filter(distinct(X, Y), not(isLiteral(Z))));
    program.add(
        "prp-ifp",
        Axiom.of(fact),
        same,
        ByValue.edge(program, X, property, new Variable("v"), Z),
        ByValue.edge(program, Y, property, new Variable("w"), Z),
        filter(distinct(X, Y)));
  }

  private void addKey(Listing key) {
    Value type = twins.representative(key.owner());
    Atom member = type(X, type);
    List<Condition> body = new ArrayList<>();
    for (Fact cell : key.cells()) {
      Value property = cell.object();
      String name = KEY + Digest.of(type, property);
      program.add(
          "prp-key",
          Axiom.NONE,
          helper(name, X, Z),
          member,
          edge(X, property, Z),
          filter(not(isLiteral(Z))));
      program.add(
          "prp-key",
          Axiom.NONE,
          helper(name, X, Z),
          member,
          ByValue.edge(program, X, property, Y, Z));
      Variable value = new Variable("z" + (body.size() / 2 + 1));
      body.add(helper(name, X, value));
      body.add(helper(name, Y, value));
    }
    if (!body.isEmpty()) {
      body.add(filter(distinct(X, Y)));
      program.add("prp-key", key.axiom(), edge(X, OWL.SAMEAS, Y), body);
    }
  }
}
