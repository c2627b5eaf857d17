package io.dredge.benchmarks.data;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.rio.RDFParser;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.rio.helpers.AbstractRDFHandler;

/** Reads the corpus's files. */
public final class RdfFiles {
  private RdfFiles() {}

  /** The files of a folder, in order of name. */
  public static List<Path> in(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  /** The distinct statements of the files, with each term kept once. */
  public static List<Statement> read(List<Path> files) throws IOException {
    Set<Statement> statements = new LinkedHashSet<>();
    Map<Value, Value> terms = new HashMap<>();
    for (Path file : files) {
      parse(
          file,
          statement ->
              statements.add(
                  SimpleValueFactory.getInstance()
                      .createStatement(
                          (Resource) terms.computeIfAbsent(statement.getSubject(), term -> term),
                          (IRI) terms.computeIfAbsent(statement.getPredicate(), term -> term),
                          terms.computeIfAbsent(statement.getObject(), term -> term))));
    }
    return List.copyOf(statements);
  }

  /** Parses with Rio's default settings. */
  public static void parse(Path file, Consumer<Statement> sink) throws IOException {
    String name = file.getFileName().toString();
    RDFParser parser =
        Rio.createParser(Rio.getParserFormatForFileName(name).orElseThrow())
            .setRDFHandler(
                new AbstractRDFHandler() {
                  @Override
                  public void handleStatement(Statement statement) {
                    sink.accept(statement);
                  }
                });
    try (InputStream raw = Files.newInputStream(file);
        InputStream in =
            new BufferedInputStream(name.endsWith(".gz") ? new GZIPInputStream(raw) : raw)) {
      parser.parse(in, "file:///" + name);
    }
  }
}
