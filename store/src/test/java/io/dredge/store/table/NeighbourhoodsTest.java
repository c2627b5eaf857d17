package io.dredge.store.table;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.store.control.Tuning;
import io.dredge.store.graph.Workbench;
import io.dredge.store.term.Ids;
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
}
