package io.dredge.store.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.store.control.Tuning;
import io.dredge.store.graph.Snapshot;
import io.dredge.store.graph.Workbench;
import io.dredge.store.memory.Rows;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepingTest {
  private static final Tuning.Indexes USUAL = Tuning.DEFAULT.indexes();

  /** An anchor, the live row, and the dead rows that are not yet worth a sweep. */
  private static final int LONGEST = 2 + USUAL.firstSweep();

  private final Workbench bench = new Workbench();

  private void replace(int subject, int round) {
    bench.remove(subject, 2, 1000 + round - 1);
    bench.add(subject, 2, 1000 + round);
    bench.commit();
  }

  @Test
  void subjectsThatReplaceTheirValueInTurnAllKeepShortChains() {
    for (int round = 0; round < 200; round++) {
      for (int subject = 100; subject < 300; subject++) {
        replace(subject, round);
      }
    }
    assertThat(
            IntStream.range(100, 300)
                .map(subject -> bench.walked(subject, 2, 0))
                .max()
                .orElseThrow())
        .isLessThanOrEqualTo(LONGEST);
  }

  @Test
  void theRowsThatALongReaderHeldAreSweptOnceItLetsGo() {
    Snapshot held = bench.commit();
    assertThat(held.pin()).isTrue();
    IntStream.range(0, 3000).forEach(round -> replace(100, round));
    assertThat(bench.walked(100, 2, 0)).isEqualTo(3000);

    held.unpin();
    bench.rollback();

    assertThat(bench.walked(100, 2, 0)).isLessThanOrEqualTo(LONGEST);
    assertThat(bench.walked(0, 2, 0)).isLessThanOrEqualTo(LONGEST);
  }

  @Test
  void smallRollbacksAndRowsThatDieInTheirOwnTransactionAreSweptToo() {
    replace(100, 0);
    for (int round = 1; round < 300; round++) {
      bench.add(100, 2, 5);
      bench.rollback();
      bench.add(101, 3, 5);
      bench.remove(101, 3, 5);
      bench.commit();
    }
    assertThat(List.of(bench.walked(100, 2, 0), bench.walked(101, 3, 0), bench.walked(101, 0, 5)))
        .allMatch(rows -> rows <= LONGEST);
  }

  @Test
  void aTransactionThatReadsBetweenItsWritesSweepsItsOwnRowsButNotThoseOfItsReaders() {
    replace(100, 0);
    Snapshot held = null;
    for (int round = 1; round < 3000; round++) {
      bench.remove(100, 2, 1000 + round - 1);
      bench.add(100, 2, 1000 + round);
      Snapshot read = bench.seal();
      if (round == 1000) {
        held = read;
        assertThat(held.pin()).isTrue();
      } else if (round == 2000) {
        assertThat(bench.walked(100, 2, 0)).isGreaterThan(1000);
        List<Integer> objects = new ArrayList<>();
        held.triples()
            .match(bench.ids(100, 2, 0))
            .forEach(row -> objects.add(bench.store.triples().term(row, TripleTable.OBJECT)));
        assertThat(objects).containsExactly(bench.id(2000));
        held.unpin();
      }
    }
    assertThat(bench.walked(100, 2, 0)).isLessThanOrEqualTo(LONGEST + 1);
    bench.rollback();
    assertThat(bench.store.committed().triples().find(bench.ids(100, 2, 1000))).isPositive();
  }

  @Test
  void anIndexThatIsBuiltLateLeavesOutWhatHasGoneAndIsSweptFromThenOn() {
    Table table = bench.store.relation("pairs", 2);
    for (int round = 0; round < 200; round++) {
      int row = table.append(bench.ids(7, 1000 + round), table.inOrder());
      bench.commit();
      table.kill(row);
      bench.commit();
      if (round == 99) {
        assertThat(bench.walked(table, 7, 0)).isZero();
      }
    }
    assertThat(bench.walked(table, 7, 0)).isBetween(1, LONGEST);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void theBoundOnGoneRowsHoldsAfterEveryDeathAtAConstantCostForEach(long seed) {
    Random random = new Random(seed);
    int firstSweep = 1 << seed % 4;
    Rows rows = new Rows(2, 8);
    Index index =
        new Index(rows, new int[] {0}, rows, 1, null, new Tuning.Indexes(1, 2, firstSweep));
    List<Integer> live = new ArrayList<>();
    Set<Integer> gone = new HashSet<>();
    long[] looks = {0};
    for (int row = 1; row < 4000; row++) {
      rows.ensure(row);
      rows.set(row, 0, 1 + random.nextInt(3));
      index.reserve(row, 1);
      index.link(row);
      live.add(row);
      for (int deaths = random.nextInt(row / 1000 % 2 == 0 ? 2 : 4);
          deaths > 0 && !live.isEmpty();
          deaths--) {
        int dying = live.remove(seed % 2 == 0 ? 0 : random.nextInt(live.size()));
        gone.add(dying);
        index.sweep(dying, each -> ++looks[0] > 0 && gone.contains(each));
        int[] counts = new int[2];
        int anchor = index.first(new int[] {rows.get(dying, 0)}, 0, new int[1], 0);
        for (int each = index.next(anchor, 0); each != 0; each = index.next(each, 0)) {
          counts[gone.contains(each) ? 0 : 1]++;
        }
        assertThat(counts[0]).isLessThan(Math.max(firstSweep, 2 * counts[1]));
      }
    }
    assertThat(looks[0]).isLessThanOrEqualTo(5L * gone.size());
  }
}
