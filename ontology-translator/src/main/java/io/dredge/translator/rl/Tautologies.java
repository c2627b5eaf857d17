package io.dredge.translator.rl;

import static io.dredge.translator.emit.Atoms.ground;

import io.dredge.translator.clause.Hidden;
import io.dredge.translator.datatype.DataValues;
import io.dredge.translator.emit.GeneratedRules;
import io.dredge.translator.program.Clutter;
import io.dredge.translator.program.Clutter.Exactly;
import io.dredge.translator.program.Clutter.Shape;
import io.dredge.translator.schema.Axiom;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/** What holds of any ontology: the strict ruleset states it, and the others hide it. */
final class Tautologies {
  private static final List<IRI> ANNOTATION_PROPERTIES =
      List.of(
          RDFS.LABEL,
          RDFS.COMMENT,
          RDFS.SEEALSO,
          RDFS.ISDEFINEDBY,
          OWL.DEPRECATED,
          OWL.VERSIONINFO,
          OWL.PRIORVERSION,
          OWL.BACKWARDCOMPATIBLEWITH,
          OWL.INCOMPATIBLEWITH);

  private Tautologies() {}

  static void addAxiomaticTriples(GeneratedRules program) {
    program.add("cls-thing", Axiom.NONE, ground(OWL.THING, RDF.TYPE, OWL.CLASS));
    program.add("cls-nothing1", Axiom.NONE, ground(OWL.NOTHING, RDF.TYPE, OWL.CLASS));
    for (IRI property : ANNOTATION_PROPERTIES) {
      program.add("prp-ap", Axiom.NONE, ground(property, RDF.TYPE, OWL.ANNOTATIONPROPERTY));
    }
    for (IRI datatype : DataValues.DATATYPES) {
      program.add("dt-type1", Axiom.NONE, ground(datatype, RDF.TYPE, RDFS.DATATYPE));
    }
  }

  /** Whether the {@link #clutter} has all inferred members of a class. */
  static boolean hidesMembers(Value type) {
    return type.isBNode() || type.equals(OWL.THING) || Hidden.isHidden(type);
  }

  /** Tautologies, and triples about anonymous class and property expressions. */
  static List<Clutter> clutter() {
    List<Clutter> clutter = new ArrayList<>();
    clutter.add(new Clutter(Shape.ANY, OWL.SAMEAS, Shape.SUBJECT));
    clutter.add(new Clutter(Shape.ANY, RDF.TYPE, Shape.BLANK));
    clutter.add(new Clutter(new Exactly(OWL.NOTHING), RDFS.SUBCLASSOF, Shape.ANY));
    for (IRI predicate : List.of(RDF.TYPE, RDFS.SUBCLASSOF, RDFS.DOMAIN, RDFS.RANGE)) {
      clutter.add(new Clutter(Shape.ANY, predicate, new Exactly(OWL.THING)));
    }
    List<IRI> orders =
        List.of(RDFS.SUBCLASSOF, OWL.EQUIVALENTCLASS, RDFS.SUBPROPERTYOF, OWL.EQUIVALENTPROPERTY);
    for (IRI predicate : orders) {
      clutter.add(new Clutter(Shape.ANY, predicate, Shape.SUBJECT));
    }
    for (IRI predicate :
        Stream.concat(orders.stream(), Stream.of(RDFS.DOMAIN, RDFS.RANGE)).toList()) {
      clutter.add(new Clutter(Shape.BLANK, predicate, Shape.ANY));
      clutter.add(new Clutter(Shape.ANY, predicate, Shape.BLANK));
    }
    return clutter;
  }
}
