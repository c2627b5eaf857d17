package io.dredge.server.activity;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.server.TestServer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The guard under each collector, in a Java that does not honour {@code System.gc()}. */
class HeapGuardTest {
  private static final int HEAP_MEGABYTES = 96;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-XX:+UseG1GC -XX:+DisableExplicitGC",
        "-XX:+UseG1GC -XX:+ExplicitGCInvokesConcurrent",
        "-XX:+UseParallelGC -XX:+DisableExplicitGC",
        "-XX:+UseSerialGC -XX:+DisableExplicitGC"
      })
  void garbageAndWhatCanBeSparedStopNobodyAndAHogIsStopped(String options) throws Exception {
    List<String> command = new ArrayList<>(List.of(TestServer.JAVA));
    command.addAll(List.of(options.split(" ", -1)));
    // Whatever lives through one collection becomes old, and is then garbage in the old space.
    command.addAll(List.of("-Xms" + HEAP_MEGABYTES + "m", "-Xmx" + HEAP_MEGABYTES + "m", "-Xmn8m"));
    command.addAll(List.of("-XX:MaxTenuringThreshold=0", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Work.class.getName()));
    Process java = new ProcessBuilder(command).redirectErrorStream(true).start();
    List<String> reasons = java.inputReader().lines().toList();
    assertThat(java.waitFor()).as("%s", reasons).isZero();
    assertThat(reasons).hasSize(3);
    assertThat(reasons.get(0)).isEqualTo("not stopped");
    assertThat(reasons.get(1)).contains("30% (--max-heap-percent)");
    assertThat(reasons.get(2)).isEqualTo("not stopped");
  }

  /**
   * Prints why work that keeps a tenth of the heap was stopped, then work that keeps half, and then
   * the first beside memory that can be spared.
   */
  static final class Work {
    private static final List<byte[][]> SPARE = new ArrayList<>();

    public static void main(String[] args) {
      System.out.println(allocate(HEAP_MEGABYTES / 10, 3 * HEAP_MEGABYTES));
      System.out.println(allocate(HEAP_MEGABYTES / 2, 30 * HEAP_MEGABYTES));
      for (int i = 0; i < HEAP_MEGABYTES / 3; i++) {
        SPARE.add(new byte[64][16 * 1024]);
      }
      System.out.println(allocate(HEAP_MEGABYTES / 10, HEAP_MEGABYTES));
    }

    private static String allocate(int keptMegabytes, int megabytes) {
      Job job = new Job("query", "default", Owner.SERVER, ended -> {});
      HeapGuard guard = new HeapGuard(30, () -> SPARE.removeIf(each -> true));
      List<HeapGuard.Suspect> suspects = List.of(new HeapGuard.Suspect(job));
      byte[][][] kept = new byte[keptMegabytes][][];
      for (int i = 0; i < megabytes && job.reason() == null; i++) {
        kept[i % kept.length] = new byte[64][16 * 1024];
        guard.inspect(suspects);
      }
      return Objects.requireNonNullElse(job.reason(), "not stopped");
    }
  }
}
