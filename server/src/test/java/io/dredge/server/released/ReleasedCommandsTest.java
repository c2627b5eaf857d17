package io.dredge.server.released;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.server.Run;
import io.dredge.server.cli.Main;
import io.dredge.server.cli.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.commons.support.ReflectionSupport;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Gives each released command, option and environment variable to the real parser. */
class ReleasedCommandsTest {
  static List<Arguments> commands() throws IOException {
    List<Arguments> commands = new ArrayList<>();
    for (Path list : Lists.endingIn("commands.txt")) {
      for (String block : String.join("\n", Lists.lines(list)).split("\n(?! )")) {
        List<String> lines = block.lines().map(String::strip).toList();
        commands.add(Arguments.of(lines.get(0), lines.subList(1, lines.size())));
      }
    }
    return commands;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("commands")
  void aReleasedCommandStillTakesItsOptions(String command, List<String> options) {
    List<String> words = List.of(command.split(" "));
    parse(words, Map.of());
    for (String line : options) {
      String[] columns = line.split(" +");
      List<String> names = List.of(columns[0].split(","));
      List<String> others =
          words.stream().filter(word -> !names.contains(word.split("=")[0])).toList();
      for (String value : columns[1].split("\\|")) {
        for (String name : names) {
          Stream<String> option = value.equals("-") ? Stream.of(name) : Stream.of(name, value);
          List<String> given = Stream.concat(others.stream(), option).toList();
          assertTaken(parse(given, Map.of()), name, value);
        }
        if (columns.length > 2) {
          Map<String, String> environment = Map.of(columns[2], value.equals("-") ? "true" : value);
          assertTaken(parse(others, environment), names.get(0), value);
        }
      }
    }
  }

  /** It is the one variable that is no option. Only the right password gets as far as the keys. */
  @Test
  void theKeystorePasswordStillComesFromTheEnvironment(@TempDir Path folder)
      throws IOException, GeneralSecurityException {
    Path file = folder.resolve("empty.p12");
    KeyStore empty = KeyStore.getInstance("PKCS12");
    empty.load(null, null);
    try (OutputStream out = Files.newOutputStream(file)) {
      empty.store(out, "secret".toCharArray());
    }
    Run.with("", Map.of("DREDGE_KEYSTORE_PASSWORD", "secret"), false, "serve", "--keystore", file)
        .expect(2, "holds no private key");
  }

  private static void assertTaken(ParseResult parsed, String name, String value) {
    OptionSpec option = parsed.matchedOption(name);
    assertThat(option).as("%s in %s", name, parsed.originalArgs()).isNotNull();
    if (!value.equals("-")) {
      assertThat(option.stringValues())
          .as("%s in %s", name, parsed.originalArgs())
          .containsExactly(value.split(","));
    }
  }

  /** Stops where {@link Main} would run the command, and gives what its last word matched. */
  private static ParseResult parse(List<String> args, Map<String, String> environment) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(),
            nowhere,
            new PrintStream(nowhere),
            environment,
            false,
            false);
    Method parse =
        ReflectionSupport.findMethod(Main.class, "parse", Terminal.class, String[].class)
            .orElseThrow();
    ParseResult parsed =
        (ParseResult)
            ReflectionSupport.invokeMethod(parse, null, terminal, args.toArray(String[]::new));
    assertThat(parsed.unmatched()).as("unknown in %s", args).isEmpty();
    while (parsed.hasSubcommand()) {
      parsed = parsed.subcommand();
    }
    return parsed;
  }
}
