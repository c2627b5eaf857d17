package io.dredge.query.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Sorting, grouping, hashing and lookups by value against streams, on tables that fill many blocks.
 */
class RandomTablesTest {
  private record Line(String name, int key, int number) {}

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void theResultsAreThoseOfPlainLists(int seed) {
    Random random = new Random(seed);
    SmallStore store = new SmallStore();
    List<Line> lines = new ArrayList<>();
    for (int round = 0; round < 3; round++) {
      int keys = 1 + random.nextInt(300);
      for (int i = random.nextInt(1500); i >= 0; i--) {
        Line line =
            new Line("l" + (100_000 + lines.size()), random.nextInt(keys), random.nextInt(400));
        lines.add(line);
        store.add(line.name, "key", line.key, null);
        store.add(
            line.name,
            "number",
            Values.literal(
                random.nextBoolean() ? "0" + line.number : line.number + ".0",
                random.nextBoolean() ? XSD.DECIMAL : XSD.DOUBLE),
            null);
      }
      store.commit();
      compare(store, lines, random);
    }
  }

  private static void compare(SmallStore store, List<Line> lines, Random random) {
    int limit = 1 + random.nextInt(random.nextBoolean() ? 10 : 400);
    int offset = random.nextInt(20);
    String window = " OFFSET " + offset + " LIMIT " + limit;
    List<Line> sorted =
        lines.stream()
            .sorted(Comparator.comparing(Line::number).reversed().thenComparing(Line::name))
            .toList();
    String all = "{ ?l :key ?k ; :number ?n } ORDER BY DESC(?n) ?l";
    assertThat(column(store, "SELECT (STRAFTER(STR(?l), 't:') AS ?x) " + all + window))
        .isEqualTo(sorted.stream().map(Line::name).skip(offset).limit(limit).toList());
    assertThat(column(store, "SELECT DISTINCT ?k " + all + window))
        .isEqualTo(
            sorted.stream()
                .map(line -> "" + line.key)
                .distinct()
                .skip(offset)
                .limit(limit)
                .toList());

    Map<Integer, Long> sizes =
        lines.stream().collect(Collectors.groupingBy(Line::key, Collectors.counting()));
    int most = random.nextInt(400);
    assertThat(
            column(
                store,
                "SELECT ?size { ?l :key ?k ; :number ?n FILTER(?n <= "
                    + most
                    + ") { SELECT ?k (COUNT(*) AS ?size) { ?m :key ?k } GROUP BY ?k } } ORDER BY ?l"))
        .isEqualTo(
            lines.stream()
                .filter(line -> line.number <= most)
                .map(line -> "" + sizes.get(line.key))
                .toList());

    for (int i = 0; i < 5; i++) {
      int sought = random.nextInt(400);
      assertThat(store.select("SELECT * { ?l :number ?n FILTER(?n = " + sought + ") }"))
          .hasSize((int) lines.stream().filter(line -> line.number == sought).count());
    }
    assertThat(
            column(
                store,
                "SELECT (COUNT(*) AS ?pairs) { ?l :key ?k . ?m :number ?n FILTER(?k = ?n) }"))
        .containsExactly(
            "" + lines.stream().mapToLong(line -> sizes.getOrDefault(line.number, 0L)).sum());
  }

  private static List<String> column(SmallStore store, String query) {
    return store.select(query).stream()
        .map(row -> row.iterator().next().getValue().stringValue())
        .toList();
  }
}
