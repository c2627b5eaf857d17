package io.dredge.benchmarks.race;

import static java.util.Objects.requireNonNull;

import com.google.common.io.Resources;
import io.dredge.benchmarks.harness.Bench;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads shapes from a resource. After its prefixes, {@code ## NAME} begins a shape. In a shape,
 * {@code -- before}, {@code -- check} and {@code -- after} begin the parts of a {@link
 * QueryShape.Change}, and a last line {@code -- asserted} leaves inferences out. Other lines that
 * begin with {@code #} are comments.
 *
 * <p>A closing {@code ORDER BY} must leave no ties, since the order is compared. Of a {@code LIMIT}
 * without one, only the number of rows is.
 */
public final class ShapeFile {
  private ShapeFile() {}

  public static List<QueryShape> read(String name) throws IOException {
    String[] blocks =
        Resources.toString(Resources.getResource("shapes/" + name), StandardCharsets.UTF_8)
            .replaceAll("(?m)^#(?!# ).*\n", "")
            .split("(?m)^## ", -1);
    List<String> prefixes = blocks[0].lines().filter(line -> !line.isBlank()).toList();
    return Arrays.stream(blocks).skip(1).map(block -> shape(block, prefixes)).toList();
  }

  private static QueryShape shape(String block, List<String> prefixes) {
    String name = "";
    Map<String, String> parts = new HashMap<>();
    for (String part : block.split("(?m)^-- ", -1)) {
      String[] headAndBody = part.split("\n", 2);
      name = parts.isEmpty() ? headAndBody[0] : name;
      parts.put(headAndBody[0], declared(headAndBody[1].strip(), prefixes));
    }
    String text = requireNonNull(parts.remove(name));
    Bench.check(
        Set.of("before", "check", "after", "asserted").containsAll(parts.keySet()),
        name + " has an unknown part among " + parts.keySet());
    String check = parts.get("check");
    return new QueryShape(
        name,
        List.of(text),
        agreement(check == null ? text : check),
        !parts.containsKey("asserted"),
        check == null
            ? null
            : new QueryShape.Change(
                parts.getOrDefault("before", ""), check, parts.getOrDefault("after", "")));
  }

  /** Only the prefixes in use, since the others would cost a slow parser more than a fast one. */
  private static String declared(String text, List<String> prefixes) {
    return prefixes.stream()
            .filter(
                line -> Pattern.compile("(?<!\\w)" + line.split(" +", -1)[1]).matcher(text).find())
            .map(line -> line + "\n")
            .collect(Collectors.joining())
        + text;
  }

  private static QueryShape.Agreement agreement(String query) {
    String modifiers = query.substring(query.lastIndexOf('}') + 1);
    if (modifiers.contains("ORDER BY")) {
      return QueryShape.Agreement.ROWS_IN_ORDER;
    }
    return modifiers.contains("LIMIT")
        ? QueryShape.Agreement.NUMBER_OF_ROWS
        : QueryShape.Agreement.ROWS;
  }
}
