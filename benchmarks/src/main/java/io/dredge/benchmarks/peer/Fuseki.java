package io.dredge.benchmarks.peer;

import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;

/**
 * Apache Jena's server run as a process of its own. Of its two in-memory datasets, this is the one
 * that takes less memory and reads faster, since writers lock readers out.
 */
public final class Fuseki {
  private Fuseki() {}

  /** Serves the file named by the first argument at {@code /sparql} on the loopback address. */
  public static void main(String[] arguments) {
    DatasetGraph dataset = DatasetGraphFactory.create();
    dataset.executeWrite(() -> RDFDataMgr.read(dataset, arguments[0]));
    FusekiServer server =
        FusekiServer.create().loopback(true).port(0).add("/sparql", dataset).build().start();
    System.out.println("Listening on http://localhost:" + server.getHttpPort());
    server.join();
  }
}
