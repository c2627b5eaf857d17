package io.dredge.server.sparql;

import io.dredge.server.fault.Refusal;
import io.dredge.server.input.Document;
import io.dredge.server.input.Nesting;
import io.dredge.server.input.Tokens;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.rio.RDFParseException;

/** Calls RDF4J's SPARQL parser within the nesting limit, and gives its errors one form. */
final class Grammar {
  private static final Pattern POSITION =
      Pattern.compile("\\s*\\[?(?:at )?line (\\d+)(?:,? column (\\d+))?[.\\]]?");
  private static final Pattern TOKEN = Pattern.compile("(?s)Encountered \" .*? \"(.*?) \"\".*");
  private static final Pattern QUOTED = Pattern.compile("'([^']+)'|: (\\S+)$");
  private static final int MOST_EXPECTED = 8;

  private Grammar() {}

  static <T> T parse(String name, String text, int maxNesting, Supplier<T> parser) {
    new Nesting(maxNesting).checkBrackets(name, text, Refusal.Kind.MALFORMED_QUERY);
    try {
      return parser.get();
    } catch (RuntimeException | AssertionError e) {
      throw malformed(name, text, e);
    } catch (Error e) {
      // The generated lexer reports a malformed Unicode escape as a bare Error.
      if (e.getClass() != Error.class) {
        throw e;
      }
      throw malformed(name, text, e);
    }
  }

  private static Refusal malformed(String name, String text, Throwable failure) {
    String message = Refusal.sentence(failure).replaceAll("([a-z0-9]+\\.)+\\w+Exception: ", "");
    Matcher position = POSITION.matcher(message);
    boolean placed = position.find();
    String place;
    boolean inData =
        failure instanceof RDFParseException || failure.getCause() instanceof RDFParseException;
    int dataFault = inData ? DataBlock.locateFault(text) : -1;
    if (dataFault >= 0) {
      place = Document.at(name, text, dataFault);
    } else if (placed && position.group(2) != null) {
      long line = Math.max(1, Long.parseLong(position.group(1)));
      place = Document.at(name, line, Math.max(1, Long.parseLong(position.group(2))));
    } else {
      // Faults found after parsing name their token, but not where it is.
      Matcher quoted = QUOTED.matcher(message);
      int offset = quoted.find() ? find(text, quoted.group(quoted.group(1) == null ? 2 : 1)) : -1;
      long line = placed && !inData ? Long.parseLong(position.group(1)) : 0;
      place = offset >= 0 ? Document.at(name, text, offset) : Document.at(name, line, 0);
    }
    return Refusal.Kind.MALFORMED_QUERY.because(place + cause(position.replaceAll("")), failure);
  }

  private static String cause(String message) {
    String[] parts =
        message
            .replace("Unexpected end of file", "the data ends in the middle of a triple")
            .split("\\s*Was expecting( one of)?:\\s*", 2);
    String found =
        parts[0].startsWith("Encountered \"<EOF>\"")
            ? "unexpected end of text"
            : TOKEN.matcher(parts[0]).replaceFirst("unexpected '$1'").strip();
    List<String> expected =
        parts.length < 2
            ? List.of()
            : parts[1]
                .lines()
                .map(line -> line.replace(" ...", "").strip())
                .filter(line -> !line.isEmpty())
                .distinct()
                .toList();
    return expected.isEmpty() || expected.size() > MOST_EXPECTED
        ? found
        : found + ". Expected " + String.join(" or ", expected);
  }

  private static int find(String text, String token) {
    Tokens tokens = new Tokens(text);
    while (token.length() > 1 && tokens.next()) {
      int at = tokens.start();
      boolean startsWord = at == 0 || !Character.isLetterOrDigit(text.charAt(at - 1));
      if (startsWord && (text.startsWith(token, at) || text.startsWith("<" + token + ">", at))) {
        return at;
      }
    }
    return -1;
  }
}
