package io.dredge.translator.rl;

import com.google.common.collect.Iterables;
import io.dredge.translator.datatype.DataValues;
import io.dredge.translator.program.Fact;
import io.dredge.translator.schema.Problem;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Terms;
import java.util.List;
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

  private static final Problem MISSING_IMPORT =
      Problem.listingAll(
          "An owl:imports names an ontology that is not loaded, and imports are never fetched");

  private final Schema schema;

  private Faults(Schema schema) {
    this.schema = schema;
  }

  static void declare(Schema schema) {
    Faults faults = new Faults(schema);
    schema.eachExpression(faults::checkExpression);
    schema.eachTyped(
        OWL.RESTRICTION,
        fact -> {
          if (fact.asserted()) {
            faults.checkRestriction(fact.subject());
          }
        });
    faults.declareLists();
    declareImports(schema);
  }

  static void declareImports(Schema schema) {
    schema.eachAsserted(
        OWL.IMPORTS,
        fact -> {
          Value imported = fact.object();
          if (schema.match(imported, RDF.TYPE, OWL.ONTOLOGY).isEmpty()
              && schema.match(null, OWL.VERSIONIRI, imported).isEmpty()) {
            schema.warnings().add(MISSING_IMPORT, Terms.show(imported));
          }
        });
  }

  private void checkExpression(Value node) {
    if (Stream.concat(CONSTRAINTS.stream(), Stream.of(OWL.ONPROPERTY))
        .anyMatch(predicate -> schema.about(node, predicate).stream().anyMatch(Fact::asserted))) {
      checkRestriction(node);
    }
    for (IRI predicate : Iterables.concat(CARDINALITIES, QUALIFIED)) {
      schema.about(node, predicate).stream().filter(Fact::asserted).forEach(this::checkCardinality);
    }
  }

  private void checkRestriction(Value node) {
    if (lacks(node, List.of(OWL.ONPROPERTY, OWL.ONPROPERTIES))) {
      warn("A restriction is ignored because it has no owl:onProperty", node);
    } else if (lacks(node, CONSTRAINTS)) {
      warn("A restriction is ignored because it has no filler, value or cardinality", node);
    }
  }

  private void checkCardinality(Fact fact) {
    if (DataValues.cardinality(fact.object()).isEmpty()) {
      schema
          .warnings()
          .add(
              "A restriction is ignored because its cardinality is not a non-negative integer",
              Terms.show(fact.predicate())
                  + " "
                  + Terms.show(fact.object())
                  + " of "
                  + schema.describe(fact.subject()));
    } else if (QUALIFIED.contains(fact.predicate())
        && lacks(fact.subject(), List.of(OWL.ONCLASS, OWL.ONDATARANGE))) {
      warn("A qualified cardinality is ignored because it has no owl:onClass", fact.subject());
    }
  }

  private void declareLists() {
    for (IRI predicate : List.of(OWL.INTERSECTIONOF, OWL.PROPERTYCHAINAXIOM, OWL.HASKEY)) {
      schema.each(
          predicate,
          link -> {
            if (link.object().equals(RDF.NIL)) {
              warn(
                  "An " + Terms.show(predicate) + " is ignored because its list is empty",
                  link.subject());
            }
          });
    }
    for (IRI type : List.of(OWL.ALLDIFFERENT, OWL.ALLDISJOINTCLASSES, OWL.ALLDISJOINTPROPERTIES)) {
      schema.eachTyped(
          type,
          fact -> {
            if (lacks(fact.subject(), List.of(OWL.MEMBERS, OWL.DISTINCTMEMBERS))) {
              warn(
                  "An " + Terms.show(type) + " is ignored because it has no owl:members",
                  fact.subject());
            }
          });
    }
  }

  private boolean lacks(Value node, List<IRI> predicates) {
    return predicates.stream().allMatch(predicate -> schema.about(node, predicate).isEmpty());
  }

  private void warn(String problem, Value node) {
    schema.warnings().add(problem, schema.describe(node));
  }
}
