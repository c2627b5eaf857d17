package io.dredge.server.cli;

import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "translate",
    description = "Print the datalog program that the ruleset makes of an ontology.")
final class TranslateCommand implements Action {
  @Mixin private Source source = new Source();

  @Override
  public int run(Terminal terminal) throws IOException {
    return source.use(
        terminal,
        repository -> {
          terminal.print(repository.sail().generatedRules().stripTrailing());
          String own = repository.sail().rules();
          if (!own.isBlank()) {
            terminal.print("\n# The user's rules\n" + own.stripTrailing());
          }
          return 0;
        });
  }
}
