package io.dredge.store.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.store.graph.Workbench;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RowStatesTest {
  /** Around the ends of a small counter, of a signed number and of an unsigned one. */
  private static final int[] COUNTS = {0, 1, 125, 126, 127, 128, Integer.MAX_VALUE, -2, -1};

  private static final int ROWS = 5000;
  private static final int FLAGS = 2;

  private final Workbench bench = new Workbench();
  private final Table table = bench.store.relation("numbers", 1);
  private final Random random = new Random(1);

  /** Some transactions change more rows than the undo log keeps room for. */
  @Test
  void flagsAndCountersFollowAModelThroughCommitsAndRollbacks() {
    IntStream.range(1, ROWS).forEach(i -> table.append(bench.ids(i), table.inOrder()));
    bench.commit();
    int[][] committed = new int[ROWS][3];
    for (int round = 0; round < 24; round++) {
      int[][] model = Arrays.stream(committed).map(int[]::clone).toArray(int[][]::new);
      boolean large = round % 5 == 0;
      for (int i = large ? 4 * ROWS : 300; i > 0; i--) {
        int row = 1 + random.nextInt(large ? ROWS - 1 : 20);
        change(row, model[row]);
      }
      if (round % 2 == 0) {
        bench.commit();
        committed = model;
      } else {
        bench.rollback();
      }
      for (int row = 1; row < ROWS; row++) {
        int[] found = {table.counter(row, 0), table.counter(row, 1), table.flags(row)};
        assertThat(found).isEqualTo(committed[row]);
      }
    }
  }

  private void change(int row, int[] state) {
    int which = random.nextInt(2);
    switch (random.nextInt(4)) {
      case 0 -> {
        state[which] = COUNTS[random.nextInt(COUNTS.length)];
        table.setCounter(row, which, state[which]);
      }
      case 1 -> {
        int set = random.nextInt() & Flags.OF_REASONER;
        int clear = random.nextInt() & Flags.OF_REASONER;
        state[FLAGS] = (state[FLAGS] & ~clear) | set;
        table.change(row, set, clear);
      }
      default -> {
        int amount = random.nextBoolean() ? 1 : -1;
        long sum = Integer.toUnsignedLong(state[which]) + amount;
        boolean fits = sum >>> Integer.SIZE == 0;
        assertThat(table.addToCounter(row, which, amount)).isEqualTo(fits);
        state[which] += fits ? amount : 0;
      }
    }
  }
}
