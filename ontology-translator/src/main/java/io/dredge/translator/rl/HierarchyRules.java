package io.dredge.translator.rl;

import static io.dredge.translator.emit.Atoms.X;
import static io.dredge.translator.emit.Atoms.Y;
import static io.dredge.translator.emit.Atoms.edge;
import static io.dredge.translator.emit.Atoms.type;

import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Term;
import io.dredge.translator.emit.GeneratedRules;
import io.dredge.translator.program.Fact;
import io.dredge.translator.schema.Axiom;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Twins;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/**
 * Moves instances up the hierarchies, and into domains and ranges. RDFS and OWL 2 RL share this.
 */
record HierarchyRules(Schema schema, GeneratedRules program, Twins twins, Hierarchies known) {
  /**
   * Adds a rule for each direct edge between classes.
   *
   * @param fromNothing whether to add those that start at {@code owl:Nothing}, which is below every
   *     class
   */
  void addClasses(String rule, boolean fromNothing) {
    known
        .classes()
        .edges()
        .filter(edge -> fromNothing || !edge.sub().equals(OWL.NOTHING))
        .forEach(
            edge ->
                program.add(edge.rule(), edge.axiom(), type(X, edge.sup()), type(X, edge.sub())));
    for (Fact edge :
        known.classes().unexplained(schema.unordered(RDFS.SUBCLASSOF), twins::representative)) {
      if (fromNothing || !edge.subject().equals(OWL.NOTHING)) {
        program.add(rule, Axiom.of(edge), member(X, edge.object()), member(X, edge.subject()));
      }
    }
  }

  void addProperties(String rule) {
    known
        .properties()
        .edges()
        .forEach(
            edge ->
                program.add(
                    edge.rule(), edge.axiom(), edge(X, edge.sup(), Y), edge(X, edge.sub(), Y)));
    for (Fact edge :
        known.properties().unexplained(schema.unordered(RDFS.SUBPROPERTYOF), term -> term)) {
      program.add(rule, Axiom.of(edge), edge(X, edge.object(), Y), edge(X, edge.subject(), Y));
    }
  }

  void addDomainsAndRanges(String domainRule, String rangeRule) {
    for (Fact domain : needed(RDFS.DOMAIN)) {
      program.add(
          domainRule, Axiom.of(domain), member(X, domain.object()), edge(X, domain.subject(), Y));
    }
    for (Fact range : needed(RDFS.RANGE)) {
      program.add(
          rangeRule, Axiom.of(range), member(Y, range.object()), edge(X, range.subject(), Y));
    }
  }

  /** The domains or ranges that do not just repeat an asserted one along the hierarchies. */
  private List<Fact> needed(IRI predicate) {
    List<Fact> needed = new ArrayList<>(schema.asserted(predicate));
    Map<Value, List<Fact>> asserted = needed.stream().collect(Collectors.groupingBy(Fact::subject));
    Map<Value, Set<Value>> implied = new HashMap<>();
    for (Fact fact : schema.unordered(predicate)) {
      if (!fact.asserted()
          && !implied
              .computeIfAbsent(fact.subject(), property -> implied(property, asserted))
              .contains(twins.representative(fact.object()))) {
        needed.add(fact);
      }
    }
    return Schema.sorted(needed);
  }

  private Set<Value> implied(Value property, Map<Value, List<Fact>> asserted) {
    Set<Value> classes = new HashSet<>();
    for (Value above : known.properties().upFrom(property)) {
      for (Fact fact : asserted.getOrDefault(above, List.of())) {
        classes.addAll(known.classes().upFrom(twins.representative(fact.object())));
      }
    }
    return classes;
  }

  private Atom member(Term individual, Value type) {
    return type(individual, twins.representative(type));
  }
}
