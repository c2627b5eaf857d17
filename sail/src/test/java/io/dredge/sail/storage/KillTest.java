package io.dredge.sail.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dredge.sail.DredgeSail;
import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class KillTest {
  private static final int ROUNDS = Boolean.getBoolean("dredge.long") ? 200 : 4;
  private static final int KILLED = 128 + 9;

  @TempDir Path directory;

  private final Random random = new Random();

  @Test
  @Timeout(value = 30, unit = TimeUnit.MINUTES)
  void sigkillLosesNoAcknowledgedCommitAndShowsNoHalfOfOne() throws Exception {
    int[] counts = new int[Workload.WRITERS];
    int inCheckpoint = 0;
    for (int round = 0; round < ROUNDS; round++) {
      int[] acknowledged = counts.clone();
      runAndKill(round, acknowledged);
      try (Stream<Path> files = Files.list(directory)) {
        // At rest there are FORMAT, the lock, one checkpoint and one log.
        inCheckpoint += files.count() > 4 ? 1 : 0;
      }
      DredgeSail sail = new DredgeSail(directory);
      counts = Workload.check(sail);
      sail.shutDown();
      for (int writer = 0; writer < counts.length; writer++) {
        assertThat(counts[writer])
            .as("round %d, writer %d", round, writer)
            .isBetween(acknowledged[writer], acknowledged[writer] + 1);
      }
    }
    System.out.printf(
        "%d kills, %d during a checkpoint, after %d commits%n",
        ROUNDS, inCheckpoint, IntStream.of(counts).sum());
    assertThat(directory.resolve("000000000000000000.checkpoint")).doesNotExist();
  }

  private void runAndKill(int round, int[] acknowledged) throws Exception {
    Process process =
        new ProcessBuilder(Java.command(Workload.class.getName(), directory))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (BufferedReader lines = process.inputReader()) {
      // Some rounds end while the directory is being opened, and the rest after some commits.
      int commits = round % 8 == 3 ? 0 : 1 + random.nextInt(150) + (round == 0 ? 150 : 0);
      for (int i = 0; i < commits; i++) {
        note(lines.readLine(), acknowledged);
      }
      if (round == 0) {
        assertThatThrownBy(() -> new DredgeSail(directory).init())
            .hasMessageContaining("is in use");
      }
      TimeUnit.MICROSECONDS.sleep(random.nextInt(commits == 0 ? 900_000 : 20_000));
      process.toHandle().destroyForcibly();
      assertThat(process.waitFor()).isEqualTo(KILLED);
      lines.lines().forEach(line -> note(line, acknowledged));
    } finally {
      process.destroyForcibly();
    }
  }

  private static void note(String line, int[] acknowledged) {
    assertThat(line).as("the workload's output").matches("\\d+ \\d+");
    String[] fields = line.split(" ");
    acknowledged[Integer.parseInt(fields[0])] = Integer.parseInt(fields[1]);
  }
}
