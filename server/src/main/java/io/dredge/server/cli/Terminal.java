package io.dredge.server.cli;

import io.dredge.server.fault.Printable;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;

/**
 * A command's surroundings.
 *
 * @param out results; flushed when the command ends
 * @param err logs and progress
 */
public record Terminal(
    InputStream in,
    OutputStream out,
    PrintStream err,
    Map<String, String> environment,
    boolean outIsScreen,
    boolean errIsScreen) {

  /** Java can only tell whether input and output are both a terminal, so the launcher says more. */
  @SuppressWarnings("SystemConsoleNull")
  static Terminal ofProcess() {
    String screens = System.getProperty("dredge.screens");
    return new Terminal(
        System.in,
        new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8),
        System.getenv(),
        screens != null ? screens.contains("1") : System.console() != null,
        screens != null ? screens.contains("2") : System.console() != null);
  }

  /** Writes a line of results. */
  void print(String line) throws IOException {
    out.write((line + "\n").getBytes(StandardCharsets.UTF_8));
  }

  void note(String message) {
    err.println(Printable.lines(message));
  }

  void warn(String message) {
    note("warning: " + message);
  }

  static String count(long number, String singular, String plural) {
    return String.format(Locale.ROOT, "%,d %s", number, number == 1 ? singular : plural);
  }
}
