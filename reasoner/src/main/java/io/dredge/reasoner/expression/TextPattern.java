package io.dredge.reasoner.expression;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * A compiled pattern of {@code REGEX} or {@code REPLACE}. It can be stopped, which matters because
 * a pattern that backtracks may run for years. The syntax is Java's, with XPath's flags, its
 * subtraction of classes and its {@code $}.
 */
final class TextPattern {
  private static final Pattern PLAIN = Pattern.compile("\\^?[^\\\\^$.|?*+()\\[\\]{}]*+");

  private final String source;
  private final String flags;

  /** Null if the source or the flags are malformed. */
  private final @Nullable Pattern pattern;

  /** What to look for if the source is only text, which needs no matcher. */
  private final @Nullable String plain;

  private TextPattern(String source, String flags) {
    this.source = source;
    this.flags = flags;
    pattern = compile(source, flags);
    plain = flags.isEmpty() && PLAIN.matcher(source).matches() ? source.replace("^", "") : null;
  }

  /** Takes the text, the pattern and perhaps the flags. */
  static <R> Operand<R> regex(List<Operand<R>> operands, Surroundings surroundings) {
    Function<R, @Nullable TextPattern> patterns = patterns(operands, 2);
    Operand<R> texts = operands.get(0);
    return row -> {
      Value text = texts.apply(row);
      TextPattern pattern = text != null && Strings.isText(text) ? patterns.apply(row) : null;
      return text == null || pattern == null
          ? null
          : pattern.find(text.stringValue(), surroundings.cancellation());
    };
  }

  /** Takes the text, the pattern, the replacement and perhaps the flags. */
  static <R> Operand<R> replacement(List<Operand<R>> operands, Surroundings surroundings) {
    Function<R, @Nullable TextPattern> patterns = patterns(operands, 3);
    return row -> {
      Value text = operands.get(0).apply(row);
      Value by = operands.get(2).apply(row);
      TextPattern pattern = patterns.apply(row);
      if (text == null
          || by == null
          || pattern == null
          || !Strings.isText(text)
          || !Strings.isSimple(by)) {
        return null;
      }
      String result =
          pattern.replace(text.stringValue(), by.stringValue(), surroundings.cancellation());
      return result == null ? null : Strings.like(text, result);
    };
  }

  /** Remembers its last pattern, so a constant one is compiled once. */
  private static <R> Function<R, @Nullable TextPattern> patterns(
      List<Operand<R>> operands, int flagsAt) {
    Operand<R> sources = operands.get(1);
    Operand<R> letters =
        operands.size() > flagsAt ? operands.get(flagsAt) : Operand.constant(Strings.simple(""));
    AtomicReference<@Nullable TextPattern> last = new AtomicReference<>();
    return row -> {
      Value source = sources.apply(row);
      Value flags = letters.apply(row);
      if (source == null
          || flags == null
          || !Strings.isSimple(source)
          || !Strings.isSimple(flags)) {
        return null;
      }
      TextPattern known = last.get();
      if (known == null
          || !known.source.equals(source.stringValue())
          || !known.flags.equals(flags.stringValue())) {
        known = new TextPattern(source.stringValue(), flags.stringValue());
        last.set(known);
      }
      return known;
    };
  }

  private @Nullable Value find(String text, Runnable cancellation) {
    if (plain != null) {
      return Logic.of(
          plain.length() < source.length() ? text.startsWith(plain) : text.contains(plain));
    }
    try {
      return pattern == null
          ? null
          : Logic.of(pattern.matcher(new CancellableText(text, cancellation)).find());
    } catch (StackOverflowError e) {
      // Java recurses for each repetition of a group.
      return null;
    }
  }

  private @Nullable String replace(String text, String by, Runnable cancellation) {
    if (pattern == null) {
      return null;
    }
    Matcher matcher = pattern.matcher(new CancellableText(text, cancellation));
    String template =
        flags.contains("q")
            ? Matcher.quoteReplacement(by)
            : withoutAbsentGroups(by, matcher.groupCount());
    StringBuilder result = new StringBuilder();
    try {
      while (matcher.find()) {
        if (!append(matcher, result, template)) {
          return null;
        }
      }
    } catch (StackOverflowError e) {
      return null;
    }
    return matcher.appendTail(result).toString();
  }

  private static boolean append(Matcher matcher, StringBuilder result, String template) {
    try {
      matcher.appendReplacement(result, template);
      return true;
    } catch (IllegalArgumentException | IndexOutOfBoundsException malformedTemplate) {
      return false;
    }
  }

  /** In XPath a group that the pattern lacks is empty, where Java refuses it. */
  private static String withoutAbsentGroups(String template, int groups) {
    if (template.indexOf('$') < 0) {
      return template;
    }
    StringBuilder kept = new StringBuilder();
    int i = 0;
    while (i < template.length()) {
      char c = template.charAt(i++);
      char next = i < template.length() ? template.charAt(i) : ' ';
      if (c == '$' && next > '0' + groups && next <= '9') {
        i++;
      } else if (c == '\\' && i < template.length()) {
        kept.append(c).append(template.charAt(i++));
      } else {
        kept.append(c);
      }
    }
    return kept.toString();
  }

  private static @Nullable Pattern compile(String source, String letters) {
    int flags = 0;
    for (int i = 0; i < letters.length(); i++) {
      flags |=
          switch (letters.charAt(i)) {
            case 's' -> Pattern.DOTALL;
            case 'm' -> Pattern.MULTILINE;
            case 'i' -> Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE;
            case 'x' -> 0;
            case 'd' -> Pattern.UNIX_LINES;
            case 'u' -> Pattern.UNICODE_CASE;
            case 'q' -> Pattern.LITERAL;
            default -> -1;
          };
    }
    try {
      return flags < 0
          ? null
          : Pattern.compile(letters.contains("q") ? source : translate(source, letters), flags);
    } catch (PatternSyntaxException e) {
      return null;
    }
  }

  private static String translate(String source, String flags) {
    // A pattern with Java's own groups may set flags inside them.
    boolean endsAtEnd = !flags.contains("m") && !source.replace("(?:", "").contains("(?");
    StringBuilder java = new StringBuilder();
    int depth = 0;
    int i = 0;
    while (i < source.length()) {
      char c = source.charAt(i);
      int end = i + 1;
      if (c == '\\') {
        int quoteEnd = source.startsWith("\\Q", i) ? source.indexOf("\\E", i) : i;
        end = quoteEnd < 0 ? source.length() : Math.min(source.length(), quoteEnd + 2);
        java.append(source, i, end);
      } else if (depth > 0 && source.startsWith("-[", i)) {
        boolean negated = source.startsWith("^", i + 2);
        end = i + (negated ? 3 : 2);
        java.append(negated ? "&&[" : "&&[^");
        depth++;
      } else if (depth == 0 && c == '$' && endsAtEnd) {
        java.append("\\z");
      } else if (depth > 0 || !flags.contains("x") || " \t\n\r".indexOf(c) < 0) {
        depth = Math.max(0, depth + (c == '[' ? 1 : c == ']' ? -1 : 0));
        java.append(c);
      }
      i = end;
    }
    return java.toString();
  }
}
