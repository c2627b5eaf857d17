package io.dredge.benchmarks.ontology;

import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Sample;
import io.dredge.benchmarks.harness.Subject;
import io.dredge.sail.Status;
import java.util.function.ToDoubleFunction;

/** The times of edits that are each made and undone. */
final class EditTimes {
  private final Sample adding = new Sample();
  private final Sample removing = new Sample();
  private final Sample inferred = new Sample();

  /** Goes on for a time, so that a slow store ends too, but runs at least once. */
  static void repeat(Bench bench, double seconds, Bench.Action action) throws Exception {
    double nanos = bench.size().of(0.0, 0.25, 1.0) * bench.timeFactor() * seconds * 1e9;
    long start = System.nanoTime();
    do {
      action.run();
    } while (System.nanoTime() - start < nanos);
  }

  void addAndRemove(Subject store, Edit edit) throws Exception {
    long before = store.inferred();
    adding.add(edit.add(store));
    finish(store, before, () -> removing.add(edit.remove(store)));
  }

  void removeAndPutBack(Subject store, Edit edit) throws Exception {
    long before = store.inferred();
    removing.add(edit.remove(store));
    finish(store, before, () -> adding.add(edit.add(store)));
  }

  private void finish(Subject store, long before, Bench.Action undo) throws Exception {
    Status.LastCommit commit = store.sail().status().lastCommit();
    inferred.add((double) (commit.inferredAdded() + commit.inferredRemoved()));
    undo.run();
    Bench.checkEqual(before, store.inferred(), "the number of inferred triples after undoing");
  }

  /** The median number of inferred triples that a commit changed. */
  double inferred() {
    return inferred.median();
  }

  /** The ratio of the medians, for adding or for removing, whichever is greater. */
  double over(EditTimes other) {
    return Math.max(
        adding.median() / other.adding.median(), removing.median() / other.removing.median());
  }

  /** The time of adding or of removing, whichever is longer. */
  double slower(ToDoubleFunction<Sample> statistic) {
    return Math.max(statistic.applyAsDouble(adding), statistic.applyAsDouble(removing));
  }

  @Override
  public String toString() {
    return "adding %s, removing %s, inferred triples changed %s"
        .formatted(adding, removing, Sample.number(inferred()));
  }
}
