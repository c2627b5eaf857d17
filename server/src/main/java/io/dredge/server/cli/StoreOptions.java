package io.dredge.server.cli;

import io.dredge.server.catalog.Catalog;
import io.dredge.server.catalog.CatalogDirectory;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The options that name a stored repository. */
final class StoreOptions {
  @Option(
      names = "--data",
      required = true,
      paramLabel = "DIR",
      description = "The data directory, with no server running on it.")
  private Path directory = Path.of("");

  @Option(
      names = "--repository",
      paramLabel = "ID",
      description = "The repository in it. Default: default.")
  private String id = Catalog.DEFAULT;

  Path directory() {
    return directory;
  }

  String id() {
    return CatalogDirectory.checkId(id);
  }

  Catalog existing(boolean readOnly, ReasoningOptions reasoning) throws IOException {
    return new Catalog(CatalogDirectory.existing(directory, readOnly), reasoning::limit);
  }

  /** Stores the options that differ from the repository's settings. */
  void changeSettings(ReasoningOptions reasoning, Terminal terminal) throws IOException {
    try (Catalog catalog = existing(false, reasoning)) {
      reasoning.open(catalog, id(), null, terminal);
    }
  }
}
