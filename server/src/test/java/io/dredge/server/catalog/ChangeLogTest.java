package io.dredge.server.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dredge.sail.Change;
import io.dredge.sail.DredgeSail;
import io.dredge.server.TestServer;
import io.dredge.server.fault.Refusal;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.sail.SailConnection;
import org.junit.jupiter.api.Test;

class ChangeLogTest {
  private final DredgeSail sail = new DredgeSail();
  private final ChangeLog log = new ChangeLog(0, 10);

  /** Prints what is left of the log after each step, in a Java that drops what is softly held. */
  public static void main(String[] arguments) throws Exception {
    ChangeLogTest test = new ChangeLogTest();
    test.sail.addCommitListener(test.log::add);
    test.commit(connection -> IntStream.range(0, 40_000).forEach(i -> add(connection, i)));
    test.commit(connection -> add(connection, -1));
    test.report(0);
    test.commit(SailConnection::clear);
    test.commit(connection -> add(connection, -2));
    test.report(0);
    test.report(2);
    test.report(3);
  }

  @Test
  void onlyTheChangesThatKeepAnEarlierStoreGiveWayWhenMemoryIsShort() throws Exception {
    Process java =
        new ProcessBuilder(
                TestServer.JAVA,
                "-XX:SoftRefLRUPolicyMSPerMB=0",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                ChangeLogTest.class.getName())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();

    assertThat(java.inputReader().lines())
        .containsExactly("1 follows", "gone", "gone", "4 follows");
    assertThat(java.waitFor()).isZero();
  }

  @Test
  void theChangesThatKeepAnEarlierStoreCanBeDroppedAtOnce() throws Exception {
    sail.addCommitListener(log::add);
    commit(connection -> IntStream.range(0, 40_000).forEach(i -> add(connection, i)));
    assertThat(log.dropEarlierStores()).isFalse();
    commit(SailConnection::clear);
    commit(connection -> add(connection, -1));

    assertThat(log.dropEarlierStores()).isTrue();
    assertThat(log.dropEarlierStores()).isFalse();
    assertThatThrownBy(() -> log.checkKept(1)).isInstanceOf(Refusal.class);
    assertThat(log.after(2, Duration.ZERO)).extracting(Change::commit).isEqualTo(3L);
    sail.shutDown();
  }

  private void report(long since) throws InterruptedException {
    for (int i = 0; i < 3; i++) {
      System.gc();
      Thread.sleep(2);
    }
    try {
      System.out.println(log.after(since, Duration.ZERO).commit() + " follows");
    } catch (Refusal e) {
      System.out.println("gone");
    }
  }

  private void commit(Consumer<SailConnection> writes) {
    try (SailConnection connection = sail.getConnection()) {
      connection.begin();
      writes.accept(connection);
      connection.commit();
    }
  }

  private static void add(SailConnection connection, int value) {
    connection.addStatement(RDF.NIL, RDF.VALUE, Values.literal(value));
  }
}
