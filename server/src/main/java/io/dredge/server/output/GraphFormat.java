package io.dredge.server.output;

import io.dredge.server.fault.Refusal;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.Namespace;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.RDFHandler;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;
import org.eclipse.rdf4j.rio.helpers.BasicWriterSettings;
import org.eclipse.rdf4j.rio.turtle.TurtleWriterSettings;
import org.eclipse.rdf4j.sail.SailConnection;

/** A syntax in which RDF is written. */
public record GraphFormat(RDFFormat rio) implements Format {
  public static final GraphFormat TURTLE = new GraphFormat(RDFFormat.TURTLE);
  public static final GraphFormat NTRIPLES = new GraphFormat(RDFFormat.NTRIPLES);
  public static final GraphFormat NQUADS = new GraphFormat(RDFFormat.NQUADS);

  private static final List<GraphFormat> ALL =
      Stream.of(
              RDFFormat.TURTLE,
              RDFFormat.NTRIPLES,
              RDFFormat.NQUADS,
              RDFFormat.TRIG,
              RDFFormat.RDFXML,
              RDFFormat.JSONLD,
              RDFFormat.BINARY,
              RDFFormat.TRIX,
              RDFFormat.RDFJSON,
              RDFFormat.N3,
              RDFFormat.NDJSONLD)
          .map(GraphFormat::new)
          .toList();

  /** All formats, with the one for a client that has no preference first. */
  public static List<GraphFormat> preferring(GraphFormat first) {
    List<GraphFormat> formats = new ArrayList<>(ALL);
    formats.remove(first);
    formats.add(0, first);
    return formats;
  }

  /** The format of a name such as {@code turtle}, an extension or a media type. */
  public static GraphFormat named(String name) {
    String wanted = name.toLowerCase(Locale.ROOT);
    for (GraphFormat format : ALL) {
      if (format.toString().equals(wanted.replaceAll("[^a-z0-9]", ""))
          || format.rio.hasFileExtension(wanted)
          || format.rio.hasMIMEType(wanted)) {
        return format;
      }
    }
    throw Refusal.Kind.BAD_REQUEST.because(
        "Unknown RDF format '"
            + name
            + "'. Choose one of: "
            + ALL.stream().map(GraphFormat::toString).collect(Collectors.joining(", ")));
  }

  /** The format that a file's extension stands for, looking through {@code .gz}. */
  public static Optional<GraphFormat> ofFile(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    String extension = name.substring(name.lastIndexOf('.') + 1);
    return ALL.stream().filter(format -> format.rio.hasFileExtension(extension)).findFirst();
  }

  @Override
  public List<String> mediaTypes() {
    return rio.equals(RDFFormat.JSONLD)
        ? List.of(rio.getDefaultMIMEType(), "application/json")
        : rio.getMIMETypes();
  }

  public RDFHandler writer(OutputStream out) {
    if (equals(NTRIPLES) || equals(NQUADS)) {
      return new LineWriter(out, equals(NQUADS));
    }
    // Rio's N3 writer is its Turtle writer, less the settings.
    return Rio.createWriter(rio.equals(RDFFormat.N3) ? RDFFormat.TURTLE : rio, out)
        .set(TurtleWriterSettings.ABBREVIATE_NUMBERS, false)
        .set(BasicParserSettings.PRESERVE_BNODE_IDS, true)
        .set(BasicWriterSettings.ENCODE_RDF_STAR, false);
  }

  /** Writes statements with the prefixes of their repository, and closes the iteration. */
  public void write(
      CloseableIteration<? extends Statement> statements,
      SailConnection prefixes,
      OutputStream out) {
    try (statements;
        CloseableIteration<? extends Namespace> namespaces = prefixes.getNamespaces()) {
      RDFHandler writer = writer(out);
      writer.startRDF();
      namespaces.forEachRemaining(
          known -> writer.handleNamespace(known.getPrefix(), known.getName()));
      statements.forEachRemaining(writer::handleStatement);
      writer.endRDF();
    }
  }

  @Override
  public String toString() {
    return rio.getName().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
  }
}
