package io.dredge.translator.schema;

import io.dredge.translator.program.Fact;
import java.util.function.Consumer;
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

  /** Declares units for those that have a constraint such as {@code owl:someValuesFrom}. */
  public static void each(Schema schema, IRI constraint, Consumer<Restriction> function) {
    schema.each(
        constraint,
        fact -> {
          for (Fact on : schema.about(fact.subject(), OWL.ONPROPERTY)) {
            function.accept(
                new Restriction(fact.subject(), on.object(), fact.object(), Axiom.of(on, fact)));
          }
        });
  }
}
