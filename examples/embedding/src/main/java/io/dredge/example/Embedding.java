package io.dredge.example;

import io.dredge.sail.Change;
import io.dredge.sail.DredgeRepository;
import io.dredge.sail.DredgeSail;
import io.dredge.sail.Proof;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.rio.RDFFormat;

/** Dredge inside an application. */
public final class Embedding {
  private static final String EX = "http://example.org/";
  private static final String PREFIX = "PREFIX : <" + EX + ">\n";
  private static final String PARTS =
      """
      PREFIX owl: <http://www.w3.org/2002/07/owl#>
      :partOf a owl:TransitiveProperty .
      :seal :partOf :pump ; a :Recalled .
      :pump :partOf :dredger .
      """;

  private Embedding() {}

  public static void main(String[] arguments) throws IOException {
    Path directory =
        arguments.length > 0 ? Path.of(arguments[0]) : Files.createTempDirectory("dredge");

    // Without the directory, it would be in memory.
    DredgeSail sail = new DredgeSail(directory);
    Repository repository = new DredgeRepository(sail);
    try (RepositoryConnection connection = repository.getConnection()) {
      connection.add(new StringReader(PREFIX + PARTS), RDFFormat.TURTLE);
      sail.addRules(
          PREFIX + ":awaits[?whole, ?part] :- :Recalled[?part], :partOf[?part, ?whole] .");
      printWaiting(connection);

      System.out.println("Why:");
      Proof proof =
          sail.explain(Values.iri(EX, "dredger"), Values.iri(EX, "awaits"), Values.iri(EX, "seal"))
              .orElseThrow();
      for (Proof.Step step : proof.steps()) {
        System.out.println("  " + step.triple() + "  " + step.rule().orElse("asserted"));
      }

      Change change = sail.preview(PREFIX + "DELETE DATA { :pump :partOf :dredger }");
      System.out.println(
          "Taking the pump out would remove " + change.removed().size() + " triples.");
    } finally {
      repository.shutDown();
    }

    System.out.println("After a restart in " + directory + ":");
    Repository reopened = new DredgeRepository(new DredgeSail(directory));
    try (RepositoryConnection connection = reopened.getConnection()) {
      printWaiting(connection);
    } finally {
      reopened.shutDown();
    }
  }

  private static void printWaiting(RepositoryConnection connection) {
    String query = PREFIX + "SELECT * { ?whole :awaits ?part } ORDER BY ?whole";
    try (TupleQueryResult rows = connection.prepareTupleQuery(query).evaluate()) {
      rows.forEach(
          row -> System.out.println(row.getValue("whole") + " awaits " + row.getValue("part")));
    }
  }
}
