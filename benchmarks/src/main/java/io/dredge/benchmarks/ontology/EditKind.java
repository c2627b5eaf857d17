package io.dredge.benchmarks.ontology;

import static org.eclipse.rdf4j.model.util.Values.iri;

import io.dredge.benchmarks.data.DataSource;
import io.dredge.sail.Ruleset;
import java.util.List;
import org.eclipse.rdf4j.model.BNode;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.jspecify.annotations.Nullable;

/** Edits with few consequences, which fit any ontology that has {@link #PROBE} beside it. */
enum EditKind {
  SUBCLASS("a leaf subclass"),
  DOMAIN("a domain"),
  DISJOINTNESS("a disjointness"),
  RESTRICTION("a restriction"),
  FIRST_MEMBER("a first member"),
  RULE("a rule");

  private static final IRI THING = iri("urn:bench:probe");
  private static final IRI NEWCOMER = iri("urn:bench:newcomer");
  private static final IRI LEAF = iri("urn:bench:Leaf");
  private static final IRI LINK = iri("urn:bench:link");
  private static final IRI FILLER = iri("urn:bench:Filler");

  /** The data on which the edits have their effect. */
  static final DataSource PROBE =
      DataSource.of(
          List.of(
              triple(THING, RDF.TYPE, LEAF),
              triple(THING, LINK, iri("urn:bench:filler")),
              triple(iri("urn:bench:filler"), RDF.TYPE, FILLER)));

  private final String label;

  EditKind(String label) {
    this.label = label;
  }

  /** Whether the ruleset draws anything from it. */
  boolean mattersTo(Ruleset ruleset) {
    return ruleset != Ruleset.RDFS || (this != DISJOINTNESS && this != RESTRICTION);
  }

  /**
   * An edit about the class of {@code place}.
   *
   * @param place a subclass axiom between named classes
   * @param other what a disjointness sets that class apart from
   */
  Edit at(Statement place, Resource other) {
    Resource type = place.getSubject();
    Statement inherited = triple(THING, RDF.TYPE, place.getObject());
    return switch (this) {
      case SUBCLASS ->
          of(inherited, triple(LEAF, RDF.TYPE, OWL.CLASS), triple(LEAF, RDFS.SUBCLASSOF, type));
      case DOMAIN -> of(inherited, triple(LINK, RDFS.DOMAIN, type));
      case DISJOINTNESS -> of(null, triple(type, OWL.DISJOINTWITH, other));
      case RESTRICTION -> {
        BNode node = Values.bnode();
        yield of(
            inherited,
            triple(node, RDF.TYPE, OWL.RESTRICTION),
            triple(node, OWL.ONPROPERTY, LINK),
            triple(node, OWL.SOMEVALUESFROM, FILLER),
            triple(node, RDFS.SUBCLASSOF, type));
      }
      case FIRST_MEMBER ->
          of(triple(NEWCOMER, RDF.TYPE, place.getObject()), triple(NEWCOMER, RDF.TYPE, type));
      case RULE ->
          new Edit(
              List.of(),
              "<" + type + ">[?x] :- <" + LINK + ">[?x, ?y], <" + FILLER + ">[?y] .\n",
              inherited);
    };
  }

  static Statement triple(Resource subject, IRI predicate, Value object) {
    return SimpleValueFactory.getInstance().createStatement(subject, predicate, object);
  }

  private static Edit of(@Nullable Statement consequence, Statement... triples) {
    return new Edit(List.of(triples), "", consequence);
  }

  @Override
  public String toString() {
    return label;
  }
}
