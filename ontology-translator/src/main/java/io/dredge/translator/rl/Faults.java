package io.dredge.translator.rl;

import io.dredge.translator.datatype.DataValues;
import io.dredge.translator.program.Fact;
import io.dredge.translator.schema.Listing;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Terms;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/** Warns of axioms that are incomplete or malformed. Lists are checked as they are read. */
final class Faults {
  private static final List<IRI> CARDINALITIES =
      List.of(OWL.MINCARDINALITY, OWL.MAXCARDINALITY, OWL.CARDINALITY);
  private static final List<IRI> QUALIFIED =
      List.of(OWL.MINQUALIFIEDCARDINALITY, OWL.MAXQUALIFIEDCARDINALITY, OWL.QUALIFIEDCARDINALITY);
  private static final List<IRI> CONSTRAINTS =
      Stream.of(
              List.of(OWL.SOMEVALUESFROM, OWL.ALLVALUESFROM, OWL.HASVALUE, OWL.HASSELF),
              CARDINALITIES,
              QUALIFIED)
          .flatMap(List::stream)
          .toList();

  private final Schema schema;

  private Faults(Schema schema) {
    this.schema = schema;
  }

  static void check(Schema schema) {
    Faults faults = new Faults(schema);
    faults.checkRestrictions();
    faults.checkCardinalities();
    faults.checkLists();
    checkImports(schema);
  }

  static void checkImports(Schema schema) {
    for (Value imported :
        schema.asserted(OWL.IMPORTS).stream().map(Fact::object).distinct().toList()) {
      if (schema.match(imported, RDF.TYPE, OWL.ONTOLOGY).isEmpty()
          && schema.match(null, OWL.VERSIONIRI, imported).isEmpty()) {
        schema
            .warnings()
            .add(
                "An owl:imports names an ontology that is not loaded, and imports are never fetched",
                Terms.show(imported));
      }
    }
  }

  private void checkRestrictions() {
    Set<Value> constrained = new LinkedHashSet<>();
    CONSTRAINTS.forEach(
        predicate -> schema.asserted(predicate).forEach(fact -> constrained.add(fact.subject())));
    Set<Value> restrictions = new LinkedHashSet<>(constrained);
    Stream.concat(schema.typed(OWL.RESTRICTION).stream(), schema.all(OWL.ONPROPERTY).stream())
        .filter(Fact::asserted)
        .forEach(fact -> restrictions.add(fact.subject()));
    for (Value node : restrictions) {
      if (lacks(node, List.of(OWL.ONPROPERTY, OWL.ONPROPERTIES))) {
        warn("A restriction is ignored because it has no owl:onProperty", node);
      } else if (lacks(node, CONSTRAINTS)) {
        warn("A restriction is ignored because it has no filler, value or cardinality", node);
      }
    }
  }

  private void checkCardinalities() {
    for (IRI predicate : Stream.concat(CARDINALITIES.stream(), QUALIFIED.stream()).toList()) {
      for (Fact fact : schema.asserted(predicate)) {
        if (DataValues.cardinality(fact.object()).isEmpty()) {
          schema
              .warnings()
              .add(
                  "A restriction is ignored because its cardinality is not a non-negative integer",
                  Terms.show(predicate)
                      + " "
                      + Terms.show(fact.object())
                      + " of "
                      + schema.describe(fact.subject()));
        } else if (QUALIFIED.contains(predicate)
            && lacks(fact.subject(), List.of(OWL.ONCLASS, OWL.ONDATARANGE))) {
          warn("A qualified cardinality is ignored because it has no owl:onClass", fact.subject());
        }
      }
    }
  }

  private void checkLists() {
    for (IRI predicate : List.of(OWL.INTERSECTIONOF, OWL.PROPERTYCHAINAXIOM, OWL.HASKEY)) {
      for (Listing list : schema.lists(predicate)) {
        if (list.cells().isEmpty()) {
          warn(
              "An " + Terms.show(predicate) + " is ignored because its list is empty",
              list.owner());
        }
      }
    }
    for (IRI type : List.of(OWL.ALLDIFFERENT, OWL.ALLDISJOINTCLASSES, OWL.ALLDISJOINTPROPERTIES)) {
      for (Fact fact : schema.typed(type)) {
        if (lacks(fact.subject(), List.of(OWL.MEMBERS, OWL.DISTINCTMEMBERS))) {
          warn(
              "An " + Terms.show(type) + " is ignored because it has no owl:members",
              fact.subject());
        }
      }
    }
  }

  private boolean lacks(Value node, List<IRI> predicates) {
    return predicates.stream().allMatch(predicate -> schema.about(node, predicate).isEmpty());
  }

  private void warn(String problem, Value node) {
    schema.warnings().add(problem, schema.describe(node));
  }
}
