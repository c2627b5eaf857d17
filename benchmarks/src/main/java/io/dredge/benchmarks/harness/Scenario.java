package io.dredge.benchmarks.harness;

/** One experiment. It checks each result that it times, and throws if one is wrong. */
public interface Scenario {
  void run(Bench bench) throws Exception;
}
