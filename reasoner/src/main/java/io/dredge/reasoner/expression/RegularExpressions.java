package io.dredge.reasoner.expression;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.BooleanLiteral;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.ValueExprEvaluationException;
import org.eclipse.rdf4j.query.algebra.evaluation.util.QueryEvaluationUtility;
import org.jspecify.annotations.Nullable;

/**
 * SPARQL's {@code REGEX} and {@code REPLACE}, with RDF4J's results. They can be stopped, which
 * matters because a pattern that backtracks may run for years. One of these serves one call in a
 * rule or a query, and remembers its last pattern.
 */
public final class RegularExpressions {

  private record Compiled(String text, int flags, Pattern pattern) {}

  private final Runnable cancellation;
  private volatile @Nullable Compiled last;

  /** Takes what throws once the work has been cancelled. */
  public RegularExpressions(Runnable cancellation) {
    this.cancellation = cancellation;
  }

  /** Takes the text, the pattern and perhaps the flags. */
  public Value matches(Value[] arguments) {
    String letters = arguments.length > 2 ? simple(arguments[2]) : "";
    int flags = flags(letters, "smixduq") | (letters.contains("i") ? Pattern.UNICODE_CASE : 0);
    return BooleanLiteral.valueOf(matcher(arguments, flags).find());
  }

  /** Takes the text, the pattern, the replacement and perhaps the flags. */
  public Value replace(Value[] arguments) {
    if (arguments.length < 3 || arguments.length > 4) {
      throw new ValueExprEvaluationException(
          "REPLACE takes 3 or 4 arguments, not " + arguments.length);
    }
    int flags = flags(arguments.length > 3 ? simple(arguments[3]) : "", "smixdu");
    String replacement = simple(arguments[2]);
    String result = matcher(arguments, flags).replaceAll(replacement);
    Optional<String> language = ((Literal) arguments[0]).getLanguage();
    return language.isPresent()
        ? SimpleValueFactory.getInstance().createLiteral(result, language.get())
        : SimpleValueFactory.getInstance().createLiteral(result);
  }

  private Matcher matcher(Value[] arguments, int flags) {
    if (!QueryEvaluationUtility.isStringLiteral(arguments[0])) {
      throw new ValueExprEvaluationException("Not a string: " + arguments[0]);
    }
    String text = simple(arguments[1]);
    Compiled known = last;
    if (known == null || known.flags() != flags || !known.text().equals(text)) {
      known = new Compiled(text, flags, Pattern.compile(text, flags));
      last = known;
    }
    return known.pattern().matcher(new CancellableText(arguments[0].stringValue(), cancellation));
  }

  private static String simple(Value value) {
    if (!QueryEvaluationUtility.isSimpleLiteral(value)) {
      throw new ValueExprEvaluationException("Not a plain string: " + value);
    }
    return value.stringValue();
  }

  private static int flags(String letters, String allowed) {
    int flags = 0;
    for (int i = 0; i < letters.length(); i++) {
      char letter = letters.charAt(i);
      flags |=
          switch (allowed.indexOf(letter) < 0 ? '?' : letter) {
            case 's' -> Pattern.DOTALL;
            case 'm' -> Pattern.MULTILINE;
            case 'i' -> Pattern.CASE_INSENSITIVE;
            case 'x' -> Pattern.COMMENTS;
            case 'd' -> Pattern.UNIX_LINES;
            case 'u' -> Pattern.UNICODE_CASE;
            case 'q' -> Pattern.LITERAL;
            default -> throw new ValueExprEvaluationException("Unknown flag in: " + letters);
          };
    }
    return flags;
  }
}
