package io.dredge.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.server.cli.Main;
import io.dredge.server.cli.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;

/** One run of the command line, in this process. */
public record Run(int status, String out, String err) {
  public static Run of(Object... args) {
    return with("", Map.of(), false, args);
  }

  public static Run with(
      String input, Map<String, String> environment, boolean screen, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
            out,
            new PrintStream(err, true, StandardCharsets.UTF_8),
            environment,
            screen,
            screen);
    int status =
        Main.run(terminal, Arrays.stream(args).map(Object::toString).toArray(String[]::new));
    return new Run(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** Checks the exit status, and that standard error holds each part and no stack trace. */
  public Run expect(int expected, String... parts) {
    assertThat(status).as("%s%s", err, out).isEqualTo(expected);
    assertThat(err).doesNotContain("\tat ", "Exception", "Internal error");
    for (String part : parts) {
      assertThat(err).contains(part);
    }
    return this;
  }
}
