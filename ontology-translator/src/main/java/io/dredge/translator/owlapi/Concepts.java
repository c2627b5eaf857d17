package io.dredge.translator.owlapi;

import io.dredge.translator.clause.Concept;
import io.dredge.translator.clause.DataRange;
import io.dredge.translator.clause.ObjectRole;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.semanticweb.owlapi.model.HasCardinality;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataAllValuesFrom;
import org.semanticweb.owlapi.model.OWLDataComplementOf;
import org.semanticweb.owlapi.model.OWLDataHasValue;
import org.semanticweb.owlapi.model.OWLDataOneOf;
import org.semanticweb.owlapi.model.OWLDataRange;
import org.semanticweb.owlapi.model.OWLDataRestriction;
import org.semanticweb.owlapi.model.OWLDataUnionOf;
import org.semanticweb.owlapi.model.OWLDatatypeRestriction;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLFacetRestriction;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLNaryBooleanClassExpression;
import org.semanticweb.owlapi.model.OWLNaryDataRange;
import org.semanticweb.owlapi.model.OWLObjectAllValuesFrom;
import org.semanticweb.owlapi.model.OWLObjectComplementOf;
import org.semanticweb.owlapi.model.OWLObjectHasSelf;
import org.semanticweb.owlapi.model.OWLObjectHasValue;
import org.semanticweb.owlapi.model.OWLObjectOneOf;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLObjectRestriction;
import org.semanticweb.owlapi.model.OWLObjectUnionOf;
import org.semanticweb.owlapi.model.OWLProperty;
import org.semanticweb.owlapi.model.OWLQuantifiedDataRestriction;
import org.semanticweb.owlapi.model.OWLQuantifiedObjectRestriction;
import org.semanticweb.owlapi.model.OWLRestriction;
import org.semanticweb.owlapi.model.OWLSubClassOfAxiom;

/** OWL API's class expressions, as concepts. */
final class Concepts {
  /** Followed by the label of a blank node, this is an IRI that stands for it. */
  static final String BLANK = "urn:dredge:hidden:blank:";

  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  private Concepts() {}

  static Concept universal(OWLSubClassOfAxiom axiom) {
    return Concept.implies(of(axiom.getSubClass()), of(axiom.getSuperClass()));
  }

  private static Concept of(OWLClassExpression expression) {
    if (expression instanceof OWLClass named) {
      return Concept.named(term(named));
    }
    if (expression instanceof OWLObjectComplementOf complement) {
      return of(complement.getOperand()).negate();
    }
    if (expression instanceof OWLNaryBooleanClassExpression junction) {
      List<Concept> operands = junction.operands().map(Concepts::of).toList();
      return junction instanceof OWLObjectUnionOf ? Concept.or(operands) : Concept.and(operands);
    }
    if (expression instanceof OWLObjectOneOf oneOf) {
      return individuals(oneOf.individuals());
    }
    return expression instanceof OWLObjectRestriction restriction
        ? of(restriction)
        : of((OWLDataRestriction) expression);
  }

  private static Concept of(OWLObjectRestriction restriction) {
    OWLObjectPropertyExpression property = restriction.getProperty();
    ObjectRole role = new ObjectRole(property(property.getNamedProperty()), property.isAnonymous());
    if (restriction instanceof OWLObjectHasSelf) {
      return new Concept.Self(role, true);
    }
    if (restriction instanceof OWLObjectHasValue has) {
      return Concept.atLeast(1, role, individuals(Stream.of(has.getFiller())));
    }
    Concept filler = of(((OWLQuantifiedObjectRestriction) restriction).getFiller());
    return restriction instanceof OWLObjectAllValuesFrom
        ? Concept.atLeast(1, role, filler.negate()).negate()
        : counted(restriction, count -> Concept.atLeast(count, role, filler));
  }

  private static Concept of(OWLDataRestriction restriction) {
    Value property = property(restriction.getProperty().asOWLDataProperty());
    if (restriction instanceof OWLDataHasValue has) {
      return Concept.atLeastValues(
          1, property, DataRange.oneOf(List.of(Ontologies.literal(has.getFiller()))));
    }
    DataRange range = range(((OWLQuantifiedDataRestriction) restriction).getFiller());
    return restriction instanceof OWLDataAllValuesFrom
        ? Concept.atLeastValues(1, property, range.complement()).negate()
        : counted(restriction, count -> Concept.atLeastValues(count, property, range));
  }

  private static Concept counted(OWLRestriction restriction, IntFunction<Concept> atLeast) {
    int count = restriction instanceof HasCardinality number ? number.getCardinality() : 1;
    return switch (restriction.getClassExpressionType()) {
      case OBJECT_MAX_CARDINALITY, DATA_MAX_CARDINALITY -> atLeast.apply(count + 1).negate();
      case OBJECT_EXACT_CARDINALITY, DATA_EXACT_CARDINALITY ->
          Concept.and(List.of(atLeast.apply(count), atLeast.apply(count + 1).negate()));
      default -> atLeast.apply(count);
    };
  }

  private static DataRange range(OWLDataRange range) {
    if (range instanceof OWLDataComplementOf complement) {
      return range(complement.getDataRange()).complement();
    }
    if (range instanceof OWLDataOneOf oneOf) {
      return DataRange.oneOf(oneOf.values().<Value>map(Ontologies::literal).toList());
    }
    if (range instanceof OWLNaryDataRange junction) {
      List<DataRange> operands = junction.operands().map(Concepts::range).toList();
      return junction instanceof OWLDataUnionOf
          ? DataRange.union(operands)
          : DataRange.intersection(operands);
    }
    if (range instanceof OWLDatatypeRestriction restricted) {
      String datatype = restricted.getDatatype().getIRI().toString();
      List<DataRange> parts = new ArrayList<>(List.of(range(restricted.getDatatype())));
      for (OWLFacetRestriction facet : restricted.facetRestrictionsAsList()) {
        parts.add(
            DataRange.facet(
                VALUES.createIRI(datatype),
                facet.getFacet().getShortForm(),
                Ontologies.literal(facet.getFacetValue())));
      }
      return DataRange.intersection(parts);
    }
    return DataRange.datatype(VALUES.createIRI(range.asOWLDatatype().getIRI().toString()));
  }

  private static Concept individuals(Stream<? extends OWLIndividual> individuals) {
    List<Value> terms = individuals.map(each -> term(each.asOWLNamedIndividual())).toList();
    return terms.isEmpty() ? Concept.BOTTOM : new Concept.OneOf(terms, true);
  }

  private static Value property(OWLProperty property) {
    if (property.isTopEntity()) {
      throw new UnreadableAxiomException("an axiom uses the universal property");
    }
    return term(property);
  }

  private static Value term(OWLEntity entity) {
    String name = entity.getIRI().toString();
    return name.startsWith(BLANK)
        ? VALUES.createBNode(name.substring(BLANK.length()))
        : VALUES.createIRI(name);
  }
}
