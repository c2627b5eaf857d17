package io.dredge.benchmarks.harness;

import static java.util.Objects.requireNonNull;

import java.io.PrintStream;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The setting of a run.
 *
 * @param corpusFolder null if there is no corpus
 * @param work where generated data is kept from run to run
 * @param only limits a scenario with several workloads or shapes to those in whose names it is
 *     found
 * @param alone whether scenarios of shapes leave the peers out
 * @param timeFactor what scenarios multiply their time for each shape or kind of edit by
 */
public record Bench(
    Scale size,
    @Nullable Path corpusFolder,
    Path work,
    Pattern only,
    boolean alone,
    double timeFactor,
    PrintStream out) {
  /** What a scenario measures once. */
  public interface Trial {
    double run() throws Exception;
  }

  /** Something to be timed. */
  public interface Action {
    void run() throws Exception;
  }

  public Path corpus(String file) {
    check(corpusFolder != null, "this scenario needs the corpus: set DREDGE_CORPUS to its folder");
    Path path = requireNonNull(corpusFolder).resolve(file);
    check(Files.exists(path), "the corpus has no " + file);
    return path;
  }

  /** Says so in the report, if it does. */
  public boolean skipsForLackOfCorpus() {
    if (corpusFolder == null) {
      line("Skipped", "set DREDGE_CORPUS to the folder of the corpus");
    }
    return corpusFolder == null;
  }

  public boolean selects(String name) {
    return only.matcher(name).find();
  }

  /** How often to repeat something that takes seconds. */
  public int repeats() {
    return size.of(1, 2, 3);
  }

  public static double millis(Action action) throws Exception {
    long start = System.nanoTime();
    action.run();
    return (System.nanoTime() - start) / 1e6;
  }

  public static Sample sample(int warmUps, int repeats, Trial trial) throws Exception {
    Sample sample = new Sample();
    for (int i = -warmUps; i < repeats; i++) {
      double value = trial.run();
      if (i >= 0) {
        sample.add(value);
      }
    }
    return sample;
  }

  public static void check(boolean right, String what) {
    if (!right) {
      throw new IllegalStateException("Check failed: " + what);
    }
  }

  public static void checkEqual(Object expected, Object actual, String what) {
    check(expected.equals(actual), what + " is " + actual + " and not " + expected);
  }

  /** The heap in use after collecting garbage, and the memory in direct and mapped buffers. */
  public static long memoryInUse() {
    System.gc();
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed()
        + ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
            .mapToLong(BufferPoolMXBean::getMemoryUsed)
            .sum();
  }

  public void line(String what, Object figure) {
    out.println("- " + what + ": " + figure);
  }

  public void atLeast(String what, double ratio, double target) {
    verdict(what, ratio, "at least", target, ratio >= target);
  }

  public void atMost(String what, double ratio, double target) {
    verdict(what, ratio, "at most", target, ratio <= target);
  }

  private void verdict(String what, double ratio, String bound, double target, boolean met) {
    line(
        "**" + what + "**",
        Sample.number(ratio)
            + " (target "
            + bound
            + " "
            + Sample.number(target)
            + ": "
            + (met ? "met" : "MISSED")
            + ")");
  }
}
