package io.dredge.gates.structure;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A row of the module table.
 *
 * @param folder the Maven module
 * @param root the package that holds all its classes
 * @param foreign the packages, with those below them, that it knows nothing of
 */
record Layer(String folder, String root, List<String> foreign) {
  private static final List<String> HTTP =
      List.of(
          "org.eclipse.jetty",
          "org.apache.http",
          "org.apache.hc",
          "java.net.http",
          "com.sun.net.httpserver",
          "javax.servlet",
          "jakarta.servlet",
          "org.eclipse.rdf4j.http");
  private static final List<String> SAIL_API =
      List.of("org.eclipse.rdf4j.sail", "org.eclipse.rdf4j.repository");
  private static final List<String> TRANSACTIONS =
      List.of("org.eclipse.rdf4j.common.transaction", "io.dredge.reasoner.maintenance");
  private static final List<String> OWL_API = List.of("org.semanticweb", "uk.ac.manchester.cs");
  private static final List<String> EXPRESSIONS = List.of("org.eclipse.rdf4j.query", "org.antlr");
  private static final List<String> TABLES =
      List.of(
          "io.dredge.store.table",
          "io.dredge.store.graph",
          "io.dredge.store.memory",
          "io.dredge.store.durable");
  private static final List<String> JOINS_AND_COUNTERS =
      List.of(
          "io.dredge.reasoner.join",
          "io.dredge.reasoner.update",
          "io.dredge.reasoner.deletion",
          "io.dredge.reasoner.maintenance",
          "io.dredge.store.table",
          "io.dredge.store.graph");

  /** A module may use those before it. A new module is one more row, at its place. */
  static final List<Layer> LOWEST_FIRST =
      List.of(
          row("store", "io.dredge.store", HTTP, SAIL_API, OWL_API, EXPRESSIONS),
          row("reasoner", "io.dredge.reasoner", HTTP, SAIL_API, OWL_API),
          row(
              "ontology-translator",
              "io.dredge.translator",
              HTTP,
              SAIL_API,
              TRANSACTIONS,
              TABLES,
              JOINS_AND_COUNTERS),
          row(
              "query",
              "io.dredge.query",
              HTTP,
              SAIL_API,
              TRANSACTIONS,
              OWL_API,
              List.of("io.dredge.translator")),
          row("sail", "io.dredge.sail", HTTP, OWL_API),
          row("server", "io.dredge.server", JOINS_AND_COUNTERS, OWL_API),
          row("benchmarks", "io.dredge.benchmarks"));

  @SafeVarargs
  private static Layer row(String folder, String root, List<String>... foreign) {
    return new Layer(folder, root, Stream.of(foreign).flatMap(List::stream).toList());
  }

  Path classes() {
    return Path.of("..", folder, "target", "classes");
  }

  /** The root packages of the modules above this one. */
  List<String> above() {
    return LOWEST_FIRST.stream().skip(LOWEST_FIRST.indexOf(this) + 1L).map(Layer::root).toList();
  }

  @Override
  public String toString() {
    return folder;
  }
}
