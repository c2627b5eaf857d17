package io.dredge.translator.rl;

import io.dredge.store.control.Cancellation;
import io.dredge.translator.datatype.DataValues;
import io.dredge.translator.program.Fact;
import io.dredge.translator.schema.Problem;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Terms;
import io.dredge.translator.swrl.SwrlRules;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/**
 * Warns of the axioms that OWL 2 RL uses only in part or not at all, and names the rulesets that do
 * more. That depends on where a class expression stands: an existential, for one, can be recognised
 * but not concluded.
 */
final class Gaps {

  private static final String IN_PART = "OWL 2 RL uses only in part the axioms that ";
  private static final String IGNORED = "OWL 2 RL ignores ";

  private static final String BOTH = "The rulesets owl2-recursive and owl2-upper use such axioms";
  private static final String UPPER = "The ruleset owl2-upper uses such axioms";
  private static final String SOME = UPPER + ", and owl2-recursive some of them";
  private static final String NONE = "No ruleset uses such axioms in full";

  private static final Map<IRI, String> NOT_CONCLUDED =
      Map.of(OWL.SOMEVALUESFROM, UPPER, OWL.UNIONOF, BOTH, OWL.ONEOF, SOME);
  private static final Map<IRI, String> NOT_TESTED =
      Map.of(
          OWL.ALLVALUESFROM,
          UPPER,
          OWL.COMPLEMENTOF,
          BOTH,
          OWL.MAXCARDINALITY,
          UPPER,
          OWL.MAXQUALIFIEDCARDINALITY,
          UPPER);
  private static final Map<IRI, String> NEVER_USED =
      Map.of(
          OWL.MINCARDINALITY,
          SOME,
          OWL.MINQUALIFIEDCARDINALITY,
          SOME,
          OWL.CARDINALITY,
          SOME,
          OWL.QUALIFIEDCARDINALITY,
          SOME,
          OWL.HASSELF,
          BOTH,
          OWL.WITHRESTRICTIONS,
          BOTH,
          OWL.DATATYPECOMPLEMENTOF,
          BOTH,
          OWL.ONPROPERTIES,
          NONE);

  private static final List<IRI> AXIOMS =
      List.of(RDFS.SUBCLASSOF, OWL.EQUIVALENTCLASS, OWL.DISJOINTWITH, RDFS.DOMAIN, RDFS.RANGE);

  /**
   * A class expression in the axiom.
   *
   * @param concluded whether the axiom concludes membership in it, or else tests for it
   */
  private record Use(Value node, boolean concluded) {}

  private final Schema schema;

  /** The main triple of the one axiom that this looks into. */
  private final Fact axiom;

  private final Set<Use> seen = new HashSet<>();
  private final Deque<Use> open = new ArrayDeque<>();

  private Gaps(Schema schema, Fact axiom) {
    this.schema = schema;
    this.axiom = axiom;
  }

  static void declare(Schema schema) {
    schema.eachTyped(
        OWL.REFLEXIVEPROPERTY,
        fact ->
            schema
                .warnings()
                .add(problem(IGNORED + "owl:ReflexiveProperty", BOTH), Terms.show(fact.subject())));
    schema.eachAsserted(
        OWL.DISJOINTUNIONOF,
        fact ->
            schema
                .warnings()
                .add(problem(IGNORED + "owl:disjointUnionOf", BOTH), Terms.show(fact.subject())));
    for (IRI predicate : AXIOMS) {
      schema.eachAsserted(
          predicate,
          fact -> {
            if (fact.subject().isBNode() || fact.object().isBNode()) {
              new Gaps(schema, fact).visitAxiom();
            }
          });
    }
    schema.eachExpression(
        node ->
            Schema.DEFINING.stream()
                .flatMap(predicate -> schema.about(node, predicate).stream())
                .filter(Fact::asserted)
                .findFirst()
                .ifPresent(definition -> new Gaps(schema, definition).visitDefinition()));
  }

  private void visitAxiom() {
    push(axiom.subject(), false);
    push(axiom.object(), !axiom.predicate().equals(OWL.DISJOINTWITH));
    if (axiom.predicate().equals(OWL.EQUIVALENTCLASS)) {
      push(axiom.subject(), true);
      push(axiom.object(), false);
    }
    drain();
  }

  private void visitDefinition() {
    Value node = axiom.subject();
    if (!node.isBNode()) {
      inspect(new Use(node, true));
      inspect(new Use(node, false));
    } else if (schema.mentionOf(node).isEmpty()
        && AXIOMS.stream().allMatch(predicate -> schema.asserted(node, predicate, null).isEmpty())
        && schema.match(null, SwrlRules.DATA_RANGE, node).isEmpty()) {
      // What no axiom mentions is there for class assertions, which conclude it.
      push(node, true);
    }
    drain();
  }

  private void push(Value node, boolean concluded) {
    Use use = new Use(node, concluded);
    if (node.isBNode() && seen.add(use)) {
      open.add(use);
    }
  }

  private void drain() {
    while (!open.isEmpty()) {
      Cancellation.check();
      inspect(open.remove());
    }
  }

  private void inspect(Use use) {
    Value node = use.node();
    if (use.concluded()) {
      flag(node, NOT_CONCLUDED, IN_PART + "conclude an ");
    } else {
      flag(node, NOT_TESTED, IN_PART + "test for an ");
    }
    flag(node, NEVER_USED, IGNORED);
    boolean atMost = !schema.about(node, OWL.MAXQUALIFIEDCARDINALITY).isEmpty();
    if (atMost) {
      flag(node, Map.of(OWL.ONDATARANGE, BOTH + " where the maximum is 0"), IGNORED);
    }
    for (IRI predicate : List.of(OWL.MAXCARDINALITY, OWL.MAXQUALIFIEDCARDINALITY)) {
      for (Fact fact : schema.about(node, predicate)) {
        if (DataValues.cardinality(fact.object()).orElse(0) > 1) {
          schema.warn(problem(IGNORED + "a maximum cardinality above 1", UPPER), axiom);
        }
      }
    }
    descend(node, OWL.SOMEVALUESFROM, use.concluded());
    descend(node, OWL.ALLVALUESFROM, use.concluded());
    descend(node, OWL.COMPLEMENTOF, !use.concluded());
    descend(node, OWL.ONCLASS, use.concluded() != atMost);
    for (IRI operator : List.of(OWL.INTERSECTIONOF, OWL.UNIONOF)) {
      for (Fact link : schema.about(node, operator)) {
        schema
            .list(link)
            .forEach(list -> list.members().forEach(member -> push(member, use.concluded())));
      }
    }
  }

  private void descend(Value node, IRI predicate, boolean concluded) {
    schema.about(node, predicate).forEach(fact -> push(fact.object(), concluded));
  }

  private void flag(Value node, Map<IRI, String> advice, String start) {
    advice.forEach(
        (predicate, rulesets) -> {
          if (!schema.about(node, predicate).isEmpty()) {
            schema.warn(problem(start + Terms.show(predicate), rulesets), axiom);
          }
        });
  }

  private static Problem problem(String text, String rulesets) {
    return new Problem(text, rulesets, false);
  }
}
