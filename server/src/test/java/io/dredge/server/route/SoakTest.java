package io.dredge.server.route;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.dredge.server.TestServer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * 64 readers and 4 writers on a durable server with a heap of 256 MB. Each writer keeps recalling
 * ever new parts of its own bike, and taking the recall back. It runs for {@code
 * dredge.soak.seconds}, and prints the heap that is left after a collection at each tenth of that.
 */
@EnabledIfSystemProperty(
    named = "dredge.long",
    matches = "true",
    disabledReason = "needs -Ddredge.long=true")
class SoakTest {
  private static final int READERS = 64;
  private static final int WRITERS = 4;
  private static final String BIKES =
      """
      SELECT ?bike ?recalled ?affected ?forSale {
        ?bike a :Bike
        BIND(EXISTS { ?recall :recalls ?part . ?bike :hasPart ?part } AS ?recalled)
        BIND(EXISTS { ?bike a :Affected } AS ?affected)
        BIND(EXISTS { ?bike a :ForSale } AS ?forSale)
      }""";

  private final AtomicBoolean over = new AtomicBoolean();

  @Test
  void readersAndWritersGetNoErrorAndNoWrongAnswer(@TempDir Path data) throws Exception {
    long seconds = Long.getLong("dredge.soak.seconds", 300);
    ExecutorService clients = Executors.newCachedThreadPool();
    try (TestServer server =
        TestServer.fork(
            List.of("-Xmx256m"), "--quiet", "--data", data.toString(), TestServer.EXAMPLE)) {
      IntStream.range(0, WRITERS)
          .forEach(i -> server.update("INSERT DATA { :bike" + i + " a :Bike }").expect(204));
      JsonNode before = server.get(TestServer.DEFAULT + "/status").json();
      List<Future<Long>> writers =
          IntStream.range(0, WRITERS)
              .mapToObj(i -> clients.submit(() -> write(server, ":bike" + i)))
              .toList();
      List<Future<Long>> readers =
          IntStream.range(0, READERS).mapToObj(i -> clients.submit(() -> read(server))).toList();
      long start = System.nanoTime();
      List<Long> heap = new ArrayList<>();
      for (int tenth = 0; tenth < 10; tenth++) {
        Thread.sleep(seconds * 100);
        heap.add(liveMegabytes(server));
      }
      over.set(true);
      long commits = total(writers);
      System.out.printf(
          "%d s: %,d queries, %,d commits, live heap in MB: %s%n",
          Duration.ofNanos(System.nanoTime() - start).toSeconds(), total(readers), commits, heap);
      JsonNode after = server.get(TestServer.DEFAULT + "/status").json();
      assertThat(after.get("commit").asLong()).isEqualTo(before.get("commit").asLong() + commits);
      assertThat(after.get("inferred")).isEqualTo(before.get("inferred"));
      assertThat(server.log()).doesNotContain("WARN", "ERROR");
    } finally {
      over.set(true);
      clients.shutdownNow();
    }
  }

  private long write(TestServer server, String bike) {
    long commits = 0;
    for (; !over.get(); commits += 2) {
      String part = bike + "part" + commits;
      String data =
          "DATA { %1$s :hasPart %2$s . %2$s :hasPart %2$sinner . %2$srecall :recalls %2$sinner }"
              .formatted(bike, part);
      server.update("INSERT " + data).expect(204);
      server.query("ASK { " + bike + " a :Affected }").expect(200, "true");
      server.update("DELETE " + data).expect(204);
      server.query("ASK { " + bike + " a :ForSale }").expect(200, "true");
    }
    return commits;
  }

  private long read(TestServer server) {
    long queries = 0;
    for (; !over.get(); queries++) {
      assertThat(server.rows(BIKES))
          .hasSize(3 + WRITERS)
          .allMatch(row -> row.endsWith(",true,true,false") || row.endsWith(",false,false,true"));
    }
    return queries;
  }

  private static long total(List<Future<Long>> counts) throws Exception {
    long total = 0;
    for (Future<Long> count : counts) {
      total += count.get();
    }
    return total;
  }

  /** The histogram collects first, and its last line has the total. */
  private static long liveMegabytes(TestServer server) throws IOException {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    Process histogram =
        new ProcessBuilder(jcmd, Long.toString(server.process().pid()), "GC.class_histogram")
            .start();
    String all =
        new String(histogram.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    return Long.parseLong(all.substring(all.lastIndexOf(' ') + 1)) >> 20;
  }
}
