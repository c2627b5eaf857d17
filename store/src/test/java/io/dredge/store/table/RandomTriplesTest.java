package io.dredge.store.table;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.dredge.store.control.Tuning;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each index against a scan of the rows. The terms range from rare to common, so that there are
 * long chains of terms that are no hubs, and they lie on several pages of the neighbourhoods.
 */
class RandomTriplesTest {
  private static final int PROBES = 12;
  private static final int[] IN_ORDER = {0, 1, 2};

  private final Random random = new Random(1);
  private final Set<Integer> hubs = new HashSet<>();

  @ParameterizedTest
  @CsvSource({"2, 2, 1", "8, 3, 2", "32, 4, 8"})
  void lookupsFindWhatAScanFindsInEveryVersion(int hubRows, int crowdRows, int firstSweep) {
    Tuning usual = Tuning.DEFAULT;
    Tuning.Indexes indexes = new Tuning.Indexes(hubRows, crowdRows, firstSweep);
    Clock clock =
        new Clock(
            new Tuning(
                indexes, usual.compaction(), usual.loading(), usual.searching(), usual.afresh()));
    TripleTable table = new TripleTable(clock);
    TableView committed = new TableView(table, 1, clock.seal());
    for (int round = 0; round < 50; round++) {
      for (int i = random.nextInt(60); i > 0; i--) {
        int row = table.findOrAppend(triple(table), IN_ORDER);
        if (row < table.limit() - 1) {
          table.kill(row);
        }
      }
      checkHubs(table, hubRows);
      check(committed);
      check(table.current());
      switch (random.nextInt(5)) {
        case 0 -> clock.rollback();
        case 1, 2 -> truncate(clock, table);
        default -> {
          committed = new TableView(table, table.limit(), clock.seal());
          clock.commit(committed.version());
        }
      }
      checkHubs(table, hubRows);
      assertThat(clock.rows()).isEqualTo(table.limit() - 1);
      assertThat(clock.deadRows()).isEqualTo(clock.rows() - table.liveRows());
    }
  }

  private static void truncate(Clock clock, TripleTable table) {
    List<Gap> gaps = Clock.gaps(List.of(table));
    clock.truncate(gaps);
    gaps.forEach(gap -> gap.discard(table.keptLimit()));
    gaps.forEach(Gap::shrink);
    table.trimStatistics();
  }

  /** A subject is a hub from when it has too many rows until it has none. */
  private void checkHubs(TripleTable table, int hubRows) {
    List<Integer> subjects = new ArrayList<>();
    IntStream.range(1, table.limit()).forEach(row -> subjects.add(table.term(row, 0)));
    Multiset<Integer> counts = HashMultiset.create(subjects);
    hubs.retainAll(counts.elementSet());
    counts.elementSet().stream().filter(id -> counts.count(id) > hubRows).forEach(hubs::add);
    assertThat(
            IntStream.range(1, table.limit())
                .filter(requireNonNull(table.subjects)::isHub)
                .toArray())
        .isEqualTo(scan(table, row -> hubs.contains(table.term(row, 0))));
  }

  private void check(TableView view) {
    TripleTable table = (TripleTable) view.table();
    int[][] probes = Stream.generate(() -> triple(table)).limit(PROBES).toArray(int[][]::new);
    Batch batch = new Batch();
    batch.reset(3, PROBES);
    Stream.of(probes).forEach(probe -> batch.add(probe, 0));
    for (int mask = 1; mask < 7; mask++) {
      int bits = mask;
      int[] bound = IntStream.range(0, 3).filter(column -> (bits >> column & 1) != 0).toArray();
      Access access = table.access(bound);
      access.first(batch, IN_ORDER, view.limit());
      for (int i = 0; i < PROBES; i++) {
        int first = access.first(probes[i], 0, IN_ORDER, view.limit());
        assertThat(batch.rows()[i]).isEqualTo(first);
        IntStream chain = IntStream.iterate(first, row -> row != 0, row -> access.next(row, 0));
        assertThat(chain.filter(view::sees).sorted().toArray())
            .isEqualTo(matches(view, probes[i], bound));
      }
    }
    table.find(batch, IN_ORDER, view.limit(), view.version());
    for (int i = 0; i < PROBES; i++) {
      int row = IntStream.of(matches(view, probes[i], IN_ORDER)).findAny().orElse(0);
      assertThat(List.of(batch.rows()[i], view.find(probes[i]))).containsOnly(row);
    }
  }

  private static int[] matches(TableView view, int[] probe, int[] bound) {
    Table table = view.table();
    return scan(
        table,
        row -> {
          boolean agrees = row < view.limit() && table.died(row) > view.version();
          for (int column : bound) {
            agrees = agrees && table.term(row, column) == probe[column];
          }
          return agrees;
        });
  }

  private static int[] scan(Table table, IntPredicate wanted) {
    return IntStream.range(1, table.limit()).filter(wanted).toArray();
  }

  /** New, or like a row that is there or at the edge of the last commit. */
  private int[] triple(Table table) {
    int[] triple = {node(), (1 + random.nextInt(6)) << 2, node()};
    int like = random.nextInt(8) == 0 ? table.keptLimit() : random.nextInt(2 * table.limit());
    for (int column = 0; column < 3 && like > 0 && like < table.limit(); column++) {
      triple[column] = random.nextInt(5) == 0 ? triple[column] : table.term(like, column);
    }
    return triple;
  }

  private int node() {
    return (1 + random.nextInt(2 << random.nextInt(8))) * 64 << 2;
  }
}
