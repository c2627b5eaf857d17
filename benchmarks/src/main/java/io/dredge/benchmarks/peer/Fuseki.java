package io.dredge.benchmarks.peer;

import io.dredge.benchmarks.harness.Child;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.sparql.core.DatasetGraph;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.HttpConnectionFactory;

/** Apache Jena's server over a {@link JenaInMemory}, run as a process of its own. */
public final class Fuseki {
  /**
   * Fuseki asks Jetty for 5 MB to write an answer in. That is more than Jetty pools, so each
   * request would allocate and clear it anew, at many times the cost of a small query.
   */
  private static final int POOLED_BUFFER = 64 * 1024;

  private Fuseki() {}

  public static Child start(String heap, Path file, Path work) throws IOException {
    return Child.start(
        Child.java(List.of("-Xmx" + heap), Fuseki.class.getName(), List.of(file.toString())),
        work.resolve("fuseki.log"));
  }

  /** Serves the file named by the first argument at {@code /sparql} on the loopback address. */
  public static void main(String[] arguments) {
    DatasetGraph dataset = new JenaInMemory(Path.of(arguments[0])).dataset();
    FusekiServer server =
        FusekiServer.create().loopback(true).port(0).add("/sparql", dataset).build();
    for (Connector connector : server.getJettyServer().getConnectors()) {
      connector
          .getConnectionFactory(HttpConnectionFactory.class)
          .getHttpConfiguration()
          .setOutputBufferSize(POOLED_BUFFER);
    }
    server.start();
    System.out.println("Listening on http://localhost:" + server.getHttpPort());
    server.join();
  }
}
