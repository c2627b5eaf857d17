package io.dredge.server.cli;

import io.dredge.sail.DredgeSail;
import io.dredge.server.catalog.CatalogDirectory;
import io.dredge.server.fault.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "restore",
    description = "Make a stored repository from a backup. It never replaces one.")
final class RestoreCommand implements Action {
  @Parameters(
      paramLabel = "FILE",
      description = "What the backup route gave, or - for standard input.")
  private Path backup = Path.of("");

  @Mixin private StoreOptions store = new StoreOptions();
  @Mixin private ReasoningOptions reasoning = new ReasoningOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    reasoning.requireWritable("restore");
    String id = store.id();
    if (Files.isDirectory(backup)) {
      throw Refusal.Kind.BAD_REQUEST.because(
          backup + " is a directory. 'dredge load' reads what 'dredge dump' wrote");
    }
    try (InputStream in =
            backup.toString().equals("-") ? terminal.in() : Files.newInputStream(backup);
        CatalogDirectory directory = CatalogDirectory.open(store.directory())) {
      directory.add(id, place -> DredgeSail.restore(in, place));
    }
    terminal.note("Restored the repository '" + id + "' in " + store.directory());
    if (reasoning.namesSetting()) {
      store.changeSettings(reasoning, terminal);
    }
    return 0;
  }
}
