package io.dredge.benchmarks.ontology;

import io.dredge.benchmarks.harness.Bench;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.repository.util.RDFLoader;
import org.eclipse.rdf4j.rio.ParserConfig;
import org.eclipse.rdf4j.rio.helpers.AbstractRDFHandler;

/** FIBO's RDF/XML files as they are published, by name. */
record FiboFiles(SortedMap<String, String> texts) {
  /** The class that a changed axiom names. */
  static final IRI CHANGED = Values.iri("urn:bench:Changed");

  private static final Pattern NAMED_CLASS =
      Pattern.compile("<(?:rdfs:subClassOf|owl:someValuesFrom) rdf:resource=\"([^\"]+)\"");

  /** Smaller runs take some of its folders. */
  static FiboFiles of(Bench bench) throws IOException {
    String wanted = bench.size().of("FND/Law/LegalCap", "(FND|BE)/", "") + ".*\\.rdf";
    SortedMap<String, String> texts = new TreeMap<>();
    try (ZipFile zip = new ZipFile(bench.corpus("fibo/fibo.zip").toFile())) {
      for (ZipEntry entry : zip.stream().filter(each -> each.getName().matches(wanted)).toList()) {
        try (InputStream in = zip.getInputStream(entry)) {
          texts.put(entry.getName(), new String(in.readAllBytes(), StandardCharsets.UTF_8));
        }
      }
    }
    return new FiboFiles(texts);
  }

  /** The files with {@link #CHANGED} in place of one superclass or one restriction's filler. */
  FiboFiles withOneAxiomChanged(Random random) {
    List<Map.Entry<String, MatchResult>> places = new ArrayList<>();
    texts.forEach(
        (name, text) ->
            NAMED_CLASS.matcher(text).results().forEach(at -> places.add(Map.entry(name, at))));
    Map.Entry<String, MatchResult> place = places.get(random.nextInt(places.size()));
    MatchResult at = place.getValue();
    SortedMap<String, String> changed = new TreeMap<>(texts);
    changed.computeIfPresent(
        place.getKey(),
        (name, text) -> text.substring(0, at.start(1)) + CHANGED + text.substring(at.end(1)));
    return new FiboFiles(changed);
  }

  /** Writes one archive, uncompressed so that inflating does not pad the time of parsing. */
  URI write(Path file) throws IOException {
    try (ZipOutputStream zip =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      zip.setLevel(Deflater.NO_COMPRESSION);
      for (Map.Entry<String, String> text : texts.entrySet()) {
        zip.putNextEntry(new ZipEntry(text.getKey()));
        zip.write(text.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return file.toUri();
  }

  /** Parses an archive in the way that {@code LOAD} does. */
  static void parse(URI archive, Consumer<Statement> sink) throws IOException {
    new RDFLoader(new ParserConfig(), SimpleValueFactory.getInstance())
        .load(
            archive.toURL(),
            archive.toString(),
            null,
            new AbstractRDFHandler() {
              @Override
              public void handleStatement(Statement statement) {
                sink.accept(statement);
              }
            });
  }
}
