package io.dredge.sail.owl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.rio.RDFParser;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.rio.helpers.StatementCollector;

/** The public ontologies and reference results in the folder that DREDGE_CORPUS names. */
public final class Corpus {
  private static final Map<String, List<String>> INPUTS =
      Map.of(
          "lubm1", List.of("lubm/univ-bench.owl", "lubm/lubm1"),
          "uobm", List.of("uobm/univ-bench-dl.owl", "uobm/dl1"),
          "brick", List.of("brick/Brick.ttl", "brick/soda_brick.ttl"));

  private Corpus() {}

  /** Skips the test if there is no corpus, and fails it if the corpus lacks the file. */
  public static Path path(String name) {
    String folder = System.getenv("DREDGE_CORPUS");
    assumeTrue(folder != null && !folder.isEmpty(), "DREDGE_CORPUS is not set");
    Path path = Path.of(folder, name);
    assertThat(path).exists();
    return path;
  }

  /** The ontology and data of one of the reference closures. */
  public static List<Statement> input(String name) throws IOException {
    Set<Statement> triples = new LinkedHashSet<>();
    for (String part : INPUTS.getOrDefault(name, List.of(name))) {
      triples.addAll(read(path(part)));
    }
    return new ArrayList<>(triples);
  }

  /** The triples of a file, or of all files in a folder. */
  public static List<Statement> read(Path path) throws IOException {
    List<Statement> triples = new ArrayList<>();
    try (Stream<Path> files = Files.walk(path)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        String name = file.getFileName().toString();
        RDFParser parser = Rio.createParser(Rio.getParserFormatForFileName(name).orElseThrow());
        parser.setRDFHandler(new StatementCollector(triples));
        try (InputStream raw = Files.newInputStream(file);
            InputStream in = name.endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
          parser.parse(in, file.toUri().toString());
        }
      }
    }
    return triples;
  }

  /** Whether the reference results speak about the triple. */
  static boolean isComparable(List<Value> triple) {
    Value predicate = triple.get(1);
    boolean order = predicate.equals(RDFS.SUBCLASSOF) || predicate.equals(OWL.SAMEAS);
    return isOwn(triple.get(0))
        && isOwn(triple.get(2))
        && (!isStandard(predicate)
            || predicate.equals(RDF.TYPE)
            || (order && !triple.get(0).equals(triple.get(2))));
  }

  /** Whether it is a comparable triple about an individual. */
  static boolean isAssertion(List<Value> triple) {
    return isComparable(triple) && !triple.get(1).equals(RDFS.SUBCLASSOF);
  }

  static boolean isStandard(Value term) {
    return term.stringValue().startsWith("http://www.w3.org/")
        && Stream.of(RDF.NAMESPACE, RDFS.NAMESPACE, OWL.NAMESPACE, XSD.NAMESPACE)
            .anyMatch(term.stringValue()::startsWith);
  }

  private static boolean isOwn(Value term) {
    return term.isIRI() && !isStandard(term) && !term.stringValue().startsWith("file:");
  }
}
