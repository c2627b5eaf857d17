package io.dredge.translator.owlapi;

import io.dredge.translator.clause.Concept;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.semanticweb.owlapi.formats.TurtleDocumentFormat;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLDisjointClassesAxiom;
import org.semanticweb.owlapi.model.OWLDisjointUnionAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLEquivalentClassesAxiom;
import org.semanticweb.owlapi.model.OWLLogicalAxiom;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import org.semanticweb.owlapi.model.OWLSubClassOfAxiom;
import org.semanticweb.owlapi.model.OWLSubClassOfAxiomShortCut;
import org.semanticweb.owlapi.rdf.rdfxml.parser.OWLRDFConsumer;

/**
 * Reads one class axiom from its triples. One at a time, a failure is known to belong to its axiom,
 * and OWL API's guesses about one axiom do not depend on the others.
 */
public final class AxiomParser {
  private static final String UNREADABLE =
      "OWL API cannot read an axiom, which is malformed or lacks the declaration of a term";

  private final Ontologies ontologies = new Ontologies();

  /**
   * An IRI that can stand in the triples for a blank class or individual, and is read back as it.
   */
  public static Value nameOf(Value term) {
    return term.isBNode()
        ? SimpleValueFactory.getInstance().createIRI(Concepts.BLANK + term.stringValue())
        : term;
  }

  /**
   * The concepts that the axiom puts every individual in.
   *
   * @param triples the axiom and the declarations of its terms
   * @throws UnreadableAxiomException if they are no axiom, or one that cannot be translated
   */
  public List<Concept> parse(Collection<List<Value>> triples) {
    List<OWLLogicalAxiom> axioms = read(triples).logicalAxioms().sorted().toList();
    if (axioms.isEmpty()
        || axioms.stream().flatMap(OWLAxiom::signature).anyMatch(AxiomParser::standsForAnError)) {
      throw new UnreadableAxiomException(UNREADABLE);
    }
    return axioms.stream().flatMap(this::inclusions).map(Concepts::universal).toList();
  }

  private OWLOntology read(Collection<List<Value>> triples) {
    OWLOntology ontology = ontologies.create();
    Map<Value, String> blanks = new HashMap<>();
    Function<Value, String> text =
        term ->
            term.isBNode()
                ? blanks.computeIfAbsent(term, key -> "_:genid" + blanks.size())
                : term.stringValue();
    try {
      OWLRDFConsumer consumer =
          new OWLRDFConsumer(
              ontology, new OWLOntologyLoaderConfiguration().setReportStackTraces(false));
      consumer.setOntologyFormat(new TurtleDocumentFormat());
      for (List<Value> triple : triples) {
        String subject = text.apply(triple.get(0));
        String predicate = text.apply(triple.get(1));
        if (triple.get(2) instanceof Literal literal) {
          String language = literal.getLanguage().orElse(null);
          String datatype = language == null ? literal.getDatatype().stringValue() : null;
          consumer.statementWithLiteralValue(
              subject, predicate, literal.getLabel(), language, datatype);
        } else {
          consumer.statementWithResourceValue(subject, predicate, text.apply(triple.get(2)));
        }
      }
      consumer.endModel();
    } catch (RuntimeException malformed) {
      throw new UnreadableAxiomException(UNREADABLE);
    }
    return ontology;
  }

  private static boolean standsForAnError(OWLEntity entity) {
    String name = entity.getIRI().toString();
    return name.startsWith("http://org.semanticweb.owlapi/error#") || name.startsWith("_:");
  }

  private Stream<OWLSubClassOfAxiom> inclusions(OWLAxiom axiom) {
    if (axiom instanceof OWLSubClassOfAxiom inclusion) {
      return Stream.of(inclusion);
    }
    if (axiom instanceof OWLSubClassOfAxiomShortCut shortCut) {
      return Stream.of(shortCut.asOWLSubClassOfAxiom());
    }
    if (axiom instanceof OWLDisjointUnionAxiom union) {
      return Stream.concat(
          inclusions(union.getOWLEquivalentClassesAxiom()),
          inclusions(union.getOWLDisjointClassesAxiom()));
    }
    if (axiom instanceof OWLEquivalentClassesAxiom equivalent) {
      return equivalent.asOWLSubClassOfAxioms().stream().sorted();
    }
    if (!(axiom instanceof OWLDisjointClassesAxiom disjoint)) {
      throw new UnreadableAxiomException(UNREADABLE);
    }
    OWLDataFactory factory = ontologies.factory();
    List<OWLClassExpression> operands = disjoint.getOperandsAsList();
    List<OWLSubClassOfAxiom> pairs = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      for (int j = i + 1; j < operands.size(); j++) {
        pairs.add(
            factory.getOWLSubClassOfAxiom(
                operands.get(i), operands.get(j).getObjectComplementOf()));
      }
    }
    return pairs.stream();
  }
}
