package io.dredge.server.input;

import io.dredge.server.fault.Refusal;
import java.io.IOException;
import java.io.Reader;
import no.hasmac.jsonld.loader.DocumentLoader;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.RDFParser;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.rio.jsonld.JSONLDSettings;

/** JSON whose nesting is limited, and whose JSON-LD contexts are never fetched. */
final class ClosedJson extends Reader {
  private final Text text;
  private final Nesting nesting;
  private boolean inString;
  private boolean escaped;

  ClosedJson(Text text, Nesting nesting) {
    this.text = text;
    this.nesting = nesting;
  }

  static RDFParser parser(RDFFormat format, String name) {
    DocumentLoader refuse =
        (url, options) -> {
          throw Refusal.Kind.MALFORMED_DATA.because(
              Document.at(name, 0, 0)
                  + "the remote JSON-LD context <"
                  + url
                  + "> is not fetched. Put the context in the document");
        };
    return Rio.createParser(format).set(JSONLDSettings.DOCUMENT_LOADER, refuse);
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    int count = 0;
    while (count < length) {
      int c = text.read();
      if (c < 0) {
        return count == 0 ? -1 : count;
      }
      follow((char) c);
      into[offset + count++] = (char) c;
    }
    return count;
  }

  private void follow(char c) {
    if (escaped) {
      escaped = false;
    } else if (c == '"') {
      inString = !inString;
    } else if (inString) {
      escaped = c == '\\';
    } else if (c == '}' || c == ']') {
      nesting.leave();
    } else if (c == '{' || c == '[') {
      try {
        nesting.enter();
      } catch (IllegalArgumentException e) {
        throw Refusal.Kind.MALFORMED_DATA.because(text.here() + e.getMessage(), e);
      }
    }
  }

  @Override
  public void close() {}
}
