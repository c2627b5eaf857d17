package io.dredge.translator.rl;

import io.dredge.translator.datatype.DataValues;
import io.dredge.translator.schema.Restriction;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Twins;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.jspecify.annotations.Nullable;

/** The W3C rules that put one restriction below another, from their properties and fillers. */
@SuppressWarnings("ImmutableEnumChecker") // IRIs are immutable.
enum Comparison {
  SOME(1, OWL.SOMEVALUESFROM, "scm-svf1", "scm-svf2"),
  ALL(2, OWL.ALLVALUESFROM, "scm-avf1", "scm-avf2"),
  VALUE(3, OWL.HASVALUE, null, "scm-hv");

  /** Its turn in {@link RestrictionOrder}, counted from one. */
  final int level;

  final IRI constraint;
  final @Nullable String byFiller;
  final String byProperty;

  Comparison(int level, IRI constraint, @Nullable String byFiller, String byProperty) {
    this.level = level;
    this.constraint = constraint;
    this.byFiller = byFiller;
    this.byProperty = byProperty;
  }

  /** Whether a subproperty makes the restriction larger. */
  boolean isAntitone() {
    return this == ALL;
  }

  /** Declares units for the restrictions of this kind, twins merged and literals by value. */
  void each(Schema schema, Twins twins, Consumer<Restriction> function) {
    Restriction.each(
        schema,
        constraint,
        each -> {
          Value filler =
              this == VALUE ? DataValues.key(each.filler()) : twins.representative(each.filler());
          function.accept(
              new Restriction(
                  twins.representative(each.node()), each.property(), filler, each.axiom()));
        });
  }
}
