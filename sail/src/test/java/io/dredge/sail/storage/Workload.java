package io.dredge.sail.storage;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import io.dredge.sail.DredgeConnection;
import io.dredge.sail.DredgeSail;
import io.dredge.sail.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.BNode;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.sail.SailConnection;

/**
 * Writers whose commits can be checked from the outside: each keeps a counter in the store, and all
 * else that it asserts follows from that counter. The first also replaces the rules.
 */
final class Workload {
  static final int WRITERS = 4;

  private static final int WINDOW = 8;
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();
  private static final IRI COUNT = iri("count");

  /** Enough text that checkpoints come every few dozen commits. */
  private static final String PADDING = "x".repeat(8000);

  private Workload() {}

  /**
   * Writes to the directory until it is killed, printing the writer and its count after each
   * commit.
   */
  public static void main(String[] arguments) throws IOException {
    DredgeSail sail = new DredgeSail(Path.of(arguments[0]));
    sail.init();
    for (int i = 0; i < WRITERS; i++) {
      int writer = i;
      new Thread(
              () -> {
                try {
                  while (true) {
                    System.out.print(writer + " " + step(sail, writer) + "\n");
                  }
                } catch (RuntimeException e) {
                  e.printStackTrace();
                  Runtime.getRuntime().halt(1);
                }
              })
          .start();
    }
    // It must not outlive the test.
    System.in.read();
    Runtime.getRuntime().halt(1);
  }

  /** Makes the writer's next commit, and returns its count. */
  static int step(DredgeSail sail, int writer) {
    try (DredgeConnection connection = sail.getConnection()) {
      int count = count(connection, writer) + 1;
      Set<Statement> before = asserted(writer, count - 1);
      Set<Statement> after = asserted(writer, count);
      connection.begin();
      for (Statement gone : Sets.difference(before, after)) {
        connection.removeStatements(
            gone.getSubject(), gone.getPredicate(), gone.getObject(), gone.getContext());
      }
      after.forEach(
          s ->
              connection.addStatement(
                  s.getSubject(), s.getPredicate(), s.getObject(), s.getContext()));
      if (writer == 0) {
        connection.replaceRules(rules(count));
        connection.setNamespace("n", "urn:" + count);
      }
      connection.commit();
      return count;
    }
  }

  /** Asserts that the store is what whole commits give, and returns each writer's count. */
  static int[] check(DredgeSail sail) {
    int[] counts;
    try (SailConnection connection = sail.getConnection()) {
      counts = IntStream.range(0, WRITERS).map(writer -> count(connection, writer)).toArray();
    }
    Set<Statement> asserted = new HashSet<>();
    IntStream.range(0, WRITERS)
        .forEach(writer -> asserted.addAll(asserted(writer, counts[writer])));
    Content expected =
        counts[0] == 0
            ? new Content(asserted, Set.of(), Map.of(), "", Settings.DEFAULT)
            : new Content(
                asserted,
                Set.of(),
                Map.of("n", "urn:" + counts[0]),
                rules(counts[0]),
                Settings.DEFAULT);
    assertThat(Content.of(sail)).isEqualTo(expected.freshlyLoaded());
    assertThat(sail.status().commit()).isEqualTo(IntStream.of(counts).sum());
    return counts;
  }

  private static int count(SailConnection connection, int writer) {
    try (var found = connection.getStatements(iri("writer" + writer), COUNT, null, false)) {
      return found.hasNext() ? ((Literal) found.next().getObject()).intValue() : 0;
    }
  }

  private static Set<Statement> asserted(int writer, int count) {
    Set<Statement> statements = new HashSet<>();
    IRI self = iri("writer" + writer);
    IRI next = iri("next" + writer);
    if (count > 0) {
      statements.add(VALUES.createStatement(self, COUNT, VALUES.createLiteral(count)));
      statements.add(VALUES.createStatement(next, RDF.TYPE, OWL.TRANSITIVEPROPERTY, self));
      statements.add(VALUES.createStatement(next, RDFS.RANGE, iri("Item" + count % 3), self));
    }
    for (int i = Math.max(1, count - WINDOW); i <= count; i++) {
      BNode item = VALUES.createBNode("w" + writer + "i" + i);
      statements.add(
          VALUES.createStatement(item, next, VALUES.createBNode("w" + writer + "i" + (i + 1))));
      statements.add(
          VALUES.createStatement(item, RDFS.COMMENT, VALUES.createLiteral(i + PADDING), self));
    }
    return statements;
  }

  private static String rules(int count) {
    return """
        PREFIX : <urn:test:>
        :marked[?e, %d] :- :Item%d[?x], SKOLEM(?x, ?e) .
        :Last[?y] :- :next1[?x, ?y], NOT EXISTS ?z IN (:next1[?y, ?z]) .
        :total[:all, ?n] :- AGGREGATE(:count[?w, ?c] BIND SUM(?c) AS ?n) .
        """
        .formatted(count, count % 3);
  }

  private static IRI iri(String name) {
    return VALUES.createIRI("urn:test:" + name);
  }
}
