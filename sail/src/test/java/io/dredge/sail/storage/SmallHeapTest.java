package io.dredge.sail.storage;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.sail.Activity;
import io.dredge.sail.CancelledException;
import io.dredge.sail.DredgeConnection;
import io.dredge.sail.DredgeSail;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.sail.SailException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Writes that fail in a heap of 256 MB, in a Java that does not honour {@code System.gc()}. */
class SmallHeapTest {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();
  private static final int STEP = 20_000;
  private static final String PADDING = "x".repeat(200);

  private final DredgeSail sail = new DredgeSail();
  private int uploads;

  public static void main(String[] arguments) {
    SmallHeapTest heap = new SmallHeapTest();
    heap.sail.setMaxInferredFacts(Long.MAX_VALUE);
    heap.write(connection -> connection.addStatement(RDF.VALUE, RDFS.DOMAIN, RDF.LIST));
    if (arguments[0].equals("failures")) {
      heap.failTenTimes();
    } else {
      heap.fillAndClear();
    }
    heap.sail.shutDown();
  }

  @ParameterizedTest
  @FieldSource("COLLECTORS")
  void tenRefusedOrCancelledWritesLeaveRoomForTheSameUpload(String collector) throws Exception {
    assertThat(run(collector, "failures"))
        .containsExactly(
            "fits",
            "heap",
            "cancelled",
            "limit",
            "heap",
            "rolled back",
            "heap",
            "cancelled",
            "limit",
            "heap",
            "rolled back",
            "fits");
  }

  @ParameterizedTest
  @FieldSource("COLLECTORS")
  void aFullStoreCanBeClearedAndFilledAgain(String collector) throws Exception {
    assertThat(run(collector, "clear")).containsExactly("cleared", "0 asserted", "filled again");
  }

  static final List<String> COLLECTORS =
      Boolean.getBoolean("dredge.long") ? List.of("G1", "Parallel", "Serial") : List.of("G1");

  private static List<String> run(String collector, String work) throws Exception {
    return Java.output(
        Java.command(
            List.of("-XX:+Use" + collector + "GC", "-XX:+DisableExplicitGC"),
            SmallHeapTest.class.getName(),
            work));
  }

  /** The upload is two thirds of what it took to fill the heap, so two would not fit. */
  private void failTenTimes() {
    int[] taken = {0};
    outcome(connection -> upload(connection, Integer.MAX_VALUE, count -> taken[0] = count));
    int large = taken[0] / 3 * 2;
    Consumer<DredgeConnection> rehearsal =
        connection -> {
          upload(connection, large, count -> {});
          connection.prepare();
          connection.rollback();
        };
    System.out.println(outcome(rehearsal).replace("rolled back", "fits"));
    for (int round = 0; round < 2; round++) {
      System.out.println(outcome(connection -> upload(connection, Integer.MAX_VALUE, count -> {})));
      System.out.println(
          outcome(
              connection -> upload(connection, large, count -> cancelIf(count == large / 4 * 3))));
      sail.setMaxInferredFacts(large / 4);
      System.out.println(outcome(connection -> upload(connection, large / 2, count -> {})));
      sail.setMaxInferredFacts(Long.MAX_VALUE);
      System.out.println(
          outcome(
              connection -> {
                upload(connection, 5000, count -> {});
                connection.addRules("rdf:rest[?x, ?y] :- rdf:value[?x, ?i], rdf:value[?y, ?j] .");
              }));
      System.out.println(outcome(rehearsal));
    }
    System.out.println(outcome(connection -> upload(connection, large, count -> {})));
  }

  private void fillAndClear() {
    long full = fill();
    write(DredgeConnection::clear);
    System.out.println("cleared");
    System.out.println(sail.status().explicit() + " asserted");
    write(connection -> connection.addStatement(RDF.VALUE, RDFS.DOMAIN, RDF.LIST));
    long again = fill();
    System.out.println(again > 0.8 * full ? "filled again" : again + " of " + full);
  }

  private long fill() {
    String outcome;
    do {
      outcome = outcome(connection -> upload(connection, STEP, count -> {}));
    } while (outcome.equals("fits"));
    return sail.status().explicit();
  }

  private void cancelIf(boolean due) {
    if (due) {
      sail.activity().forEach(Activity::cancel);
    }
  }

  /** Each upload has terms of its own, so that none can use what another has left behind. */
  private void upload(DredgeConnection connection, int triples, IntConsumer progress) {
    String prefix = "urn:upload" + (char) ('a' + uploads++ % 26) + ":" + uploads % 10;
    for (int i = 0; i < triples; i++) {
      connection.addStatement(
          VALUES.createIRI(prefix + i), RDF.VALUE, VALUES.createLiteral(prefix + PADDING + i));
      progress.accept(i);
    }
  }

  private String outcome(Consumer<DredgeConnection> writes) {
    try {
      return write(writes) ? "fits" : "rolled back";
    } catch (OutOfMemoryError onThisThread) {
      return "heap";
    } catch (CancelledException e) {
      return "cancelled";
    } catch (SailException e) {
      String message = e.getMessage();
      return message.contains("heap") ? "heap" : message.contains("limit") ? "limit" : message;
    }
  }

  /** After a failure it only closes the connection, as most programs do. */
  private boolean write(Consumer<DredgeConnection> writes) {
    try (DredgeConnection connection = sail.getConnection()) {
      connection.begin(IsolationLevels.SERIALIZABLE);
      writes.accept(connection);
      boolean open = connection.isActive();
      if (open) {
        connection.commit();
      }
      return open;
    }
  }
}
