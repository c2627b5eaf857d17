package io.dredge.benchmarks.race;

import io.dredge.benchmarks.harness.Bench;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A named query or update.
 *
 * @param texts the query with each choice of its parameters; a run evaluates them all
 * @param change how an update is checked and made repeatable, or null for a query
 */
public record QueryShape(
    String name,
    List<String> texts,
    Agreement agreement,
    boolean inferred,
    @Nullable Change change) {
  private static final Pattern KEYWORD =
      Pattern.compile("(?im)^\\s*(SELECT|ASK|CONSTRUCT|DESCRIBE)\\b");

  /** The kind of a query's answer. */
  public enum Form {
    ROWS,
    TRUTH,
    TRIPLES;

    static Form of(String query) {
      Matcher keyword = KEYWORD.matcher(query);
      Bench.check(keyword.find(), "no line begins with the form of the query: " + query);
      return switch (keyword.group(1).toUpperCase(Locale.ROOT)) {
        case "SELECT" -> ROWS;
        case "ASK" -> TRUTH;
        default -> TRIPLES;
      };
    }
  }

  /** What two right answers have in common. */
  public enum Agreement {
    ROWS_IN_ORDER,
    ROWS,
    NUMBER_OF_ROWS
  }

  /**
   * What surrounds an update, none of it timed. Either update may be empty.
   *
   * @param before an update that prepares it
   * @param check a query whose answer it changes
   * @param after an update that leaves the store as it was found
   */
  public record Change(String before, String check, String after) {}

  public static QueryShape query(String name, List<String> texts) {
    return new QueryShape(name, texts, Agreement.ROWS, true, null);
  }

  public QueryShape renamed(String other) {
    return new QueryShape(other, texts, agreement, inferred, change);
  }
}
