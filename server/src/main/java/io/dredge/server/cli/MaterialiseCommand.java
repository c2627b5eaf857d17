package io.dredge.server.cli;

import io.dredge.server.output.GraphFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.FilterIteration;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.sail.SailConnection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "materialise",
    aliases = "materialize",
    description = "Write the asserted and inferred triples.")
final class MaterialiseCommand implements Action {
  @Option(names = "--inferred-only", description = "Leave out the asserted triples.")
  private boolean inferredOnly;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write here, gzipped if the name ends in .gz. Default: standard output.")
  private @Nullable Path output;

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description =
          "ntriples, nquads, turtle, trig, rdfxml, jsonld, ... Default: by the extension of -o, or ntriples.")
  private @Nullable String format;

  @Mixin private Source source = new Source();

  @Override
  public int run(Terminal terminal) throws IOException {
    GraphFormat chosen = Destination.format(format, output, GraphFormat.NTRIPLES);
    Destination.check(output);
    return source.use(
        terminal,
        repository -> {
          repository.read(
              connection ->
                  Destination.write(
                      output,
                      terminal,
                      out -> chosen.write(statements(connection, chosen), connection, out)));
          return 0;
        });
  }

  private CloseableIteration<? extends Statement> statements(
      SailConnection connection, GraphFormat chosen) {
    if (inferredOnly) {
      return connection.getStatements(null, null, null, true, Values.iri("urn:dredge:inferred"));
    }
    CloseableIteration<? extends Statement> all = connection.getStatements(null, null, null, true);
    return chosen.rio().supportsContexts() ? all : once(all, connection);
  }

  /**
   * Without their graphs, the copies of a triple would be repeats. The default graph's is kept, or
   * the first.
   */
  static CloseableIteration<Statement> once(
      CloseableIteration<? extends Statement> all, SailConnection connection) {
    return new FilterIteration<Statement>(all) {
      @Override
      protected boolean accept(Statement statement) {
        Resource graph = statement.getContext();
        if (graph == null) {
          return true;
        }
        try (CloseableIteration<? extends Statement> copies =
            connection.getStatements(
                statement.getSubject(), statement.getPredicate(), statement.getObject(), false)) {
          List<Resource> graphs = copies.stream().map(Statement::getContext).toList();
          return graph.equals(graphs.get(0)) && graphs.stream().allMatch(Objects::nonNull);
        }
      }

      @Override
      protected void handleClose() {}
    };
  }
}
