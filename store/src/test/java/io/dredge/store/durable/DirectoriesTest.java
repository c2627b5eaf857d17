package io.dredge.store.durable;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DirectoriesTest {
  @TempDir Path top;

  @Test
  void theParentOfEachNewDirectoryIsSyncedOnceItHoldsTheName() throws IOException {
    List<String> synced = new ArrayList<>();
    Directories.create(
        top.resolve("a/b"),
        parent -> synced.add(top.relativize(parent) + ":" + List.of(parent.toFile().list())));
    assertThat(synced).containsExactly(":[a]", "a:[b]");
  }

  @Test
  void aMoveSyncsTheNewNameBeforeTheLossOfTheOld() throws IOException {
    Path from = Files.createDirectories(top.resolve("scratch/made"));
    Path to = Files.createDirectories(top.resolve("repositories")).resolve("id");
    List<String> synced = new ArrayList<>();
    Directories.move(
        from,
        to,
        parent -> synced.add(top.relativize(parent) + ":" + List.of(parent.toFile().list())));
    assertThat(synced).containsExactly("repositories:[id]", "scratch:[]");
  }
}
