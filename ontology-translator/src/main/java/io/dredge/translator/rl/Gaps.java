package io.dredge.translator.rl;

import io.dredge.translator.datatype.DataValues;
import io.dredge.translator.program.Fact;
import io.dredge.translator.schema.Listing;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Terms;
import io.dredge.translator.swrl.SwrlRules;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/**
 * Warns of the axioms that OWL 2 RL uses only in part or not at all. That depends on where a class
 * expression stands: an existential, for one, can be recognised but not concluded.
 */
final class Gaps {
  private static final String IN_PART = "OWL 2 RL uses only in part the axioms that ";
  private static final String IGNORED = "OWL 2 RL ignores ";

  private static final List<IRI> NEVER_USED =
      List.of(
          OWL.MINCARDINALITY,
          OWL.MINQUALIFIEDCARDINALITY,
          OWL.CARDINALITY,
          OWL.QUALIFIEDCARDINALITY,
          OWL.HASSELF,
          OWL.WITHRESTRICTIONS,
          OWL.DATATYPECOMPLEMENTOF,
          OWL.ONPROPERTIES);

  /**
   * A class expression in an axiom.
   *
   * @param concluded whether the axiom concludes membership in it, or else tests for it
   * @param axiom the main triple of the axiom
   */
  private record Use(Value node, boolean concluded, Fact axiom) {}

  private final Schema schema;
  private final Map<Value, Fact> expressions = new LinkedHashMap<>();
  private final Map<IRI, Map<Value, List<Listing>>> operands = new HashMap<>();
  private final Set<Value> tested = new HashSet<>();
  private final Set<Value> concluded = new HashSet<>();
  private final Deque<Use> open = new ArrayDeque<>();

  Gaps(Schema schema) {
    this.schema = schema;
    Schema.DEFINING.forEach(
        predicate ->
            schema
                .asserted(predicate)
                .forEach(fact -> expressions.putIfAbsent(fact.subject(), fact)));
  }

  void warn() {
    for (Fact fact : schema.typed(OWL.REFLEXIVEPROPERTY)) {
      schema.warnings().add(IGNORED + "owl:ReflexiveProperty", Terms.show(fact.subject()));
    }
    for (Fact fact : schema.asserted(OWL.DISJOINTUNIONOF)) {
      schema.warnings().add(IGNORED + "owl:disjointUnionOf", Terms.show(fact.subject()));
    }
    visit(RDFS.SUBCLASSOF, false, true);
    visit(OWL.EQUIVALENTCLASS, false, true);
    visit(OWL.EQUIVALENTCLASS, true, false);
    visit(OWL.DISJOINTWITH, false, false);
    visit(RDFS.DOMAIN, false, true);
    visit(RDFS.RANGE, false, true);
    expressions.forEach(
        (node, definition) -> {
          if (!node.isBNode()) {
            inspect(new Use(node, true, definition));
            inspect(new Use(node, false, definition));
          }
        });
    drain();
    // What no axiom mentions is there for class assertions, which conclude it.
    expressions.forEach(
        (node, definition) -> {
          if (node.isBNode()
              && !tested.contains(node)
              && !concluded.contains(node)
              && schema.mentionOf(node).isEmpty()
              && schema.match(null, SwrlRules.DATA_RANGE, node).isEmpty()) {
            push(new Use(node, true, definition));
            drain();
          }
        });
  }

  private void visit(IRI predicate, boolean subjectConcluded, boolean objectConcluded) {
    for (Fact fact : schema.asserted(predicate)) {
      push(new Use(fact.subject(), subjectConcluded, fact));
      push(new Use(fact.object(), objectConcluded, fact));
    }
  }

  private void push(Use use) {
    if (use.node().isBNode() && (use.concluded() ? concluded : tested).add(use.node())) {
      open.add(use);
    }
  }

  private void drain() {
    while (!open.isEmpty()) {
      inspect(open.remove());
    }
  }

  private void inspect(Use use) {
    if (use.concluded()) {
      flag(use, OWL.SOMEVALUESFROM, IN_PART + "conclude an owl:someValuesFrom");
      flag(use, OWL.UNIONOF, IN_PART + "conclude an owl:unionOf");
      flag(use, OWL.ONEOF, IN_PART + "conclude an owl:oneOf");
    } else {
      for (IRI predicate :
          List.of(
              OWL.ALLVALUESFROM,
              OWL.COMPLEMENTOF,
              OWL.MAXCARDINALITY,
              OWL.MAXQUALIFIEDCARDINALITY)) {
        flag(use, predicate, IN_PART + "test for an " + Terms.show(predicate));
      }
    }
    NEVER_USED.forEach(predicate -> flag(use, predicate, IGNORED + Terms.show(predicate)));
    if (!schema.about(use.node(), OWL.MAXQUALIFIEDCARDINALITY).isEmpty()) {
      flag(use, OWL.ONDATARANGE, IGNORED + "owl:onDataRange");
    }
    for (IRI predicate : List.of(OWL.MAXCARDINALITY, OWL.MAXQUALIFIEDCARDINALITY)) {
      for (Fact fact : schema.about(use.node(), predicate)) {
        if (DataValues.cardinality(fact.object()).orElse(0) > 1) {
          schema.warn(IGNORED + "a maximum cardinality above 1", use.axiom());
        }
      }
    }
    descend(use, OWL.SOMEVALUESFROM, use.concluded());
    descend(use, OWL.ALLVALUESFROM, use.concluded());
    descend(use, OWL.COMPLEMENTOF, !use.concluded());
    descend(
        use,
        OWL.ONCLASS,
        use.concluded() == schema.about(use.node(), OWL.MAXQUALIFIEDCARDINALITY).isEmpty());
    for (IRI operator : List.of(OWL.INTERSECTIONOF, OWL.UNIONOF)) {
      operands
          .computeIfAbsent(
              operator,
              key -> schema.lists(key).stream().collect(Collectors.groupingBy(Listing::owner)))
          .getOrDefault(use.node(), List.of())
          .forEach(
              list ->
                  list.members()
                      .forEach(member -> push(new Use(member, use.concluded(), use.axiom()))));
    }
  }

  private void descend(Use use, IRI predicate, boolean isConcluded) {
    schema
        .about(use.node(), predicate)
        .forEach(fact -> push(new Use(fact.object(), isConcluded, use.axiom())));
  }

  private void flag(Use use, IRI predicate, String problem) {
    if (!schema.about(use.node(), predicate).isEmpty()) {
      schema.warn(problem, use.axiom());
    }
  }
}
