package io.dredge.server.cli;

import io.dredge.sail.DredgeSail;
import io.dredge.sail.Settings;
import io.dredge.server.activity.Watchdog;
import io.dredge.server.catalog.Catalog;
import io.dredge.server.catalog.CatalogDirectory;
import io.dredge.server.catalog.HostedRepository;
import io.dredge.server.catalog.UnopenedRepository;
import io.dredge.server.input.FileSet;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.rdf4j.sail.SailException;

/**
 * Fills the catalog of {@code serve}. No stored repository can keep the others from being served.
 */
record Startup(
    Catalog catalog,
    ReasoningOptions reasoning,
    InputOptions input,
    List<Path> files,
    Terminal terminal) {
  /**
   * The server waits so long for a repository, and a second for each megabyte, before it leaves it
   * to open in the background. That is many times what opening takes with ordinary rules.
   */
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  /** A repository with larger files is sure to have had a commit. */
  private static final long EMPTY_BYTES = 64 * 1024;

  void inMemory(FileSet found) throws IOException {
    HostedRepository repository = createDefault();
    if (!files.isEmpty()) {
      load(found, repository);
    }
    warn(repository);
    terminal.note("The data is in memory, and goes when the server stops. --data DIR keeps it");
    if (reasoning.isReadOnly()) {
      catalog.refuseWrites();
    }
  }

  void from(CatalogDirectory directory, Path data, Watchdog watchdog) throws IOException {
    List<String> ids = new ArrayList<>(directory.ids());
    boolean stored = ids.contains(Catalog.DEFAULT);
    // A first load that failed or was interrupted made no commit, and is tried again.
    if (!catalog.isReadOnly() && (!stored || (!files.isEmpty() && hasNoCommit(directory)))) {
      ids.remove(Catalog.DEFAULT);
      HostedRepository repository =
          stored ? ReasoningOptions.openUnchanged(catalog, Catalog.DEFAULT) : createDefault();
      if (!files.isEmpty()) {
        load(new FileSet(files), repository);
      }
    } else if (!files.isEmpty()) {
      terminal.note(
          "The repository in "
              + data
              + (catalog.isReadOnly() ? " is read-only" : " is not new")
              + ", so the files were not loaded. 'dredge load' adds files");
    }
    for (String id : ids) {
      open(id, directory.bytes(id), watchdog);
    }
    String commit = "";
    for (HostedRepository repository : catalog.hosted()) {
      if (repository.id().equals(Catalog.DEFAULT)) {
        warn(repository);
        commit = ", at commit " + repository.sail().status().commit();
      }
    }
    terminal.note("The data is in " + data + commit + (catalog.isReadOnly() ? ", read-only" : ""));
  }

  /** One at a time, so that one that overflows the heap does not take another with it. */
  private void open(String id, long bytes, Watchdog watchdog) throws IOException {
    Consumer<DredgeSail> change =
        id.equals(Catalog.DEFAULT) ? sail -> reasoning.open(sail, id, null, terminal) : sail -> {};
    catalog.openInBackground(id, change, watchdog).awaitOpening(PATIENCE.plusSeconds(bytes >> 20));
    if (catalog.entry(id) instanceof UnopenedRepository unopened) {
      terminal.warn(unopened.refusal().getMessage());
    }
  }

  private boolean hasNoCommit(CatalogDirectory directory) throws IOException {
    List<Long> commit = new ArrayList<>();
    if (directory.bytes(Catalog.DEFAULT) < EMPTY_BYTES) {
      try {
        catalog.readAsserted(Catalog.DEFAULT, view -> commit.add(view.sail().status().commit()));
      } catch (SailException unreadable) {
        // Opening it meets the same fault, and reports it.
        return false;
      }
    }
    return commit.contains(0L);
  }

  private HostedRepository createDefault() throws IOException {
    return catalog.create(Catalog.DEFAULT, "", reasoning.over(Settings.DEFAULT));
  }

  private void load(FileSet found, HostedRepository repository) throws IOException {
    Settings before = repository.sail().getSettings();
    input.load(
        found, repository, terminal, connection -> connection.setSettings(reasoning.over(before)));
    reasoning.announce(repository.id(), before, terminal);
  }

  private void warn(HostedRepository repository) {
    Source.warnOfAxioms(repository, terminal);
    Source.warnOfClashes(repository, terminal);
  }
}
