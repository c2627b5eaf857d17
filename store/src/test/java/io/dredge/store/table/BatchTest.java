package io.dredge.store.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.store.graph.Workbench;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BatchTest {
  /** The tuples are wider than a triple, and have its terms at other places, as a join's do. */
  @Test
  void aBatchThatIsUsedAgainKeepsInOrderTheTuplesThatALookupFinds() {
    Workbench bench = new Workbench();
    Table triples = bench.store.triples();
    Random random = new Random(1);
    IntStream.range(0, 300).forEach(i -> bench.add(term(random), term(random), term(random)));
    int[] at = {3, 1, 2};
    Batch batch = new Batch();
    for (int most = 1; most < 60; most++) {
      int width = 4 + random.nextInt(5);
      batch.reset(width, most);
      IntStream.Builder expected = IntStream.builder();
      for (int i = 0; i < most; i++) {
        int[] tuple = bench.ids(IntStream.generate(() -> term(random)).limit(width).toArray());
        assertThat(batch.add(tuple, 0)).isEqualTo((batch.size() - 1) * batch.width());
        if (random.nextInt(10) == 0) {
          batch.removeLast();
        } else if (triples.find(tuple, at) != 0) {
          IntStream.of(tuple).forEach(expected);
        }
      }
      triples.find(batch, at);
      batch.retainFound();
      assertThat(Arrays.copyOf(batch.values(), batch.size() * width))
          .isEqualTo(expected.build().toArray());
      assertThat(batch.lanes()).hasSizeGreaterThanOrEqualTo(most);
    }
  }

  private static int term(Random random) {
    return 1 + random.nextInt(random.nextBoolean() ? 4 : 20);
  }
}
