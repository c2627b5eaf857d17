package io.dredge.server.cli;

import io.dredge.sail.Settings;
import io.dredge.server.catalog.Catalog;
import io.dredge.server.catalog.HostedRepository;
import io.dredge.server.output.GraphFormat;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.Resource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "dump", description = "Write a stored repository's asserted statements and rules.")
final class DumpCommand implements Action {
  @Mixin private StoreOptions store = new StoreOptions();
  @Mixin private ReasoningOptions reasoning = new ReasoningOptions();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "PATH",
      description =
          "A file for the statements, gzipped if its name ends in .gz; or a directory, for the"
              + " statements and rules.dlog. Default: standard output.")
  private @Nullable String output;

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "nquads, trig, turtle, ... Default: by the extension of -o, or nquads.")
  private @Nullable String format;

  @Option(names = "--rules", paramLabel = "FILE", description = "Write the user's rules here.")
  private @Nullable Path rules;

  @Override
  public int run(Terminal terminal) throws IOException {
    Path named = output == null ? null : Path.of(output);
    GraphFormat chosen = Destination.format(format, named, GraphFormat.NQUADS);
    List<Settings> stored = new ArrayList<>();
    try (Catalog catalog = store.existing(true, reasoning)) {
      catalog.readAsserted(
          store.id(),
          repository -> {
            dump(repository, chosen, named, terminal);
            if (reasoning.changesStore()) {
              stored.add(repository.sail().getSettings());
            }
          });
    }
    // Last, so that the data is out even if reasoning under the options fails.
    if (stored.stream().anyMatch(settings -> !reasoning.over(settings).equals(settings))) {
      terminal.out().flush();
      store.changeSettings(reasoning, terminal);
    }
    return 0;
  }

  private void dump(
      HostedRepository repository, GraphFormat chosen, @Nullable Path named, Terminal terminal)
      throws IOException {
    if (named != null && (Files.isDirectory(named) || String.valueOf(output).endsWith("/"))) {
      Files.createDirectories(named);
      Path data = named.resolve("data." + chosen.rio().getDefaultFileExtension());
      dump(repository, chosen, data, rules != null ? rules : named.resolve("rules.dlog"), terminal);
    } else {
      dump(repository, chosen, named, rules, terminal);
    }
  }

  private static void dump(
      HostedRepository repository,
      GraphFormat format,
      @Nullable Path data,
      @Nullable Path rules,
      Terminal terminal)
      throws IOException {
    Destination.check(data);
    Destination.check(rules);
    repository.read(
        connection -> {
          try (CloseableIteration<? extends Resource> graphs = connection.getContextIDs()) {
            if (graphs.hasNext() && !format.rio().supportsContexts()) {
              terminal.warn(
                  format + " has no named graphs, so they are merged. nquads and trig keep them");
            }
          }
          Destination.write(
              data,
              terminal,
              out ->
                  format.write(connection.getStatements(null, null, null, false), connection, out));
        });
    String text = repository.sail().rules();
    if (rules != null) {
      Destination.write(rules, terminal, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    } else if (!text.isBlank()) {
      terminal.warn(
          "the repository has rules too. Write them with --rules FILE, or with -o DIRECTORY/");
    }
  }
}
