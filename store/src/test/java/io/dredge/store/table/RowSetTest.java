package io.dredge.store.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowSetTest {
  @ParameterizedTest
  @ValueSource(ints = {40, 2000, 70_000, 3_000_000, Index.MOST_ROWS})
  void itWalksAsASortedSetDoes(int rows) {
    Random random = new Random(rows);
    RowSet[] sets = {new RowSet(), new RowSet()};
    List<TreeSet<Integer>> models = List.of(new TreeSet<>(), new TreeSet<>());
    int row = 1;
    for (int step = 0; step < 4000; step++) {
      int near = Math.min(rows - 1, Math.max(1, row + random.nextInt(65) - 32));
      row = random.nextInt(3) == 0 ? 1 + random.nextInt(rows - 1) : near;
      int which = random.nextInt(2);
      edit(sets[which], models.get(which), row, random);
      int after = random.nextBoolean() ? row - random.nextInt(2) : random.nextInt(rows);
      int limit = random.nextBoolean() ? rows : 1 + random.nextInt(rows);
      int first = Math.min(next(models.get(0), after), next(models.get(1), after));
      int own = next(models.get(which), after);
      assertThat(sets[which].next(after, limit)).isEqualTo(own < limit ? own : 0);
      assertThat(sets[0].and(sets[1]).next(after, limit)).isEqualTo(first < limit ? first : 0);
      assertThat(sets[which].size()).isEqualTo(models.get(which).size());
    }
  }

  private static int next(TreeSet<Integer> model, int after) {
    return Objects.requireNonNullElse(model.higher(after), Integer.MAX_VALUE);
  }

  private static void edit(RowSet set, TreeSet<Integer> model, int row, Random random) {
    if (random.nextInt(200) == 0) {
      set.cut(row);
      model.tailSet(row).clear();
    } else if (random.nextBoolean()) {
      set.add(row);
      model.add(row);
    } else {
      int leaving = random.nextBoolean() ? row : Objects.requireNonNullElse(model.floor(row), row);
      set.remove(leaving);
      model.remove(leaving);
    }
  }
}
