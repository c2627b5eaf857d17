package io.dredge.store.durable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reading a directory without opening it, and the namespaces that wait in it for a commit. */
class ReadingTest {
  private static final Metadata STORED =
      new Metadata("rules", Map.of("kept", "urn:k", "gone", "urn:g"), Map.of("a", "b"));

  @TempDir Path path;

  private DataDirectory open() throws IOException {
    return DataDirectory.open(path, STORED, new Dataset());
  }

  @Test
  void aDirectoryIsReadWhetherOrNotItIsOpenHereOrHasALockFile() throws IOException {
    assertThatThrownBy(() -> DataDirectory.read(path.resolve("absent"), Receiver.NONE))
        .hasMessageContaining("holds no repository");
    try (DataDirectory directory = open()) {
      directory.append(1, STORED, Dataset.change(List.of(), List.of(Dataset.quad("one"))));
      assertHoldsOneCommit();
    }
    assertHoldsOneCommit();
    open().close();
    Files.delete(path.resolve(Layout.LOCK));
    assertHoldsOneCommit();
  }

  private void assertHoldsOneCommit() throws IOException {
    List<String> names = new LocalDisk(path).names();
    Dataset dataset = new Dataset();
    assertThat(DataDirectory.read(path, dataset)).isEqualTo(new DataDirectory.Head(1, STORED));
    assertThat(dataset.quads).containsExactly(Dataset.quad("one"));
    assertThat(new LocalDisk(path).names()).isEqualTo(names);
  }

  @Test
  void pendingNamespacesAreReadAtOnceAndBecomeOneCommitAtTheNextOpening() throws IOException {
    open().close();
    Metadata changed =
        new Metadata("rules", Map.of("kept", "urn:k", "new", "urn:n"), STORED.settings());
    for (int again = 0; again < 2; again++) {
      PendingNamespaces.write(path, Map.of("gone", PendingNamespaces.REMOVED, "new", "urn:n"));
      assertThat(DataDirectory.read(path, Receiver.NONE))
          .isEqualTo(new DataDirectory.Head(again, changed));
      try (DataDirectory directory = open()) {
        assertThat(directory.commit()).isOne();
        assertThat(directory.metadata()).isEqualTo(changed);
      }
      assertThat(path.resolve(Layout.PENDING)).doesNotExist();
    }
  }

  @Test
  void pendingNamespacesAndTheirWithdrawalSurviveAPowerCut() throws IOException {
    FaultyDisk disk = new FaultyDisk();
    for (Map<String, String> changes : List.of(Map.of("p", "urn:p"), Map.<String, String>of())) {
      PendingNamespaces.write(disk, changes);
      assertThat(PendingNamespaces.read(disk.afterCrash(FaultyDisk.Loss.EVERYTHING, new Random(1))))
          .isEqualTo(changes);
    }
  }
}
