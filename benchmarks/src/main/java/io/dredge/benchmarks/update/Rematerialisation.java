package io.dredge.benchmarks.update;

import io.dredge.benchmarks.data.DataSource;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Sample;
import io.dredge.benchmarks.harness.Subject;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.Supplier;
import org.eclipse.rdf4j.model.Statement;

/**
 * Fresh loads of what a deletion leaves.
 *
 * @param time of reasoning alone, with the triples already encoded and indexed
 */
record Rematerialisation(Sample time, List<Long> fingerprint) {
  static Rematerialisation of(
      Supplier<Subject> empty, DataSource all, List<Statement> deleted, int warmUps, int repeats)
      throws Exception {
    DataSource rest = all.without(new HashSet<>(deleted)::contains);
    List<Long> fingerprint = new ArrayList<>();
    Sample time =
        Bench.sample(
            warmUps,
            repeats,
            () -> {
              try (Subject fresh = empty.get()) {
                double millis = fresh.materialise(rest);
                if (fingerprint.isEmpty()) {
                  fingerprint.addAll(fresh.fingerprint());
                }
                return millis;
              }
            });
    return new Rematerialisation(time, fingerprint);
  }
}
