package io.dredge.benchmarks.query;

import io.dredge.benchmarks.data.Lubm;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Sample;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.benchmarks.harness.Subject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.sail.memory.MemoryStore;

/**
 * The 14 LUBM queries, with the text of every value read, beside a MemoryStore that holds the same
 * closure. Both stores use RDF4J's parser, so they are timed with it and without.
 */
public final class LubmQueries implements Scenario {
  @Override
  public void run(Bench bench) throws Exception {
    Lubm lubm = Lubm.large(bench);
    try (Subject dredge = Subject.dredge();
        Subject memory = new Subject(new MemoryStore())) {
      dredge.load(lubm.all());
      memory.connection().begin(IsolationLevels.NONE);
      dredge.forEach(memory.connection()::add);
      memory.connection().commit();

      compare(
          bench,
          lubm + ", parsed each time",
          queries(bench, dredge, false),
          queries(bench, memory, false));
      compare(
          bench,
          lubm + ", parsed once",
          queries(bench, dredge, true),
          queries(bench, memory, true));
    }
  }

  private static List<Supplier<TupleQuery>> queries(Bench bench, Subject store, boolean parsedOnce)
      throws IOException {
    List<Supplier<TupleQuery>> queries = new ArrayList<>();
    for (String text : Lubm.queries(bench)) {
      TupleQuery parsed = store.connection().prepareTupleQuery(text);
      queries.add(parsedOnce ? () -> parsed : () -> store.connection().prepareTupleQuery(text));
    }
    return queries;
  }

  private static void compare(
      Bench bench,
      String setting,
      List<Supplier<TupleQuery>> dredge,
      List<Supplier<TupleQuery>> memory)
      throws Exception {
    for (int i = 0; i < dredge.size(); i++) {
      Bench.checkEqual(answer(memory.get(i)), answer(dredge.get(i)), "the answer to Q" + (i + 1));
    }
    for (int pass = 0; pass < bench.size().of(0, 2, 3); pass++) {
      for (int i = 0; i < dredge.size(); i++) {
        time(bench, dredge.get(i), new Sample());
        time(bench, memory.get(i), new Sample());
      }
    }
    double logSum = 0;
    double worst = Double.MAX_VALUE;
    for (int i = 0; i < dredge.size(); i++) {
      Sample ours = new Sample();
      Sample theirs = new Sample();
      for (int turn = 0; turn < 2 * bench.repeats(); turn++) {
        time(bench, dredge.get(i), ours);
        time(bench, memory.get(i), theirs);
      }
      double ratio = theirs.median() / ours.median();
      bench.line(
          "Q" + (i + 1) + " on " + setting + ", " + answer(dredge.get(i)).get(0) + " rows",
          "Dredge " + ours + "; MemoryStore " + theirs + "; ratio " + Sample.number(ratio));
      logSum += Math.log(ratio);
      worst = Math.min(worst, ratio);
    }
    bench.atLeast(
        "MemoryStore / Dredge on " + setting + ", geometric mean",
        Math.exp(logSum / dredge.size()),
        3);
    bench.atLeast("The same, for Dredge's worst query", worst, 1);
  }

  /**
   * One store's turn, of an eighth of a second. Taking turns spreads the machine's moods over both.
   */
  private static void time(Bench bench, Supplier<TupleQuery> query, Sample sample)
      throws Exception {
    double spent = 0;
    do {
      double millis = Bench.millis(() -> answer(query));
      sample.add(millis);
      spent += millis;
    } while (spent < bench.size().of(0, 50, 125));
  }

  /** The number of rows, and a sum over their text. */
  private static List<Long> answer(Supplier<TupleQuery> query) {
    long rows = 0;
    long sum = 0;
    try (TupleQueryResult result = query.get().evaluate()) {
      List<String> names = result.getBindingNames();
      for (; result.hasNext(); rows++) {
        BindingSet row = result.next();
        for (String name : names) {
          String text = row.getValue(name).stringValue();
          sum += 31L * text.length() + text.charAt(text.length() - 1);
        }
      }
    }
    return List.of(rows, sum);
  }
}
