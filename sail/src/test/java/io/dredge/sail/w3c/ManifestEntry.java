package io.dredge.sail.w3c;

import com.google.common.collect.Iterables;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.util.RDFCollections;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.rio.RDFParser;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.rio.helpers.StatementCollector;

/**
 * A test in one of the W3C's manifests, or a part of its description. Properties go by their local
 * names, which the manifests' vocabularies use alike.
 */
record ManifestEntry(Path root, Model manifest, Value node) {
  /** The archive's files have IRIs below this. Nothing is fetched from them. */
  private static final String BASE = "http://rdf-tests.invalid/";

  /** The tests of a manifest and of those that it includes. */
  static List<ManifestEntry> listedIn(Path root, String file) {
    ManifestEntry document =
        new ManifestEntry(root, new LinkedHashModel(), Values.iri(BASE + file));
    Model manifest = document.graph();
    List<ManifestEntry> tests = new ArrayList<>();
    for (Statement each : manifest) {
      String property = each.getPredicate().getLocalName();
      if (property.equals("entries") || property.equals("include")) {
        for (Value member :
            RDFCollections.asValues(manifest, (Resource) each.getObject(), new ArrayList<>())) {
          ManifestEntry entry = new ManifestEntry(root, manifest, member);
          tests.addAll(property.equals("entries") ? List.of(entry) : listedIn(root, entry.file()));
        }
      }
    }
    return tests;
  }

  /** A test's folder and its own name, as in {@code sparql11/bind/bind01}. */
  String name() {
    ManifestEntry action = one("action");
    ManifestEntry text =
        Stream.concat(action.all("query").stream(), action.all("request").stream())
            .findFirst()
            .orElse(action);
    return text.file().replaceAll("^sparql/|[^/]*$", "") + iri().getLocalName();
  }

  IRI iri() {
    return (IRI) node;
  }

  List<ManifestEntry> all(String property) {
    return manifest.filter((Resource) node, null, null).stream()
        .filter(each -> each.getPredicate().getLocalName().equals(property))
        .map(each -> new ManifestEntry(root, manifest, each.getObject()))
        .toList();
  }

  ManifestEntry one(String property) {
    return Iterables.getOnlyElement(all(property));
  }

  ManifestEntry at(IRI other) {
    return new ManifestEntry(root, manifest, other);
  }

  String file() {
    return node.stringValue().substring(BASE.length());
  }

  byte[] bytes() {
    try {
      return Files.readAllBytes(root.resolve(file()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String text() {
    return new String(bytes(), StandardCharsets.UTF_8);
  }

  /** The file's triples, with new blank nodes. */
  Model graph() {
    Model graph = new LinkedHashModel();
    RDFParser parser = Rio.createParser(Rio.getParserFormatForFileName(file()).orElseThrow());
    parser.setRDFHandler(new StatementCollector(graph));
    try {
      parser.parse(new ByteArrayInputStream(bytes()), node.stringValue());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return graph;
  }
}
