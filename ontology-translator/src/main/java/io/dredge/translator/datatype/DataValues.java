package io.dredge.translator.datatype;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.jspecify.annotations.Nullable;

/**
 * The datatype map: those of OWL 2 RL, and {@code xsd:date} and {@code xsd:time} for comparisons.
 *
 * <p>A value is represented by one literal, so two literals have the same value exactly when they
 * have the same representative. Of a literal of any other datatype nothing is known.
 */
public final class DataValues {
  private static final ValueFactory FACTORY = SimpleValueFactory.getInstance();

  public static final IRI PLAIN_LITERAL = FACTORY.createIRI(RDF.NAMESPACE, "PlainLiteral");

  /** The datatypes of OWL 2 RL. */
  public static final List<IRI> DATATYPES =
      Stream.of(
              Set.of(
                  RDFS.LITERAL,
                  PLAIN_LITERAL,
                  RDF.XMLLITERAL,
                  XSD.DECIMAL,
                  XSD.FLOAT,
                  XSD.DOUBLE,
                  XSD.BOOLEAN,
                  XSD.HEXBINARY,
                  XSD.BASE64BINARY,
                  XSD.ANYURI,
                  XSD.DATETIME,
                  XSD.DATETIMESTAMP),
              Numbers.integerTypes(),
              Texts.STRINGS.keySet())
          .flatMap(Set::stream)
          .sorted(Comparator.comparing(IRI::stringValue))
          .toList();

  private static final Map<IRI, Function<String, @Nullable Literal>> PARSERS = parsers();

  private DataValues() {}

  /**
   * The term that stands for the value of this one: itself, unless it is a literal with a value.
   */
  public static Value key(Value term) {
    Literal value = valueOf(term);
    return value == null ? term : value;
  }

  /** The representative of a literal's value; null if it is ill-typed or of an unknown datatype. */
  public static @Nullable Literal valueOf(Value term) {
    if (!(term instanceof Literal literal)) {
      return null;
    }
    Optional<String> language = literal.getLanguage();
    if (language.isPresent()) {
      return FACTORY.createLiteral(literal.getLabel(), language.get().toLowerCase(Locale.ROOT));
    }
    Function<String, @Nullable Literal> parser = PARSERS.get(literal.getDatatype());
    return parser == null ? null : parser.apply(literal.getLabel());
  }

  /** Whether the term is a datatype whose values are known. */
  public static boolean isKnown(Value datatype) {
    return datatype.equals(RDFS.LITERAL)
        || (datatype instanceof IRI name && PARSERS.containsKey(name));
  }

  public static boolean isIllTyped(Literal literal) {
    return PARSERS.containsKey(literal.getDatatype()) && valueOf(literal) == null;
  }

  /** Whether the terms are literals that are known to have different values. */
  public static boolean differ(Value first, Value second) {
    Literal one = valueOf(first);
    Literal other = valueOf(second);
    return one != null && other != null && !one.equals(other);
  }

  /** Whether the term is a literal that is known to be a value of the datatype. */
  public static boolean isIn(Value term, Value datatype) {
    if (!(term instanceof Literal literal) || !(datatype instanceof IRI type)) {
      return false;
    }
    Literal value = valueOf(literal);
    if (value == null) {
      return !isIllTyped(literal)
          && (type.equals(RDFS.LITERAL) || type.equals(literal.getDatatype()));
    }
    IRI primitive = value.getDatatype();
    if (type.equals(primitive) || type.equals(RDFS.LITERAL)) {
      return true;
    }
    if (primitive.equals(XSD.DECIMAL)) {
      return Numbers.fits(value.getLabel(), type);
    }
    if (primitive.equals(XSD.STRING) && Texts.STRINGS.containsKey(type)) {
      return Texts.STRINGS.get(type).test(value.getLabel());
    }
    if (type.equals(PLAIN_LITERAL)) {
      return primitive.equals(XSD.STRING) || primitive.equals(RDF.LANGSTRING);
    }
    return type.equals(XSD.DATETIMESTAMP)
        && primitive.equals(XSD.DATETIME)
        && Times.hasZone(value.getLabel());
  }

  /** Whether the term is a literal that is known not to be a value of the datatype. */
  public static boolean isOutside(Value term, Value datatype) {
    return term instanceof Literal literal
        && (valueOf(literal) != null || isIllTyped(literal))
        && !isIn(term, datatype);
  }

  /**
   * The number, if the term is a non-negative integer. One beyond {@code int} counts as the most.
   */
  public static OptionalInt cardinality(Value term) {
    if (!isIn(term, XSD.NON_NEGATIVE_INTEGER)) {
      return OptionalInt.empty();
    }
    return OptionalInt.of(
        isIn(term, XSD.INT) ? Integer.parseInt(key(term).stringValue()) : Integer.MAX_VALUE);
  }

  private static Map<IRI, Function<String, @Nullable Literal>> parsers() {
    Map<IRI, Function<String, @Nullable Literal>> parsers = new HashMap<>();
    for (IRI type : Numbers.integerTypes()) {
      parsers.put(type, label -> typed(Numbers.integer(label, type), XSD.DECIMAL));
    }
    Texts.STRINGS.forEach(
        (type, test) ->
            parsers.put(type, label -> typed(test.test(label) ? label : null, XSD.STRING)));
    parsers.put(XSD.DECIMAL, label -> typed(Numbers.decimal(label), XSD.DECIMAL));
    parsers.put(XSD.FLOAT, label -> typed(Numbers.floating(label, true), XSD.FLOAT));
    parsers.put(XSD.DOUBLE, label -> typed(Numbers.floating(label, false), XSD.DOUBLE));
    parsers.put(XSD.BOOLEAN, label -> typed(truth(label), XSD.BOOLEAN));
    parsers.put(XSD.HEXBINARY, label -> typed(Texts.hex(label), XSD.HEXBINARY));
    parsers.put(XSD.BASE64BINARY, label -> typed(Texts.base64(label), XSD.BASE64BINARY));
    parsers.put(XSD.ANYURI, label -> typed(label, XSD.ANYURI));
    parsers.put(XSD.DATE, label -> typed(Times.date(label), XSD.DATE));
    parsers.put(XSD.TIME, label -> typed(Times.time(label), XSD.TIME));
    parsers.put(XSD.DATETIME, label -> typed(Times.dateTime(label), XSD.DATETIME));
    parsers.put(
        XSD.DATETIMESTAMP,
        label -> typed(Times.hasZone(label) ? Times.dateTime(label) : null, XSD.DATETIME));
    parsers.put(RDF.XMLLITERAL, label -> typed(XmlFragment.canonical(label), RDF.XMLLITERAL));
    parsers.put(PLAIN_LITERAL, DataValues::plain);
    return parsers;
  }

  private static @Nullable String truth(String label) {
    return switch (label) {
      case "true", "1" -> "true";
      case "false", "0" -> "false";
      default -> null;
    };
  }

  private static @Nullable Literal plain(String label) {
    int at = label.lastIndexOf('@');
    if (at < 0) {
      return null;
    }
    String text = label.substring(0, at);
    String language = label.substring(at + 1).toLowerCase(Locale.ROOT);
    if (language.isEmpty()) {
      return FACTORY.createLiteral(text);
    }
    return Texts.LANGUAGE.test(language) ? FACTORY.createLiteral(text, language) : null;
  }

  private static @Nullable Literal typed(@Nullable String label, IRI datatype) {
    return label == null ? null : FACTORY.createLiteral(label, datatype);
  }
}
