package io.dredge.sail.owl;

import java.io.StringWriter;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.Reasoner;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import org.semanticweb.owlapi.rdf.rdfxml.parser.RDFXMLParser;

/** What OWL 2 DL entails, according to HermiT. */
final class Hermit {
  private Hermit() {}

  /** The entailed assertions about named individuals; empty if the ontology is inconsistent. */
  static Optional<Set<List<Value>>> assertions(Collection<Statement> triples) {
    OWLOntology ontology = ontology(triples);
    Reasoner reasoner = new Reasoner(new Configuration(), ontology);
    if (!reasoner.isConsistent()) {
      return Optional.empty();
    }
    Set<List<Value>> entailed = new HashSet<>();
    for (OWLNamedIndividual individual : ontology.individualsInSignature().toList()) {
      Value subject = term(individual);
      reasoner
          .getTypes(individual, false)
          .entities()
          .forEach(type -> entailed.add(List.of(subject, RDF.TYPE, term(type))));
      reasoner
          .getSameIndividuals(individual)
          .entities()
          .forEach(same -> entailed.add(List.of(subject, OWL.SAMEAS, term(same))));
      for (OWLObjectProperty property : ontology.objectPropertiesInSignature().toList()) {
        reasoner
            .getObjectPropertyValues(individual, property)
            .entities()
            .forEach(object -> entailed.add(List.of(subject, term(property), term(object))));
      }
    }
    entailed.removeIf(triple -> !Corpus.isAssertion(triple));
    return Optional.of(entailed);
  }

  private static OWLOntology ontology(Collection<Statement> triples) {
    StringWriter xml = new StringWriter();
    Rio.write(
        triples.stream().filter(triple -> !triple.getPredicate().equals(OWL.IMPORTS)).toList(),
        xml,
        RDFFormat.RDFXML);
    try {
      OWLOntology ontology = OWLManager.createOWLOntologyManager().createOntology();
      new RDFXMLParser()
          .parse(
              new StringDocumentSource(xml.toString()),
              ontology,
              new OWLOntologyLoaderConfiguration());
      return ontology;
    } catch (OWLOntologyCreationException e) {
      throw new AssertionError(e);
    }
  }

  private static Value term(OWLEntity entity) {
    return Values.iri(entity.getIRI().toString());
  }
}
