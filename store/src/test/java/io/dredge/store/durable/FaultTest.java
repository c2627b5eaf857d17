package io.dredge.store.durable;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import io.dredge.store.durable.FaultyDisk.Loss;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.junit.jupiter.api.Test;

/** Fails each write, sync, rename and deletion of one history in turn, and then crashes. */
class FaultTest {
  private static final int ATTEMPTS = 9;

  private final Random random = new Random(6);

  private record State(long commit, Metadata metadata, Set<List<Value>> quads) {}

  /**
   * The last acknowledged state, and the commit after it that failed with no chance to clean up.
   */
  private static final class Outcome {
    State acknowledged = new State(0, Metadata.EMPTY, Set.of());
    List<State> inDoubt = new ArrayList<>();
  }

  @Test
  void aCrashAtAnyOperationKeepsEveryAcknowledgedCommit() throws IOException {
    for (int i = 0, all = operations(); i <= all; i++) {
      int fault = i;
      FaultyDisk disk = new FaultyDisk();
      disk.fail(operation -> operation >= fault);
      Outcome outcome = new Outcome();
      live(disk, outcome);
      List<State> allowed = new ArrayList<>(outcome.inDoubt.stream().limit(1).toList());
      allowed.add(outcome.acknowledged);
      for (FaultyDisk after : crashes(disk)) {
        State found = reopen(after);
        assertThat(found).as("crash at operation %d", fault).isIn(allowed);
      }
    }
  }

  @Test
  void oneFailureFailsAtMostItsOwnCommit() throws IOException {
    for (int i = 0, all = operations(); i < all; i++) {
      int fault = i;
      FaultyDisk disk = new FaultyDisk();
      disk.fail(operation -> operation == fault);
      Outcome outcome = new Outcome();
      live(disk, outcome);
      live(disk, outcome);
      assertThat(outcome.acknowledged.commit()).isGreaterThanOrEqualTo(ATTEMPTS);
      for (FaultyDisk after : crashes(disk)) {
        assertThat(reopen(after))
            .as("failure of operation %d", fault)
            .isEqualTo(outcome.acknowledged);
      }
    }
  }

  @Test
  void commitsResumeWhenAFullDiskHasRoomAgain() throws IOException {
    for (int i = 0, all = operations(); i < all; i++) {
      int fault = i;
      FaultyDisk disk = new FaultyDisk();
      disk.fail(operation -> operation >= fault && operation < fault + 3);
      Outcome outcome = new Outcome();
      live(disk, outcome);
      List<State> allowed = new ArrayList<>(outcome.inDoubt);
      allowed.add(outcome.acknowledged);
      for (FaultyDisk after : crashes(disk)) {
        assertThat(reopen(after)).as("full from operation %d", fault).isIn(allowed);
      }
    }
  }

  @Test
  void aCrashDuringRecoveryLosesNothing() throws IOException {
    for (int i = 0, all = operations(); i <= all; i++) {
      int fault = i;
      FaultyDisk disk = new FaultyDisk();
      disk.fail(operation -> operation >= fault);
      live(disk, new Outcome());
      FaultyDisk crashed = disk.afterCrash(Loss.SOME, random);
      State expected = reopen(crashed.afterCrash(Loss.NOTHING, random));
      boolean opened = false;
      for (int j = 0; !opened; j++) {
        int second = j;
        FaultyDisk again = crashed.afterCrash(Loss.NOTHING, random);
        again.fail(operation -> operation >= second);
        opened = succeeds(() -> DataDirectory.open(again, Metadata.EMPTY, new Dataset()));
        assertThat(reopen(again.afterCrash(Loss.SOME, random)))
            .as("%d, then %d", fault, second)
            .isEqualTo(expected);
      }
    }
  }

  @Test
  void aRestoreThatIsCutShortLeavesAllOrNothing() throws IOException {
    State full = next(new State(40, Metadata.EMPTY, Set.of()), 3);
    ByteArrayOutputStream backup = new ByteArrayOutputStream();
    Backup.write(backup, full.commit(), full.metadata(), Dataset.change(List.of(), full.quads()));
    boolean restored = false;
    for (int i = 0; !restored; i++) {
      int fault = i;
      FaultyDisk disk = new FaultyDisk();
      disk.fail(operation -> operation >= fault);
      restored =
          succeeds(() -> Backup.restore(new ByteArrayInputStream(backup.toByteArray()), disk));
      for (FaultyDisk after : crashes(disk)) {
        assertThat(reopen(after))
            .isIn(restored ? List.of(full) : List.of(full, new Outcome().acknowledged));
      }
    }
  }

  private int operations() {
    FaultyDisk disk = new FaultyDisk();
    Outcome outcome = new Outcome();
    live(disk, outcome);
    assertThat(outcome.acknowledged.commit()).isEqualTo(ATTEMPTS + 1);
    return disk.operations();
  }

  private List<FaultyDisk> crashes(FaultyDisk disk) {
    return Stream.of(Loss.NOTHING, Loss.EVERYTHING, Loss.SOME, Loss.SOME, Loss.SOME, Loss.SOME)
        .map(loss -> disk.afterCrash(loss, random))
        .toList();
  }

  /** Opens, commits with two checkpoints, one of them overlapping a commit, and closes. */
  private static void live(FaultyDisk disk, Outcome outcome) {
    succeeds(
        () -> {
          try (DataDirectory directory = DataDirectory.open(disk, Metadata.EMPTY, new Dataset())) {
            for (int i = 0; i < ATTEMPTS; i++) {
              commit(directory, outcome, i);
              if (i == 2 || i == 5) {
                boolean overlapping = i == 5;
                succeeds(() -> checkpoint(directory, outcome, overlapping));
              }
            }
          }
        });
  }

  private static void checkpoint(DataDirectory directory, Outcome outcome, boolean overlapping)
      throws IOException {
    Set<List<Value>> quads = outcome.acknowledged.quads();
    DataDirectory.Checkpoint checkpoint = directory.beginCheckpoint();
    if (overlapping) {
      commit(directory, outcome, ATTEMPTS);
    }
    checkpoint.write(Dataset.change(List.of(), quads));
  }

  private static void commit(DataDirectory directory, Outcome outcome, int attempt) {
    State before = outcome.acknowledged;
    State after = next(before, attempt);
    Quads change =
        Dataset.change(
            Sets.difference(before.quads(), after.quads()),
            Sets.difference(after.quads(), before.quads()));
    if (succeeds(() -> directory.append(after.commit(), after.metadata(), change))) {
      outcome.acknowledged = after;
      outcome.inDoubt.clear();
    } else {
      outcome.inDoubt.add(after);
    }
  }

  private static State next(State state, int attempt) {
    String mark = state.commit() + "/" + attempt;
    Set<List<Value>> quads = new HashSet<>(state.quads());
    quads.removeIf(quad -> quad.get(2).stringValue().startsWith("passing"));
    quads.add(Dataset.quad("lasting " + mark));
    // One record takes several frames.
    quads.add(Dataset.quad("passing " + mark + "x".repeat(attempt == 3 ? Frames.MAX_PAYLOAD : 0)));
    Metadata metadata =
        attempt % 2 == 0
            ? state.metadata()
            : new Metadata(mark, Map.of("p", mark), Map.of("s", mark));
    return new State(state.commit() + 1, metadata, quads);
  }

  /** What the disk opens as. It must take one more commit, and keep that through a power cut. */
  private State reopen(FaultyDisk disk) throws IOException {
    Dataset dataset = new Dataset();
    DataDirectory directory = DataDirectory.open(disk, Metadata.EMPTY, dataset);
    State found = new State(directory.commit(), directory.metadata(), dataset.quads);
    // The history starts in format 1, and its first setting needs format 2.
    assertThat(Layout.format(disk))
        .isGreaterThanOrEqualTo(found.metadata().settings().isEmpty() ? 1 : 2);
    assertThat(disk.names()).noneMatch(name -> name.endsWith(".tmp"));
    directory.append(found.commit() + 1, found.metadata(), Dataset.change(List.of(), List.of()));
    DataDirectory again =
        DataDirectory.open(disk.afterCrash(Loss.EVERYTHING, random), Metadata.EMPTY, new Dataset());
    assertThat(again.commit()).isEqualTo(found.commit() + 1);
    return found;
  }

  private interface Action {
    void run() throws IOException;
  }

  private static boolean succeeds(Action action) {
    try {
      action.run();
      return true;
    } catch (IOException e) {
      assertThat(e).hasMessage("No space left on device");
      return false;
    }
  }

  @Test
  void aCommitThatAKilledProcessLeftUnsyncedIsSyncedOnOpeningAndSealedOnClosing()
      throws IOException {
    FaultyDisk killed = new FaultyDisk();
    DataDirectory first = DataDirectory.open(killed, Metadata.EMPTY, Receiver.NONE);
    killed.fail(operation -> operation > 0);
    assertThat(succeeds(() -> first.append(1, Metadata.EMPTY, Quads.NONE))).isFalse();

    FaultyDisk disk = killed.afterCrash(Loss.NOTHING, random);
    DataDirectory second = DataDirectory.open(disk, Metadata.EMPTY, Receiver.NONE);
    assertThat(reopen(disk.afterCrash(Loss.EVERYTHING, random)).commit()).isOne();
    second.close();
    Segment log = Segment.check(disk.afterCrash(Loss.EVERYTHING, random), 1, 1);
    assertThat(log.proven()).isEqualTo(log.end());
  }
}
