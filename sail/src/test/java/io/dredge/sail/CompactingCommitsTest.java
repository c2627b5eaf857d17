package io.dredge.sail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dredge.store.control.Tuning;
import io.dredge.store.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.sail.SailException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class CompactingCommitsTest {
  private static final int LEAST_WASTE = 50;
  private static final int LAST_VERSION = 30;
  private static final int MOST_VERSIONS = 40;

  private final Session session = new Session(new DredgeSail(tuning()));
  private final DredgeSail sail = session.sail;

  private static Tuning tuning() {
    Tuning usual = Tuning.DEFAULT;
    return new Tuning(
        usual.indexes(),
        new Tuning.Compaction(LEAST_WASTE, 1 << 20, LAST_VERSION, MOST_VERSIONS, 1),
        usual.loading(),
        usual.searching(),
        usual.afresh());
  }

  @AfterEach
  void close() {
    session.close();
  }

  private Table triples() {
    return sail.database().state().snapshot().triples().table();
  }

  /** Commits one more triple, and returns whether that moved the repository to a copy. */
  private boolean commitCompacts(int number) {
    Table before = triples();
    session.insert(":a :p " + number);
    return triples() != before;
  }

  /** Listeners hear of a commit before it compacts. */
  @Test
  void theTimeOfACommitGrowsByThatOfItsCompaction() {
    List<Double> announced = new ArrayList<>();
    sail.addCommitListener(change -> announced.add(sail.status().lastCommit().millis()));
    List<Boolean> compacted = new ArrayList<>();
    List<Boolean> grown = new ArrayList<>();
    for (int i = 0; i < LAST_VERSION; i++) {
      compacted.add(commitCompacts(i));
      grown.add(sail.status().lastCommit().millis() > announced.get(i));
    }
    assertThat(grown).isEqualTo(compacted).contains(true, false);
  }

  @Test
  void theConstantsOfRulesAreWasteOnlyOnce() {
    session.rules(
        IntStream.range(0, 10 * LEAST_WASTE)
            .mapToObj(i -> ":C[?x] :- :q[?x, :constant" + i + "] .")
            .collect(Collectors.joining("\n")));
    assertThat(IntStream.range(0, 10).filter(this::commitCompacts)).hasSizeLessThan(2);
  }

  @Test
  void commitsGoOnFarBeyondTheLastVersion() {
    assertThat(IntStream.range(0, 3 * MOST_VERSIONS).filter(this::commitCompacts)).hasSize(4);
    assertThat(sail.status().explicit()).isEqualTo(3 * MOST_VERSIONS);
  }

  @Test
  void aTransactionThatUsesUpTheVersionsIsRolledBackAndTheNextHasThemAll() {
    session.insert(":a :p :b");
    assertThatThrownBy(() -> writeAndRead(MOST_VERSIONS))
        .isInstanceOf(SailException.class)
        .hasMessageContaining(MOST_VERSIONS + " versions");
    writeAndRead(LAST_VERSION);
    assertThat(sail.status().explicit()).isEqualTo(1 + LAST_VERSION);
  }

  private void writeAndRead(int times) {
    try (DredgeConnection connection = sail.getConnection()) {
      connection.begin();
      for (int i = 0; i < times; i++) {
        connection.addStatement(Session.iri("a"), Session.iri("p"), Session.iri("o" + i));
        assertThat(connection.size()).isEqualTo(2 + i);
      }
      connection.commit();
    }
  }
}
