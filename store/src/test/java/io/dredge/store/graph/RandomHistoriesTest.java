package io.dredge.store.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RandomHistoriesTest {
  static LongStream seeds() {
    return LongStream.range(0, Boolean.getBoolean("dredge.long") ? 3000 : 16);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyPinnedSnapshotKeepsItsAnswersThroughSweepsTruncationsAndCompactions(long seed) {
    History history = new History(seed * 7919);
    Random random = new Random(seed);
    List<Edition> pinned = new ArrayList<>();
    for (int step = 0; step < 100; step++) {
      history.step();
      pinned.add(history.pinned());
      pinned.forEach(edition -> edition.check(random));
      pinned.removeIf(
          edition -> {
            boolean leaves = random.nextInt(5) > 0;
            if (leaves) {
              edition.snapshot().unpin();
            }
            return leaves;
          });
    }
    assertThat(history.forks + history.compactions).isPositive();
  }
}
