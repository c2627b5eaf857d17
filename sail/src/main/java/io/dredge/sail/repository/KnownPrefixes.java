package io.dredge.sail.repository;

import java.util.Map;
import org.eclipse.rdf4j.model.vocabulary.FN;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.SESAME;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/** The prefixes that SPARQL may use without declaring them, as in RDF4J. */
public final class KnownPrefixes {
  @SuppressWarnings("deprecation")
  public static final Map<String, String> ALL =
      Map.of(
          "rdf",
          RDF.NAMESPACE,
          "rdfs",
          RDFS.NAMESPACE,
          "owl",
          OWL.NAMESPACE,
          "xsd",
          XSD.NAMESPACE,
          "fn",
          FN.NAMESPACE,
          "rdf4j",
          RDF4J.NAMESPACE,
          "sesame",
          SESAME.NAMESPACE);

  private KnownPrefixes() {}
}
