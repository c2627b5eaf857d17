package io.dredge.translator.rl;

import io.dredge.translator.datatype.DataValues;
import io.dredge.translator.schema.Restriction;
import io.dredge.translator.schema.Schema;
import io.dredge.translator.schema.Twins;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.jspecify.annotations.Nullable;

/** The W3C rules that put one restriction below another, from their properties and fillers. */
@SuppressWarnings("ImmutableEnumChecker") // IRIs are immutable.
enum Comparison {
  SOME(OWL.SOMEVALUESFROM, "scm-svf1", "scm-svf2"),
  ALL(OWL.ALLVALUESFROM, "scm-avf1", "scm-avf2"),
  VALUE(OWL.HASVALUE, null, "scm-hv");

  final IRI constraint;
  final @Nullable String byFiller;
  final String byProperty;

  Comparison(IRI constraint, @Nullable String byFiller, String byProperty) {
    this.constraint = constraint;
    this.byFiller = byFiller;
    this.byProperty = byProperty;
  }

  /** Whether a subproperty makes the restriction larger. */
  boolean isAntitone() {
    return this == ALL;
  }

  /** The restrictions of this kind, twins merged and literals by value. */
  List<Restriction> read(Schema schema, Twins twins) {
    List<Restriction> restrictions = new ArrayList<>();
    for (Restriction each : Restriction.read(schema, constraint)) {
      Value filler =
          this == VALUE ? DataValues.key(each.filler()) : twins.representative(each.filler());
      restrictions.add(
          new Restriction(
              twins.representative(each.node()), each.property(), filler, each.axiom()));
    }
    return restrictions;
  }
}
