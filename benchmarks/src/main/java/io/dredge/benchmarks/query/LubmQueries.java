package io.dredge.benchmarks.query;

import io.dredge.benchmarks.data.Lubm;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Sample;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.benchmarks.harness.Subject;
import java.util.List;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.sail.memory.MemoryStore;

/**
 * The 14 LUBM queries, parsed each time and with the text of every value read, beside a MemoryStore
 * that holds the same closure.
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
      List<String> queries = Lubm.queries(bench);
      for (String query : queries) {
        Bench.checkEqual(answer(memory, query), answer(dredge, query), "the answer to " + query);
      }
      for (int pass = 0; pass < bench.size().of(0, 2, 4); pass++) {
        for (String query : queries) {
          time(bench, dredge, query, new Sample());
          time(bench, memory, query, new Sample());
        }
      }
      double logSum = 0;
      double worst = Double.MAX_VALUE;
      for (int i = 0; i < queries.size(); i++) {
        Sample ours = new Sample();
        Sample theirs = new Sample();
        for (int turn = 0; turn < bench.repeats(); turn++) {
          time(bench, dredge, queries.get(i), ours);
          time(bench, memory, queries.get(i), theirs);
        }
        String query = queries.get(i);
        Sample parsing =
            Bench.sample(
                0,
                bench.size().of(1, 300, 1000),
                () -> Bench.millis(() -> dredge.connection().prepareTupleQuery(query)));
        double ratio = theirs.median() / ours.median();
        bench.line(
            "Q" + (i + 1) + " on " + lubm + ", " + answer(dredge, queries.get(i)).get(0) + " rows",
            "Dredge "
                + ours
                + "; MemoryStore "
                + theirs
                + "; ratio "
                + Sample.number(ratio)
                + "; RDF4J's parser alone "
                + parsing);
        logSum += Math.log(ratio);
        worst = Math.min(worst, ratio);
      }
      bench.atLeast("MemoryStore / Dredge, geometric mean", Math.exp(logSum / queries.size()), 3);
      bench.atLeast("The same, for Dredge's worst query", worst, 1);
    }
  }

  /**
   * One store's turn, of a quarter of a second. Taking turns spreads the machine's moods over both.
   */
  private static void time(Bench bench, Subject subject, String query, Sample sample)
      throws Exception {
    double spent = 0;
    do {
      double millis = Bench.millis(() -> answer(subject, query));
      sample.add(millis);
      spent += millis;
    } while (spent < bench.size().of(0, 100, 250));
  }

  /** The number of rows, and a sum over their text. */
  private static List<Long> answer(Subject subject, String query) {
    long rows = 0;
    long sum = 0;
    try (TupleQueryResult result = subject.connection().prepareTupleQuery(query).evaluate()) {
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
