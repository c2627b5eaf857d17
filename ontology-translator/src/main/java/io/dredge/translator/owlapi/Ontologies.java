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
import org.semanticweb.owlapi.model.OWLOntologyID;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import uk.ac.manchester.cs.owl.owlapi.OWLDataFactoryImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLLiteralImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLOntologyImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLOntologyManagerImpl;
import uk.ac.manchester.cs.owl.owlapi.concurrent.NoOpReadWriteLock;

/** Makes empty ontologies that load no import and keep literals as they were written. */
final class Ontologies {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  private final OWLOntologyManager manager = new Offline();

  OWLDataFactory factory() {
    return manager.getOWLDataFactory();
  }

  /** With no ontology factory or parser registered, the manager has no way to fetch anything. */
  OWLOntology create() {
    return new OWLOntologyImpl(manager, new OWLOntologyID());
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

    Offline() {
      super(new Verbatim(), new NoOpReadWriteLock());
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
