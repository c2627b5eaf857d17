package io.dredge.translator.swrl;

import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.util.Values;

/** The SWRL vocabulary. */
final class Swrl {
  static final String NAMESPACE = "http://www.w3.org/2003/11/swrl#";
  static final String BUILT_INS = "http://www.w3.org/2003/11/swrlb#";

  static final IRI IMP = term("Imp");
  static final IRI VARIABLE = term("Variable");
  static final IRI BODY = term("body");
  static final IRI HEAD = term("head");
  static final IRI ARGUMENT1 = term("argument1");
  static final IRI ARGUMENT2 = term("argument2");
  static final IRI ARGUMENTS = term("arguments");
  static final IRI BUILTIN = term("builtin");
  static final IRI CLASS_PREDICATE = term("classPredicate");
  static final IRI PROPERTY_PREDICATE = term("propertyPredicate");
  static final IRI DATA_RANGE = term("dataRange");

  /** How Protégé switches a rule off. */
  static final IRI ENABLED =
      Values.iri("http://swrl.stanford.edu/ontologies/3.3/swrla.owl#isRuleEnabled");

  private Swrl() {}

  private static IRI term(String name) {
    return Values.iri(NAMESPACE, name);
  }
}
