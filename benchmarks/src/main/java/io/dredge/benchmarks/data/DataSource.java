package io.dredge.benchmarks.data;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.RDFWriter;
import org.eclipse.rdf4j.rio.Rio;

/** Statements, given to a sink on request. */
public interface DataSource extends Consumer<Consumer<Statement>> {
  default DataSource plus(DataSource more) {
    return sink -> {
      accept(sink);
      more.accept(sink);
    };
  }

  default DataSource without(Predicate<Statement> unwanted) {
    return sink ->
        accept(
            statement -> {
              if (!unwanted.test(statement)) {
                sink.accept(statement);
              }
            });
  }

  /** Distinct statements, chosen at random with a fixed seed. */
  default List<Statement> sample(int size) {
    Random random = new Random(size);
    List<Statement> chosen = new ArrayList<>();
    int[] seen = {0};
    accept(
        statement -> {
          int slot = random.nextInt(++seen[0]);
          if (chosen.size() < size) {
            chosen.add(statement);
          } else if (slot < size) {
            chosen.set(slot, statement);
          }
        });
    Collections.shuffle(chosen, random);
    return List.copyOf(new LinkedHashSet<>(chosen));
  }

  /** The statements as N-Triples, written unless the file is there from an earlier run. */
  default Path file(Path file) throws IOException {
    if (!Files.exists(file)) {
      Path partial = file.resolveSibling(file.getFileName() + ".partial");
      try (Writer out = Files.newBufferedWriter(partial)) {
        RDFWriter writer = Rio.createWriter(RDFFormat.NTRIPLES, out);
        writer.startRDF();
        accept(writer::handleStatement);
        writer.endRDF();
      }
      Files.move(partial, file);
    }
    return file;
  }

  static DataSource of(List<Statement> statements) {
    return statements::forEach;
  }
}
