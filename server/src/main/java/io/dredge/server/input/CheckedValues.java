package io.dredge.server.input;

import java.net.URISyntaxException;
import java.util.function.Consumer;
import org.eclipse.rdf4j.common.net.ParsedIRI;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;

/**
 * Checks IRIs as a parser makes them. Rio's own check can only refuse an IRI or drop its triple,
 * whereas a lenient load has to keep the triple and report it.
 */
final class CheckedValues extends SimpleValueFactory {
  private static final boolean[] PLAIN = new boolean[128];

  static {
    for (char c = 0; c < PLAIN.length; c++) {
      PLAIN[c] = Character.isLetterOrDigit(c) || "-._~!$&'()*+,;=:@/?".indexOf(c) >= 0;
    }
  }

  private final Consumer<String> faults;

  /** {@code faults} hears of each malformed IRI, and throws if it is to be refused. */
  CheckedValues(Consumer<String> faults) {
    this.faults = faults;
  }

  @Override
  public IRI createIRI(String iri) {
    if (!isPlainWebIri(iri)) {
      try {
        new ParsedIRI(iri);
      } catch (URISyntaxException e) {
        faults.accept("malformed IRI <" + iri + ">: " + e.getReason());
      } catch (NumberFormatException e) {
        faults.accept("malformed IRI <" + iri + ">: its port is too large");
      }
    }
    return super.createIRI(iri);
  }

  /** Nearly all IRIs are, and the full check takes about as long as the rest of parsing. */
  static boolean isPlainWebIri(String iri) {
    int host = iri.startsWith("http://") ? 7 : iri.startsWith("https://") ? 8 : iri.length();
    int at = host;
    while (at < iri.length() && isHostCharacter(iri.charAt(at), at == host)) {
      at++;
    }
    if (at == host || (at < iri.length() && iri.charAt(at) != '/' && iri.charAt(at) != '#')) {
      return false;
    }
    boolean inFragment = false;
    for (; at < iri.length(); at++) {
      char c = iri.charAt(at);
      if (c == '#' && !inFragment) {
        inFragment = true;
      } else if (c >= PLAIN.length || !PLAIN[c]) {
        return false;
      }
    }
    return true;
  }

  private static boolean isHostCharacter(char c, boolean first) {
    boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    return letter || (!first && ((c >= '0' && c <= '9') || c == '.' || c == '-'));
  }
}
