package io.dredge.benchmarks.race;

import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.jspecify.annotations.Nullable;

/** Takes an answer, value by value. A triple is a row of three, and a truth value a row of one. */
public interface AnswerSink {
  String IRI_KIND = "iri";
  String BLANK_KIND = "blank";
  String UNBOUND_KIND = "unbound";

  /**
   * Takes one value.
   *
   * @param kind a literal's language or else its datatype, or one of the constants
   */
  void value(String text, String kind);

  void endRow();

  default void unbound() {
    value("", UNBOUND_KIND);
  }

  default void truth(boolean truth) {
    value(String.valueOf(truth), XSD.BOOLEAN.stringValue());
    endRow();
  }

  default void term(@Nullable Value term) {
    if (term == null) {
      unbound();
    } else if (term instanceof Literal literal) {
      value(literal.getLabel(), literal.getLanguage().orElse(literal.getDatatype().stringValue()));
    } else {
      value(term.stringValue(), term.isIRI() ? IRI_KIND : BLANK_KIND);
    }
  }

  default void triple(Statement triple) {
    term(triple.getSubject());
    term(triple.getPredicate());
    term(triple.getObject());
    endRow();
  }
}
