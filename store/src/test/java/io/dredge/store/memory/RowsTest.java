package io.dredge.store.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RowsTest {
  private static final int ROWS = 12;
  private static final int PAGE = 4;

  @Test
  void freeingAnyRangeZeroesItAndDropsExactlyThePagesWithinIt() {
    for (int from = 0; from < ROWS; from++) {
      for (int to = from + 1; to <= ROWS; to++) {
        check(from, to);
      }
    }
  }

  private static void check(int from, int to) {
    Rows rows = new Rows(2, 2);
    for (int row = 0; row < ROWS; row++) {
      rows.ensure(row);
      rows.set(row, 1, row + 1);
    }
    rows.fetch(IntStream.range(0, ROWS).toArray(), from, to, 0, 1);
    rows.free(from, to);
    for (int row = 0; row < ROWS; row++) {
      int first = row / PAGE * PAGE;
      assertThat(rows.acquireOrZero(row, 1)).isEqualTo(row >= from && row < to ? 0 : row + 1);
      assertThat(rows.pageOrNull(row) == null).isEqualTo(first >= from && first + PAGE <= to);
    }
  }
}
