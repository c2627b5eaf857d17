package io.dredge.store.durable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LayoutTest {
  private final FaultyDisk disk = new FaultyDisk();

  private void put(String... names) throws IOException {
    for (String name : names) {
      disk.append(name).write(new byte[3], 3);
    }
  }

  @Test
  void aFileIsPublishedOverWhatACrashLeftAndAFailureLeavesNothing() throws IOException {
    put("whole.tmp");
    Layout.publish(disk, "whole", file -> file.write(new byte[1], 1));
    assertThat(disk.size("whole")).isOne();
    disk.fail(operation -> operation == 2);
    assertThatThrownBy(() -> Layout.publish(disk, "half", file -> file.write(new byte[9], 9)))
        .hasNoSuppressedExceptions();
    assertThat(disk.names()).containsExactly("whole");
  }

  @Test
  void aFailureToCleanUpIsReportedWithTheFirst() {
    for (ThrowingCallable work :
        List.<ThrowingCallable>of(
            () -> Layout.publish(disk, "half", file -> {}),
            () -> Layout.create(disk, 1, file -> 0))) {
      disk.fail(operation -> operation > 1);
      assertThat(catchThrowable(work).getSuppressed()).hasSize(1);
    }
  }

  @Test
  void openingDropsItsOwnTemporariesAndWhatACheckpointHasReplaced() throws IOException {
    try (DataDirectory directory = DataDirectory.open(disk, Metadata.EMPTY, Receiver.NONE)) {
      directory.append(1, Metadata.EMPTY, Quads.NONE);
      directory.beginCheckpoint().write(Quads.NONE);
    }
    put(Layout.checkpoint(0), Layout.log(1), Layout.log(3) + ".tmp", Layout.PENDING + ".tmp");
    put("notes.tmp");
    DataDirectory.open(disk, Metadata.EMPTY, Receiver.NONE).close();
    assertThat(disk.names())
        .containsExactly(Layout.checkpoint(1), Layout.log(2), Layout.FORMAT, "notes.tmp");
  }

  @Test
  void aLocalDiskMakesItsDirectoryAndAppendsAtTheEnd(@TempDir Path top) throws IOException {
    Disk local = new LocalDisk(top.resolve("a/b"));
    local.lock().close();
    for (int size = 3; size <= 6; size += 3) {
      try (Disk.Appender file = local.append("file")) {
        file.write(new byte[3], 3);
      }
      assertThat(local.size("file")).isEqualTo(size);
    }
    try (Disk.Appender file = local.append("file")) {
      file.rewrite(1);
      file.write(new byte[] {1}, 1);
    }
    Directories.move(top.resolve("a/b"), top.resolve("c"));
    assertThat(top.resolve("c/file")).hasBinaryContent(new byte[] {0, 0, 0, 0, 0, 0, 1});
  }

  @Test
  void aBackupIsFlushedAndIsRestoredBesideNoOtherFile(@TempDir Path top) throws IOException {
    ByteArrayOutputStream backup = new ByteArrayOutputStream();
    Backup.write(new BufferedOutputStream(backup), 1, Metadata.EMPTY, Quads.NONE);
    Files.writeString(top.resolve("thesis.tex"), "mine");
    assertThatThrownBy(() -> Backup.restore(new ByteArrayInputStream(backup.toByteArray()), top))
        .hasMessageContaining("thesis.tex");
    assertThat(top.toFile().list()).containsExactly("thesis.tex");
  }
}
