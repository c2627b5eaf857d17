package io.dredge.store.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dredge.store.control.Tuning;
import io.dredge.store.table.Cursor;
import io.dredge.store.table.Table;
import io.dredge.store.table.TripleTable;
import io.dredge.store.term.Dictionary;
import io.dredge.store.term.Ids;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TruncationTest {
  private static final int KEPT = 100;
  private static final int MANY = 1000;

  /** Enough to fill whole pages of rows. */
  private static final int PAGES = 10_000;

  private final Workbench bench =
      new Workbench(Tuning.DEFAULT.indexes(), new Tuning.Compaction(50, 1000, 1000, 2000, 2));
  private final Store store = bench.store;
  private final TripleTable triples = store.triples();

  @BeforeEach
  void load() {
    IntStream.range(0, KEPT).forEach(i -> bench.add(100 + i, 2, 3 + i % 5));
    bench.commit();
  }

  /** Old and new subjects, predicates, objects, classes and graphs, and a new relation. */
  private void upload(int subjects) {
    Table helper = store.relation("helper", 1);
    for (int i = 0; i < subjects; i++) {
      bench.add(100 + i, 2, 200 + i);
      bench.add(100 + i, 1, 175 + i % 50);
      store
          .assertions()
          .add(bench.id(1000 + i), bench.id(180 + i % 40), bench.id(3), bench.id(185 + i % 30));
      helper.setCounter(helper.append(bench.ids(100 + i), helper.inOrder()), 0, 1000);
    }
    store.seal();
  }

  private List<Number> figures() {
    int[] byPredicate = bench.ids(0, 2, 0);
    return List.of(
        triples.limit(),
        store.quads().limit(),
        store.facts(),
        store.dictionary().size(),
        store.dictionary().bytes(),
        store.relations().size(),
        triples.predicates().keys(),
        triples.classes().keys(),
        store.quads().graphs().keys(),
        triples.estimate(byPredicate, new boolean[] {true, true, false}),
        triples.estimate(byPredicate, new boolean[] {false, true, true}),
        triples.estimate(new int[3], new boolean[] {true, false, false}),
        triples.estimate(new int[3], new boolean[] {false, false, true}),
        bench.walked(0, 2, 0),
        bench.walked(100, 0, 0),
        bench.walked(0, 0, 3));
  }

  @Test
  void aLargeRollbackLeavesTheRowsTermsAndStatisticsAsTheyWere() {
    List<Number> before = figures();
    for (int again = 0; again < 3; again++) {
      upload(MANY);
      bench.rollback();
      assertThat(figures()).isEqualTo(before);
      assertThat(store.isWasteful()).isFalse();
    }
  }

  @Test
  void aReaderWhoStandsOnARolledBackRowCarriesOnAndOnlyThenAreThePagesFreed() {
    List<Number> before = figures();
    Snapshot held = store.committed();
    assertThat(held.pin()).isTrue();
    upload(PAGES);
    Cursor cursor = held.triples().match(bench.ids(0, 2, 0));
    assertThat(cursor.next()).isPositive();
    WeakReference<int[]> page = new WeakReference<>(triples.rows().page(PAGES));
    bench.rollback();

    assertThat(IntStream.generate(cursor::next).takeWhile(row -> row != 0)).hasSize(KEPT - 1);
    assertThat(held.dictionary().find(Edition.term(100))).isEqualTo(bench.id(100));
    held.unpin();
    store.reclaim(same -> {});
    assertThat(figures()).isEqualTo(before);
    System.gc();
    assertThat(page.get()).isNull();
  }

  @Test
  void rowsThatLaterCommitsHaveWalledInKeepTheirNumbersButNotTheirPages() {
    Snapshot held = store.committed();
    assertThat(held.pin()).isTrue();
    upload(PAGES);
    bench.rollback();
    bench.add(7, 2, 7);
    bench.commit();
    int limit = triples.limit();
    held.unpin();
    store.reclaim(same -> {});

    assertThat(triples.limit()).isEqualTo(limit).isGreaterThan(3 * PAGES);
    assertThat(triples.rows().page(PAGES)).isSameAs(triples.rows().page(2 * PAGES)).containsOnly(0);
    Cursor all = store.committed().triples().match(new int[3]);
    assertThat(IntStream.generate(all::next).takeWhile(row -> row != 0)).hasSize(KEPT + 1);
  }

  @Test
  void valuesOutliveTheTermsOfARollbackWithoutKeepingThem() {
    upload(MANY);
    Dictionary old = store.dictionary();
    int loose = bench.id(MANY);
    List<Value> held = List.of(old.value(bench.id(100)), old.value(loose));
    Dictionary lasting = old.lasting();
    bench.rollback();
    IntStream.range(0, MANY).forEach(i -> bench.id(5 * MANY + i));

    assertThat(held).containsExactly(Edition.term(100), Edition.term(MANY));
    assertThat(lasting.value(loose)).isEqualTo(Edition.term(MANY));
    assertThat(old.size()).isLessThan(2 * KEPT);
    assertThat(store.dictionary().find(held.get(1))).isEqualTo(Ids.NONE);
  }

  @Test
  void smallRollbacksAddUpUntilTheyPayForAPassOverTheStore() {
    int rollbacks = 0;
    do {
      bench.add(100, 2, 101);
      bench.rollback();
      rollbacks++;
    } while (triples.limit() > KEPT + 1 && rollbacks < MANY);
    // Each is one row, and must outweigh half of all rows and terms, its like included.
    assertThat(rollbacks).isEqualTo(KEPT + store.dictionary().size() + 1);
  }

  @Test
  void aRollbackOfMuchTextInFewRowsIsTruncatedToo() {
    long bytes = store.dictionary().bytes();
    store.dictionary().intern(Values.literal("x".repeat(10 * MANY)));
    bench.rollback();
    assertThat(store.dictionary().bytes()).isEqualTo(bytes);
  }

  @Test
  void ifTheNewDictionaryCannotBeAdoptedTheOldStaysUntilTheNextTry() {
    List<Number> before = figures();
    Snapshot read = store.committed();
    upload(MANY);
    Dictionary old = store.dictionary();
    Table helper = store.relation("helper", 1);
    store.rollback();
    assertThatThrownBy(
            () ->
                store.reclaim(
                    same -> {
                      if (same.dictionary() != old) {
                        assertThat(read.relation("helper", 1)).isSameAs(helper);
                        throw new OutOfMemoryError();
                      }
                    }))
        .isInstanceOf(OutOfMemoryError.class);
    assertThat(List.of(store.dictionary(), store.committed().dictionary())).containsOnly(old);
    assertThat(store.relation("helper", 1)).isSameAs(helper);
    assertThat(triples.limit()).isEqualTo(KEPT + 1);

    store.reclaim(same -> {});
    assertThat(figures()).isEqualTo(before);
  }

  @Test
  void aLoadThatStartedAgainAndIsThenRolledBackLeavesNothingOfEitherAttempt() {
    List<Number> before = figures();
    upload(MANY);
    store.rollback();
    bench.add(100, 2, 101);
    bench.rollback();
    assertThat(figures()).isEqualTo(before);
  }

  @Test
  void manyTermsWithNoRowsAreTruncatedButNotThoseThatTheRulesThenNeed() {
    int size = store.dictionary().size();
    IntStream.range(0, 3 * KEPT).forEach(i -> bench.id(MANY + i));
    store.rollback();
    store.reclaim(same -> bench.id(99));
    assertThat(store.dictionary().size()).isEqualTo(size + 1);
    assertThat(store.dictionary().looseTerms()).isZero();
  }

  @Test
  void theNumbersOfCutRowsServeAgainOnceEach() {
    upload(MANY);
    bench.rollback();
    bench.add(7, 2, 7);
    assertThat(bench.commit().triples().limit()).isEqualTo(KEPT + 2);
  }

  @Test
  void numbersThatASnapshotReachesAreNotUsedAgain() {
    Snapshot held = store.committed();
    assertThat(held.pin()).isTrue();
    upload(MANY);
    bench.rollback();
    Snapshot reaching = bench.commit();
    held.unpin();
    store.reclaim(same -> {});
    bench.add(7, 2, 7);
    assertThat(reaching.triples().find(bench.ids(7, 2, 7))).isZero();
  }
}
