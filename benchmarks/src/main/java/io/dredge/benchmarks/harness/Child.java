package io.dredge.benchmarks.harness;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Another process, which ends when it is closed. */
public final class Child implements AutoCloseable {
  private final Process process;

  private Child(Process process) {
    this.process = process;
  }

  /** The command that runs a class of this class path in a new Java. */
  public static List<String> java(List<String> options, String mainClass, List<String> arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(options);
    Arrays.stream(System.getenv().getOrDefault("JAVA_OPTS", "").split("\\s+", -1))
        .filter(option -> !option.isEmpty())
        .forEach(command::add);
    command.addAll(
        List.of(
            "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
            "-cp",
            System.getProperty("java.class.path"),
            mainClass));
    command.addAll(arguments);
    return command;
  }

  /**
   * A command as users run it: through the launcher, if there is one, and with its choice of heap.
   */
  public static List<String> launched(String... arguments) {
    String launcher = System.getenv("BENCHMARK_LAUNCHER");
    return launcher == null
        ? dredge("16g", arguments)
        : Stream.concat(Stream.of(launcher), Stream.of(arguments)).toList();
  }

  public static List<String> dredge(String heap, String... arguments) {
    return java(List.of("-Xmx" + heap), "io.dredge.server.cli.Main", List.of(arguments));
  }

  public static boolean isOnPath(String program) {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
  }

  /** Starts a command whose standard error goes to a file. */
  public static Child start(List<String> command, Path log) throws IOException {
    return start(new ProcessBuilder(command), log);
  }

  public static Child start(ProcessBuilder command, Path log) throws IOException {
    return new Child(command.redirectError(log.toFile()).start());
  }

  public BufferedReader output() {
    return process.inputReader(StandardCharsets.UTF_8);
  }

  /** Waits for a server to print where it listens. */
  public URI address() throws IOException {
    for (String line = output().readLine(); line != null; line = output().readLine()) {
      if (line.startsWith("Listening on ")) {
        return URI.create(line.substring("Listening on ".length()));
      }
    }
    throw new IOException("The server ended before it was ready");
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  public void awaitSuccess() throws InterruptedException {
    Bench.checkEqual(0, process.waitFor(), "the exit status");
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
