package io.dredge.store.table;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.store.control.Tuning;
import io.dredge.store.graph.Workbench;
import io.dredge.store.term.Ids;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NeighbourhoodsTest {
  @Test
  void aWalkForAnObjectNoticesThatItsSubjectHasBecomeAHubAndLostItsOldestRow() {
    Workbench bench = new Workbench(new Tuning.Indexes(4, 16, 1), Tuning.DEFAULT.compaction());
    bench.add(10, 21, 31);
    bench.add(10, 21, 30);
    bench.add(10, 22, 30);
    bench.add(10, 23, 30);
    bench.commit();
    bench.remove(10, 21, 30);
    bench.commit();
    Neighbourhoods subjects = requireNonNull(bench.store.triples().subjects);
    int start = subjects.start(bench.id(10), Ids.NONE, bench.id(30));
    assertThat(subjects.oldestFrom(start, bench.id(10), bench.id(30))).isEqualTo(2);

    bench.add(10, 21, 32);
    bench.remove(10, 21, 32);
    bench.commit();

    assertThat(bench.walked(10, 21, 0)).as("the rows that the sweep has left").isEqualTo(1);
    assertThat(subjects.oldestFrom(start, bench.id(10), bench.id(30)))
        .isEqualTo(Neighbourhoods.HUB);
    assertThat(bench.walked(10, 0, 30)).isEqualTo(3);
  }

  @Test
  void aGroupIsIndexedOnAllColumnsOnceItIsACrowd() {
    Workbench bench = new Workbench(new Tuning.Indexes(2, 4, 1), Tuning.DEFAULT.compaction());
    for (int rows = 1; rows < 6; rows++) {
      bench.add(10, 20 + rows, 30);
      assertThat(bench.store.triples().has(1, Flags.CROWDED)).isEqualTo(rows >= 4);
    }
  }

  @Test
  void mostWalksThatWouldFindNothingAreNotBegun() {
    Workbench bench = new Workbench();
    IntStream.range(0, 4).forEach(i -> bench.add(10, 20 + i, 30 + i));
    Neighbourhoods subjects = requireNonNull(bench.store.triples().subjects);
    int[] absent = bench.ids(IntStream.range(100, 200).toArray());
    assertThat(IntStream.of(absent).filter(id -> subjects.start(bench.id(10), id, Ids.NONE) != 0))
        .hasSizeLessThan(25);
    assertThat(IntStream.of(absent).filter(id -> subjects.start(bench.id(10), Ids.NONE, id) != 0))
        .hasSizeLessThan(25);
  }
}
