package io.dredge.store.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.dredge.store.graph.Workbench;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.util.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In a pattern, a number is a constant, {@code b} is bound to some term, and {@code ?} is free. */
class EstimatesTest {
  private final Workbench bench = new Workbench();

  private double estimate(Table table, String pattern) {
    String[] places = pattern.split(" ", -1);
    int[] constants = new int[places.length];
    boolean[] bound = new boolean[places.length];
    for (int i = 0; i < places.length; i++) {
      bound[i] = !places[i].equals("?");
      constants[i] = bound[i] && !places[i].equals("b") ? bench.id(Integer.parseInt(places[i])) : 0;
    }
    return table.estimate(constants, bound);
  }

  /** Predicate 2 links 4 subjects to 200 objects, and 5 links one to 80. 20 have a class. */
  @ParameterizedTest
  @CsvSource({
    "? ? ?, 900",
    "? b ?, 300",
    "b ? ?, 108",
    "? ? b, 6.383",
    "100 ? ?, 108",
    "? 2 ?, 800",
    "b 2 ?, 200",
    "? 2 b, 4",
    "b 2 b, 1",
    "100 2 ?, 200",
    "100 5 ?, 128",
    "101 5 ?, 0",
    "100 1 ?, 1",
    "? 2 1000, 4",
    "? 5 1100, 0",
    "? 1 7, 15",
    "? 1 8, 5",
    "? 1 b, 10",
    "b 1 8, 0.25"
  })
  void triplesAreCountedByPredicateClassAndSmallGroup(String pattern, double expected) {
    IntStream.range(0, 800).forEach(i -> bench.add(100 + i % 4, 2, 1000 + i / 4));
    IntStream.range(0, 80).forEach(i -> bench.add(100, 5, 1000 + i));
    IntStream.range(0, 20).forEach(i -> bench.add(100 + i, 1, i < 15 ? 7 : 8));
    assertThat(estimate(bench.store.triples(), pattern)).isCloseTo(expected, within(0.001));
  }

  @Test
  void quadsAreCountedByGraph() {
    bench.store.assertions().addAll(bench.ids(2, 3, 4, 8, 2, 3, 5, 8, 2, 3, 4, 9));
    assertThat(List.of("? ? ? ?", "? ? ? 8", "? ? ? 9"))
        .map(pattern -> estimate(bench.store.quads(), pattern))
        .containsExactly(3.0, 2.0, 1.0);
  }

  @Test
  void aRelationIsGuessedAtUntilItHasTheIndex() {
    Table table = bench.store.relation("pairs", 2);
    IntStream.range(0, 81).forEach(i -> table.append(bench.ids(2 + i % 9, 2 + i), table.inOrder()));
    table.access(new int[] {0});
    assertThat(List.of("? ?", "b ?", "? b", "b b"))
        .map(pattern -> estimate(table, pattern))
        .containsExactly(81.0, 9.0, 3.0, 0.5);
  }

  @Test
  void aTruncationTakesItsGroupsOutOfTheEstimate() {
    Table table = bench.store.relation("pairs", 2);
    table.access(new int[] {0});
    IntStream.range(0, 6).forEach(i -> table.append(bench.ids(2 + i % 2, 2 + i), table.inOrder()));
    bench.commit();
    for (int again = 0; again < 2; again++) {
      table.append(bench.ids(9, 9), table.inOrder());
      bench.store.dictionary().intern(Values.literal("x".repeat(1 << 21)));
      bench.rollback();
      assertThat(estimate(table, "b ?")).isEqualTo(3);
    }
  }
}
