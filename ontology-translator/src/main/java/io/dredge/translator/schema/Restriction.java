package io.dredge.translator.schema;

import io.dredge.translator.program.Fact;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;

/**
 * One constraint of a restriction.
 *
 * @param node the restriction, as a class
 * @param filler the object of the constraint: a class, a value or a cardinality
 */
public record Restriction(Value node, Value property, Value filler, Axiom axiom) {
  /** The restrictions that have a constraint such as {@code owl:someValuesFrom}, and a property. */
  public static List<Restriction> read(Schema schema, IRI constraint) {
    List<Restriction> restrictions = new ArrayList<>();
    for (Fact fact : schema.all(constraint)) {
      for (Fact on : schema.about(fact.subject(), OWL.ONPROPERTY)) {
        restrictions.add(
            new Restriction(fact.subject(), on.object(), fact.object(), Axiom.of(on, fact)));
      }
    }
    return restrictions;
  }
}
