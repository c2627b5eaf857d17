package io.dredge.benchmarks.update;

import io.dredge.benchmarks.data.DataSource;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Sample;
import io.dredge.benchmarks.harness.Subject;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Statement;

/** Deletes batches of triples and puts them back, timing the deletions. */
final class Deletions {
  private Deletions() {}

  /**
   * Batches of {@code size} random triples. Small data gives smaller ones, of a tenth of it at the
   * most.
   */
  static List<List<Statement>> batches(DataSource data, int count, int size) {
    List<Statement> chosen = data.sample(Math.max(count, 10) * size);
    int each = Math.max(1, Math.min(size, chosen.size() / 10));
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                chosen.subList(
                    i * each % (chosen.size() - each + 1),
                    i * each % (chosen.size() - each + 1) + each))
        .toList();
  }

  /**
   * The first {@code warmUps} batches are not counted. It checks that restoring a batch restores
   * the inferences.
   */
  static Sample time(Subject dredge, List<List<Statement>> batches, int warmUps) throws Exception {
    long inferred = dredge.inferred();
    Iterator<List<Statement>> next = batches.iterator();
    return Bench.sample(
        warmUps,
        batches.size() - warmUps,
        () -> {
          List<Statement> batch = next.next();
          double millis = dredge.remove(batch);
          dredge.add(batch);
          Bench.checkEqual(
              inferred,
              dredge.inferred(),
              "the number of inferred triples once a deletion is undone");
          return millis;
        });
  }

  /** The store's fingerprint while a batch is deleted. */
  static List<Long> fingerprintWithout(Subject dredge, List<Statement> batch) throws Exception {
    dredge.remove(batch);
    List<Long> fingerprint = dredge.fingerprint();
    dredge.add(batch);
    return fingerprint;
  }
}
