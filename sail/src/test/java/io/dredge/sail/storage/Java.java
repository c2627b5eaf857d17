package io.dredge.sail.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Command lines for another JVM on the tests' class path. */
final class Java {
  private Java() {}

  static List<String> command(String main, Path directory) {
    return command(
        List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"), main, directory.toString());
  }

  static List<String> command(List<String> options, String main, String argument) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-Xmx256m");
    command.addAll(options);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main, argument));
    return command;
  }

  /** What a command that succeeds prints. */
  static List<String> output(List<String> command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    List<String> lines = process.inputReader().lines().toList();
    assertThat(process.waitFor()).as("the exit status after %s", lines).isZero();
    return lines;
  }
}
