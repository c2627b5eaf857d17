package io.dredge.server.cli;

import io.dredge.server.access.Role;
import io.dredge.server.access.User;
import io.dredge.server.access.UserFile;
import io.dredge.server.fault.Refusal;
import io.dredge.server.input.Text;
import java.io.ByteArrayOutputStream;
import java.io.Console;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "user",
    description = "Edit the file of users. A running server follows it.",
    subcommands = {UserCommand.Add.class, UserCommand.Remove.class})
final class UserCommand {
  static final class Who {
    @Parameters(paramLabel = "NAME", description = "The user's name.")
    private String name = "";

    @Option(
        names = "--users",
        paramLabel = "FILE",
        description = "The file. Default: ${DEFAULT-VALUE}.")
    private Path file = Path.of("dredge.users");
  }

  @Command(
      name = "add",
      description = "Add or replace a user. The secret comes from a prompt or standard input.")
  static final class Add implements Action {
    @Mixin private Who who = new Who();

    @Option(names = "--role", paramLabel = "ROLE", description = "read (the default) or write.")
    private Role role = Role.READ;

    @Override
    public int run(Terminal terminal) throws IOException {
      User.checkName(who.name);
      Destination.check(who.file);
      String secret = secret(terminal);
      if (secret.isBlank()) {
        throw Refusal.Kind.BAD_REQUEST.because(
            "The secret is empty. Type it, or pipe it to standard input");
      }
      boolean replaced = new UserFile(who.file).add(who.name, role, secret);
      terminal.note(
          String.format(
              "%s '%s' with the role %s. Serve with --users %s",
              replaced ? "Replaced" : "Added", who.name, role, who.file));
      return 0;
    }

    @SuppressWarnings("SystemConsoleNull")
    private static String secret(Terminal terminal) throws IOException {
      Console console = terminal.outIsScreen() ? System.console() : null;
      if (console == null) {
        return firstLine(terminal.in());
      }
      char[] secret = console.readPassword("Secret: ");
      if (secret == null || !Arrays.equals(secret, console.readPassword("Again: "))) {
        throw Refusal.Kind.BAD_REQUEST.because("The two secrets differ");
      }
      return new String(secret);
    }

    private static String firstLine(InputStream in) throws IOException {
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      for (int b = in.read(); b >= 0 && b != '\n'; b = in.read()) {
        line.write(b);
      }
      return Text.decode("The secret", line.toByteArray(), null).lines().findFirst().orElse("");
    }
  }

  @Command(name = "remove", description = "Remove a user.")
  static final class Remove implements Action {
    @Mixin private Who who = new Who();

    @Override
    public int run(Terminal terminal) throws IOException {
      new UserFile(who.file).remove(who.name);
      terminal.note("Removed '" + who.name + "' from " + who.file);
      return 0;
    }
  }
}
