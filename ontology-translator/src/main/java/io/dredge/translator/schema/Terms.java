package io.dredge.translator.schema;

import java.util.Comparator;
import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Namespace;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/** The order of terms, and how messages spell them. */
public final class Terms {
  /** A total order: IRIs, then blank nodes, then literals. */
  public static final Comparator<Value> ORDER =
      Comparator.comparingInt((Value term) -> term.isIRI() ? 0 : term.isBNode() ? 1 : 2)
          .thenComparing(Value::stringValue)
          .thenComparing(term -> term.isLiteral() ? term.toString() : "");

  private static final int LONGEST_LABEL = 80;
  private static final List<Namespace> STANDARD = List.of(RDF.NS, RDFS.NS, OWL.NS, XSD.NS);

  private Terms() {}

  /** Whether the term is in the RDF, RDFS, OWL or XSD namespace. */
  public static boolean isStandard(Value term) {
    return term.isIRI()
        && STANDARD.stream().anyMatch(space -> term.stringValue().startsWith(space.getName()));
  }

  /** The term as Turtle would write it, on one line, with a long literal cut short. */
  public static String show(Value term) {
    if (term instanceof Literal literal) {
      String label = literal.getLabel();
      if (label.length() > LONGEST_LABEL) {
        label = label.substring(0, LONGEST_LABEL) + "...";
      }
      String quoted = '"' + oneLine(label) + '"';
      if (literal.getLanguage().isPresent()) {
        return quoted + "@" + literal.getLanguage().get();
      }
      IRI datatype = literal.getDatatype();
      return datatype.equals(XSD.STRING) ? quoted : quoted + "^^" + show(datatype);
    }
    String text = oneLine(term.stringValue());
    if (term.isBNode()) {
      return "_:" + text;
    }
    for (Namespace space : STANDARD) {
      if (text.startsWith(space.getName())) {
        return space.getPrefix() + ":" + text.substring(space.getName().length());
      }
    }
    return "<" + text + ">";
  }

  /** The text with a space for each control character. */
  public static String oneLine(String text) {
    return text.chars().anyMatch(Character::isISOControl) ? text.replaceAll("\\p{Cc}", " ") : text;
  }
}
