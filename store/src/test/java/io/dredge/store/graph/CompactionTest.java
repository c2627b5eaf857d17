package io.dredge.store.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dredge.store.control.Cancellation;
import io.dredge.store.control.Cancelled;
import io.dredge.store.control.Tuning;
import io.dredge.store.memory.CapacityException;
import io.dredge.store.term.Ids;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.util.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompactionTest {
  private final Workbench bench =
      new Workbench(Tuning.DEFAULT.indexes(), new Tuning.Compaction(50, 1000, 500, 600, 1));

  private void load(int triples) {
    IntStream.range(0, triples).forEach(i -> bench.add(100 + i, 2, 3));
    bench.commit();
  }

  /** Also checks that the compaction resets the trigger. */
  private int commitsUntilWasteful(IntConsumer edit) {
    int commits = 0;
    while (!bench.store.isWasteful()) {
      edit.accept(commits++);
      bench.commit();
    }
    bench.store = bench.store.compacted();
    assertThat(bench.store.isWasteful()).isFalse();
    return commits;
  }

  @ParameterizedTest
  @CsvSource({"60, 51", "300, 101"})
  void deadRowsMustBeManyAndOutnumberHalfTheLiveOnes(int triples, int deletions) {
    load(triples);
    assertThat(commitsUntilWasteful(i -> bench.remove(100 + i, 2, 3))).isEqualTo(deletions);
  }

  @ParameterizedTest
  @CsvSource({"1, 11", "200, 42"})
  void deadTextMustBeLongAndOutweighHalfTheStore(int triples, int deletions) {
    load(triples);
    int text = bench.store.dictionary().intern(Values.literal("x".repeat(99)));
    assertThat(
            commitsUntilWasteful(
                i -> {
                  bench.store.assertions().add(bench.id(2), bench.id(2), text, Ids.NONE);
                  bench.commit();
                  bench.store.assertions().remove(bench.id(2), bench.id(2), text, Ids.NONE);
                }))
        .isEqualTo(deletions);
  }

  @Test
  void termsThatNoRowHasCountOnlyBeyondThoseThatTheLastCompactionNeeded() {
    load(2);
    assertThat(commitsUntilWasteful(i -> bench.id(1000 + i))).isEqualTo(50 + 8 * 2 - 5 + 1);
    IntStream.range(0, 95).forEach(i -> bench.id(1000 + i));
    bench.store.countTermsAsUsed();
    assertThat(bench.store.dictionary().looseTerms()).isZero();
    assertThat(commitsUntilWasteful(i -> bench.id(2000 + i))).isEqualTo(50 + 8 * 2 + 100 + 1);
  }

  @Test
  void versionsStartAgainLongBeforeTheyRunOut() {
    assertThat(commitsUntilWasteful(i -> {})).isEqualTo(499);
    assertThat(bench.store.isShortOfVersions()).isFalse();
  }

  @Test
  void aTransactionThatSealsWithoutEndIsRefusedBeforeTheCounterWraps() {
    load(3);
    Store store = bench.store;
    Snapshot early = store.seal();
    IntStream.range(3, 600).forEach(i -> store.seal());
    assertThat(early.pin()).as("an earlier snapshot is kept").isFalse();
    assertThatThrownBy(store::seal)
        .isInstanceOf(CapacityException.class)
        .hasMessageContaining("600 versions");
    bench.rollback();
    assertThat(store.isShortOfVersions() && store.isOutOfVersions()).isTrue();

    bench.store = store.compacted();
    assertThat(bench.store.isOutOfVersions()).isFalse();
    bench.add(4, 5, 6);
    assertThat(bench.commit().asserted()).isEqualTo(4);
  }

  @Test
  void aCompactionStopsWhenItsWorkIsCancelled() {
    load(300);
    Cancellation work = new Cancellation();
    work.cancel("enough");
    try (Cancellation.Scope scope = work.enter()) {
      assertThatThrownBy(bench.store::compacted).isInstanceOf(Cancelled.class);
    }
  }

  @Test
  void theTextOfSmallRollbacksIsWasteToo() {
    load(200);
    int text = bench.store.dictionary().intern(Values.literal("x".repeat(99)));
    assertThat(
            commitsUntilWasteful(
                i -> {
                  bench.store.assertions().add(bench.id(2), bench.id(2), text, Ids.NONE);
                  bench.rollback();
                }))
        .isEqualTo(42);
  }
}
