package io.dredge.server.cli;

import io.dredge.sail.Settings;
import io.dredge.server.catalog.Catalog;
import io.dredge.server.catalog.CatalogDirectory;
import io.dredge.server.catalog.HostedRepository;
import io.dredge.server.fault.Refusal;
import io.dredge.server.input.FileSet;
import io.dredge.server.input.TermParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.Resource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "load", description = "Add files to a stored repository, all or nothing.")
final class LoadCommand implements Action {
  @Parameters(paramLabel = "FILE", description = Source.FILES)
  private List<Path> files = new ArrayList<>();

  @Mixin private StoreOptions store = new StoreOptions();

  @Option(names = "--graph", paramLabel = "IRI", description = "Load into this named graph.")
  private @Nullable String graph;

  @Mixin private ReasoningOptions reasoning = new ReasoningOptions();
  @Mixin private InputOptions input = new InputOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    Resource[] into =
        graph == null ? new Resource[0] : new Resource[] {TermParser.iri(graph, "--graph")};
    FileSet found = new FileSet(files);
    String id = store.id();
    if (files.isEmpty() && !reasoning.namesSetting()) {
      throw Refusal.Kind.BAD_REQUEST.because("Name at least one FILE, or a setting to change");
    }
    try (Catalog catalog =
        new Catalog(CatalogDirectory.open(store.directory()), reasoning::limit)) {
      boolean isNew = !catalog.stored().contains(id);
      HostedRepository repository =
          isNew ? catalog.create(id, "", reasoning.over(Settings.DEFAULT)) : catalog.open(id);
      Settings stored = repository.sail().getSettings();
      Settings wanted = reasoning.over(stored);
      try {
        input.load(found, repository, terminal, connection -> connection.setSettings(wanted), into);
      } catch (IOException | RuntimeException e) {
        if (isNew) {
          catalog.delete(id);
        }
        throw e;
      }
      if (!wanted.equals(stored)) {
        terminal.note(reasoning.changed(repository, stored));
      }
      Source.warnOfAxioms(repository, terminal);
      Source.warnOfClashes(repository, terminal);
    }
    return 0;
  }
}
