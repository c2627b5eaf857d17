package io.dredge.server.cli;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Takes the options that the command line does not give from environment variables. */
final class Environment {
  private Environment() {}

  static String[] addTo(List<String> args, CommandLine root, Map<String, String> environment) {
    CommandLine command = root;
    int words = 0;
    while (words < args.size() && command.getSubcommands().containsKey(args.get(words))) {
      command = requireNonNull(command.getSubcommands().get(args.get(words++)));
    }
    List<String> all = new ArrayList<>(args);
    for (OptionSpec option : command.getCommandSpec().options()) {
      String name = option.longestName();
      String value =
          environment.get("DREDGE_" + name.substring(2).toUpperCase(Locale.ROOT).replace('-', '_'));
      // Kubernetes sets DREDGE_PORT to a tcp:// address if there is a service named dredge.
      boolean set = value != null && !value.isEmpty() && !value.startsWith("tcp://");
      if (set && !option.usageHelp() && !option.versionHelp() && !isGiven(option, args)) {
        all.add(words, name + "=" + value);
      }
    }
    return all.toArray(String[]::new);
  }

  private static boolean isGiven(OptionSpec option, List<String> args) {
    for (String name : option.names()) {
      String attached = name.startsWith("--") ? name + "=" : name;
      if (args.stream().anyMatch(arg -> arg.equals(name) || arg.startsWith(attached))) {
        return true;
      }
    }
    return false;
  }
}
