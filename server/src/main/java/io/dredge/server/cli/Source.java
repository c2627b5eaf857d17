package io.dredge.server.cli;

import io.dredge.sail.Inconsistency;
import io.dredge.sail.Settings;
import io.dredge.server.catalog.Catalog;
import io.dredge.server.catalog.CatalogDirectory;
import io.dredge.server.catalog.HostedRepository;
import io.dredge.server.fault.Refusal;
import io.dredge.server.input.FileSet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * What a command that only asks works on: files that are loaded into memory, or a stored
 * repository.
 */
final class Source {
  static final String FILES =
      "RDF or OWL in any common syntax, possibly gzipped or zipped; a .dlog rule file; a directory"
          + " of these; or - for standard input.";

  /** What is done with the repository. Gives the exit status. */
  interface Use {
    int of(HostedRepository repository) throws IOException;
  }

  @Parameters(paramLabel = "FILE", description = FILES)
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Use a stored repository instead of files.")
  private @Nullable Path data;

  @Option(names = "--repository", paramLabel = "ID", description = "Which one. Default: default.")
  private String id = Catalog.DEFAULT;

  @Mixin private ReasoningOptions reasoning = new ReasoningOptions();
  @Mixin private InputOptions input = new InputOptions();

  ReasoningOptions reasoning() {
    return reasoning;
  }

  InputOptions input() {
    return input;
  }

  boolean isStored() {
    return files.isEmpty() && data != null;
  }

  /** Opens the source, prints its warnings, and uses it. */
  int use(Terminal terminal, Use use) throws IOException {
    return use(
        terminal,
        Settings.DEFAULT,
        repository -> {
          warnOfClashes(repository, terminal);
          return use.of(repository);
        });
  }

  /** The same for a use that needs no inferences, and whose status is 0. */
  int useAsserted(Terminal terminal, Use use) throws IOException {
    if (!files.isEmpty() || data == null || reasoning.changesStore()) {
      return use(terminal, use);
    }
    try (Catalog catalog = catalog(data, true)) {
      catalog.readAsserted(id, use::of);
    }
    return 0;
  }

  private Catalog catalog(Path directory, boolean readOnly) throws IOException {
    return new Catalog(CatalogDirectory.existing(directory, readOnly), reasoning::limit);
  }

  /** As {@link #use}, with other default settings, and with inconsistencies left to the caller. */
  int use(Terminal terminal, Settings defaults, Use use) throws IOException {
    if (files.isEmpty() && data != null) {
      try (Catalog catalog = catalog(data, reasoning.isReadOnly())) {
        HostedRepository repository = reasoning.open(catalog, id, null, terminal);
        warnOfAxioms(repository, terminal);
        return use.of(repository);
      }
    } else if (files.isEmpty()) {
      throw Refusal.Kind.BAD_REQUEST.because(
          "Name at least one FILE, or a stored repository with --data");
    } else if (data != null && !data.toString().equals(terminal.environment().get("DREDGE_DATA"))) {
      throw Refusal.Kind.BAD_REQUEST.because(
          "Name files or --data, not both. 'dredge load' adds files to a stored repository");
    }
    FileSet found = new FileSet(files);
    try (Catalog catalog = new Catalog(null, reasoning::limit)) {
      HostedRepository repository = catalog.create(Catalog.DEFAULT, "", reasoning.over(defaults));
      input.load(found, repository, terminal, connection -> {});
      warnOfAxioms(repository, terminal);
      return use.of(repository);
    }
  }

  static void warnOfAxioms(HostedRepository repository, Terminal terminal) {
    repository.sail().status().warnings().forEach(terminal::warn);
  }

  static void warnOfClashes(HostedRepository repository, Terminal terminal) {
    List<Inconsistency> clashes = repository.sail().inconsistencies();
    if (!clashes.isEmpty()) {
      terminal.warn(
          Terminal.count(clashes.size(), "inconsistency", "inconsistencies")
              + ", which 'dredge check' lists. The first: "
              + clashes.get(0).message());
    }
  }
}
