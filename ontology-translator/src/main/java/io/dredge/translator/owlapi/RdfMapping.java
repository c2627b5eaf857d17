package io.dredge.translator.owlapi;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.rdf4j.model.BNode;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.semanticweb.owlapi.io.RDFLiteral;
import org.semanticweb.owlapi.io.RDFNode;
import org.semanticweb.owlapi.io.RDFResource;
import org.semanticweb.owlapi.io.RDFResourceBlankNode;
import org.semanticweb.owlapi.io.RDFResourceIRI;
import org.semanticweb.owlapi.model.OWLAnnotationSubject;
import org.semanticweb.owlapi.model.OWLAnonymousIndividual;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLDocumentFormat;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyID;
import org.semanticweb.owlapi.rdf.model.RDFTranslator;

/** The W3C's mapping of an ontology to triples. No two axioms share an expression's blank node. */
final class RdfMapping {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  private final OWLOntology ontology;
  private final OWLDocumentFormat format;
  private final Set<Statement> triples = new LinkedHashSet<>();
  private final Set<OWLAxiom> translated = new HashSet<>();
  private final Map<Object, RDFResourceBlankNode> individuals = new HashMap<>();
  private final Map<RDFNode, BNode> blankNodes = new HashMap<>();
  private int nodes;

  private RdfMapping(OWLOntology ontology, OWLDocumentFormat format) {
    this.ontology = ontology;
    this.format = format;
  }

  static List<Statement> triples(OWLOntology ontology, OWLDocumentFormat format) {
    RdfMapping mapping = new RdfMapping(ontology, format);
    mapping.addHeader();
    // In RDF only a declaration tells an object property from a data property.
    OWLDataFactory factory = ontology.getOWLOntologyManager().getOWLDataFactory();
    ontology
        .signature()
        .filter(
            entity ->
                !entity.isBuiltIn()
                    && !entity.isOWLNamedIndividual()
                    && !entity.getIRI().isReservedVocabulary())
        .forEach(entity -> mapping.add(factory.getOWLDeclarationAxiom(entity)));
    ontology.axioms().sorted().forEach(mapping::add);
    return List.copyOf(mapping.triples);
  }

  private void addHeader() {
    OWLDataFactory factory = ontology.getOWLOntologyManager().getOWLDataFactory();
    OWLOntologyID id = ontology.getOntologyID();
    OWLAnnotationSubject name =
        id.getOntologyIRI()
            .map(OWLAnnotationSubject.class::cast)
            .orElseGet(factory::getOWLAnonymousIndividual);
    Resource header =
        name.isIRI()
            ? VALUES.createIRI(name.toString())
            : resource(new Translator().getAnonymousNode(name));
    triples.add(VALUES.createStatement(header, RDF.TYPE, OWL.ONTOLOGY));
    id.getVersionIRI()
        .ifPresent(
            version ->
                triples.add(
                    VALUES.createStatement(
                        header, OWL.VERSIONIRI, VALUES.createIRI(version.toString()))));
    ontology
        .importsDeclarations()
        .forEach(
            each ->
                triples.add(
                    VALUES.createStatement(
                        header, OWL.IMPORTS, VALUES.createIRI(each.getIRI().toString()))));
    ontology
        .annotations()
        .forEach(
            each ->
                add(
                    factory.getOWLAnnotationAssertionAxiom(
                        each.getProperty(), name, each.getValue(), each.annotationsAsList())));
  }

  private void add(OWLAxiom axiom) {
    if (translated.add(axiom)) {
      axiom.accept(new Translator());
    }
  }

  private Resource resource(RDFNode node) {
    return node.isAnonymous()
        ? blankNodes.computeIfAbsent(node, key -> VALUES.createBNode())
        : VALUES.createIRI(node.getIRI().toString());
  }

  private static Literal literal(RDFLiteral literal) {
    if (literal.hasLang()) {
      return VALUES.createLiteral(literal.getLexicalValue(), literal.getLang());
    }
    String datatype = literal.getDatatype().toString();
    return literal.isPlainLiteral() || datatype.equals(RDF.LANGSTRING.stringValue())
        ? VALUES.createLiteral(literal.getLexicalValue())
        : VALUES.createLiteral(literal.getLexicalValue(), VALUES.createIRI(datatype));
  }

  /** Translates one axiom. */
  private final class Translator extends RDFTranslator {
    private final IdentityHashMap<Object, RDFResourceBlankNode> expressions =
        new IdentityHashMap<>();

    Translator() {
      super(
          ontology.getOWLOntologyManager(),
          ontology,
          RdfMapping.this.format,
          false,
          individual -> true,
          axiom -> false,
          new AtomicInteger(),
          new HashMap<>(),
          translated);
    }

    @Override
    protected RDFResourceBlankNode getAnonymousNode(Object key) {
      return (key instanceof OWLAnonymousIndividual ? individuals : expressions)
          .computeIfAbsent(key, unused -> new RDFResourceBlankNode(nodes++, false, false, false));
    }

    @Override
    protected void addTriple(RDFResource subject, RDFResourceIRI predicate, RDFNode object) {
      triples.add(
          VALUES.createStatement(
              resource(subject),
              VALUES.createIRI(predicate.getIRI().toString()),
              object instanceof RDFLiteral value ? literal(value) : resource(object)));
    }
  }
}
