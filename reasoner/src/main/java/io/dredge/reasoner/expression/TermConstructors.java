package io.dredge.reasoner.expression;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.common.net.ParsedIRI;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/** The functions that make a term from its parts. */
final class TermConstructors {
  /** The tags that the store takes. */
  private static final Pattern TAG = Pattern.compile("[A-Za-z]++(?:[-_][A-Za-z0-9]++)*+");

  private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*+:");

  private TermConstructors() {}

  static @Nullable Value iri(Value value, @Nullable String base) {
    if (!value.isLiteral()) {
      return value.isIRI() ? value : null;
    }
    String text = value.stringValue();
    if (SCHEME.matcher(text).lookingAt()) {
      return Literals.VALUES.createIRI(text);
    } else if (base == null) {
      return null;
    }
    try {
      return Literals.VALUES.createIRI(
          ParsedIRI.create(base).resolve(ParsedIRI.create(text)).toString());
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      return null;
    }
  }

  static @Nullable Value typed(Value label, Value datatype) {
    return Strings.isSimple(label) && datatype instanceof IRI iri && !iri.equals(RDF.LANGSTRING)
        ? Literals.VALUES.createLiteral(label.stringValue(), iri)
        : null;
  }

  static @Nullable Value tagged(Value label, Value tag) {
    return Strings.isSimple(label) && tag.isLiteral() && TAG.matcher(tag.stringValue()).matches()
        ? Literals.VALUES.createLiteral(label.stringValue(), tag.stringValue())
        : null;
  }

  /** Users refer to these labels in stored triples, so the hash must never change. */
  static Value skolem(Value[] arguments) {
    Hasher hasher = Hashing.sha256().newHasher();
    for (Value argument : arguments) {
      String key = SetFunction.key(argument);
      hasher.putInt(key.length()).putUnencodedChars(key);
    }
    return Literals.VALUES.createBNode("sk" + hasher.hash().toString().substring(0, 32));
  }
}
