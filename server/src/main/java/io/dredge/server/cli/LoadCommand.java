package io.dredge.server.cli;

import io.dredge.sail.Settings;
import io.dredge.server.catalog.Catalog;
import io.dredge.server.catalog.CatalogDirectory;
import io.dredge.server.catalog.ConnectionWork;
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

  @Option(
      names = "--replace-rules",
      paramLabel = "FILE",
      description = "Replace all stored rules by those in this file, which may be empty.")
  private @Nullable Path replacement;

  @Mixin private ReasoningOptions reasoning = new ReasoningOptions();
  @Mixin private InputOptions input = new InputOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    reasoning.requireWritable("load");
    Resource[] into =
        graph == null ? new Resource[0] : new Resource[] {TermParser.iri(graph, "--graph")};
    FileSet found = new FileSet(files);
    String id = store.id();
    if (files.isEmpty() && !reasoning.namesSetting() && replacement == null) {
      throw Refusal.Kind.BAD_REQUEST.because("Name at least one FILE, or a setting to change");
    }
    String rules = replacement == null ? null : input.text(replacement, terminal);
    CatalogDirectory directory = CatalogDirectory.open(store.directory());
    try (Catalog catalog = new Catalog(directory, reasoning::limit)) {
      boolean isNew = !directory.ids().contains(id);
      HostedRepository repository;
      if (files.isEmpty() && !isNew) {
        long start = System.nanoTime();
        repository = reasoning.open(catalog, id, rules, terminal);
        InputOptions.report(repository, start, terminal);
      } else {
        repository =
            isNew
                ? catalog.create(id, "", reasoning.over(Settings.DEFAULT))
                : ReasoningOptions.openUnchanged(catalog, id);
        try {
          load(found, rules, repository, terminal, into);
        } catch (IOException | RuntimeException e) {
          if (isNew) {
            catalog.delete(id, unused -> {});
          }
          throw e;
        }
      }
      Source.warnOfAxioms(repository, terminal);
      Source.warnOfClashes(repository, terminal);
    }
    return 0;
  }

  /** The settings, the rules and the files are one commit. */
  private void load(
      FileSet found,
      @Nullable String rules,
      HostedRepository repository,
      Terminal terminal,
      Resource... into)
      throws IOException {
    Settings stored = repository.sail().getSettings();
    ConnectionWork first =
        connection -> {
          connection.setSettings(reasoning.over(stored));
          if (rules != null) {
            connection.replaceRules(rules);
          }
        };
    input.load(found, repository, terminal, first, into);
    reasoning.announce(repository.id(), stored, terminal);
  }
}
