package io.dredge.translator.owlapi;

import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLDatatype;
import org.semanticweb.owlapi.model.OWLImportsDeclaration;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import uk.ac.manchester.cs.owl.owlapi.OWLDataFactoryImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLLiteralImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLOntologyFactoryImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLOntologyManagerImpl;
import uk.ac.manchester.cs.owl.owlapi.concurrent.NoOpReadWriteLock;
import uk.ac.manchester.cs.owl.owlapi.concurrent.NonConcurrentOWLOntologyBuilder;

/** Makes empty ontologies that load no import and keep literals as they were written. */
final class Ontologies {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  private final OWLDataFactory factory = new Verbatim();

  OWLDataFactory factory() {
    return factory;
  }

  /** Each has a manager of its own, which would otherwise keep it for ever. */
  OWLOntology create() {
    OWLOntologyManager manager = new Offline(factory);
    manager
        .getOntologyFactories()
        .add(new OWLOntologyFactoryImpl(new NonConcurrentOWLOntologyBuilder()));
    try {
      return manager.createOntology();
    } catch (OWLOntologyCreationException e) {
      throw new IllegalStateException("An ontology with no name clashes with none", e);
    }
  }

  static Literal literal(OWLLiteral literal) {
    if (literal.hasLang()) {
      return VALUES.createLiteral(literal.getLiteral(), literal.getLang());
    }
    String datatype = literal.getDatatype().getIRI().toString();
    return literal.isRDFPlainLiteral() || datatype.equals(RDF.LANGSTRING.stringValue())
        ? VALUES.createLiteral(literal.getLiteral())
        : VALUES.createLiteral(literal.getLiteral(), VALUES.createIRI(datatype));
  }

  private static final class Offline extends OWLOntologyManagerImpl {
    private static final long serialVersionUID = 1;

    Offline(OWLDataFactory factory) {
      super(factory, new NoOpReadWriteLock());
    }

    @Override
    public void makeLoadImportRequest(
        OWLImportsDeclaration declaration, OWLOntologyLoaderConfiguration configuration) {
      // The declaration stays in the ontology, where it later gives a warning.
    }
  }

  /** OWL API would parse numbers and booleans, and print them its own way. */
  private static final class Verbatim extends OWLDataFactoryImpl {
    private static final long serialVersionUID = 1;

    @Override
    public OWLLiteral getOWLLiteral(String label, OWLDatatype datatype) {
      return datatype.isBoolean()
              || datatype.isInteger()
              || datatype.isFloat()
              || datatype.isDouble()
          ? new OWLLiteralImpl(label, "", datatype)
          : super.getOWLLiteral(label, datatype);
    }
  }
}
