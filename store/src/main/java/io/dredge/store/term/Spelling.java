package io.dredge.store.term;

import java.util.Optional;
import java.util.function.ToIntFunction;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.jspecify.annotations.Nullable;

/** A term as the dictionary keeps it, ready to be looked up. */
final class Spelling {
  final int kind;
  final byte[] text;

  /** What it is compared by, which differs from the text only in the case of a language tag. */
  final byte[] key;

  final boolean tagged;
  final int hash;

  Spelling(int kind, byte[] text) {
    this.kind = kind;
    this.text = text;
    tagged = TermBytes.isTagged(kind, text);
    key = tagged ? TermBytes.foldTag(text, 0, text.length) : text;
    hash = TermBytes.hash(kind, key);
  }

  /** Null for what cannot be stored, and for a literal whose datatype gets no id. */
  static @Nullable Spelling of(Value value, ToIntFunction<IRI> datatypes) {
    byte[] utf8 = value.isTriple() ? null : TermBytes.utf8(value.stringValue());
    if (utf8 == null) {
      return null;
    }
    if (value.isIRI()) {
      return new Spelling(
          value.stringValue().startsWith(Ids.HIDDEN_NAMESPACE) ? Ids.HIDDEN_KIND : Ids.IRI_KIND,
          utf8);
    }
    if (!value.isLiteral()) {
      return new Spelling(Ids.BLANK_KIND, utf8);
    }
    byte[] text = literal((Literal) value, utf8, datatypes);
    return text == null ? null : new Spelling(Ids.LITERAL_KIND, text);
  }

  static IllegalArgumentException refusal(Value value) {
    String cause = "A term holds half of a surrogate pair, which is not a Unicode character";
    if (value.isTriple()) {
      cause = "RDF-star triples cannot be stored as terms";
    } else if (TermBytes.utf8(value.stringValue()) != null
        && value instanceof Literal literal
        && literal.getLanguage().isPresent()) {
      cause = "A language tag is letters and digits, in parts joined by '-', such as en-GB";
    }
    return new IllegalArgumentException(cause + ": " + value);
  }

  private static byte @Nullable [] literal(
      Literal literal, byte[] label, ToIntFunction<IRI> datatypes) {
    Optional<String> language = literal.getLanguage();
    if (language.isPresent()) {
      return TermBytes.isLanguageTag(language.get())
          ? TermBytes.tagged(label, language.get())
          : null;
    }
    if (XSD.STRING.equals(literal.getDatatype())) {
      return TermBytes.string(label);
    }
    int datatype = datatypes.applyAsInt(literal.getDatatype());
    return datatype == Ids.NONE ? null : TermBytes.typed(label, datatype);
  }
}
