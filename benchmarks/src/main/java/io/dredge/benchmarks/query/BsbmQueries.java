package io.dredge.benchmarks.query;

import io.dredge.benchmarks.data.Bsbm;
import io.dredge.benchmarks.data.BsbmTemplates;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.benchmarks.race.QueryShape;
import io.dredge.benchmarks.race.Race;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** BSBM's explore and business-intelligence queries, beside a MemoryStore and Jena. */
public final class BsbmQueries implements Scenario {
  static final int CAP_SECONDS = 8;

  @Override
  public void run(Bench bench) throws Exception {
    Bsbm bsbm = Bsbm.standard(bench);
    try (InProcess stores = InProcess.of(bench, bsbm)) {
      runMixes(bench, stores.race(CAP_SECONDS), bsbm, new BsbmTemplates(bsbm), 3);
    }
  }

  static void runMixes(Bench bench, Race race, Bsbm bsbm, BsbmTemplates templates, double target)
      throws Exception {
    List<Race.Heat> explore =
        race.run(shapes(templates.queries("explore", bench.size().of(2, 10, 10))), 1000);
    List<Race.Heat> intelligence =
        race.run(shapes(templates.queries("bi", bench.size().of(1, 4, 4))), 500);
    race.printMeans("the explore queries", explore, target);
    race.printMeans("the business-intelligence queries", intelligence, target);
    race.printMeans(
        bsbm.toString(), Stream.concat(explore.stream(), intelligence.stream()).toList(), target);
    race.checkDredge();
  }

  private static List<QueryShape> shapes(Map<String, List<String>> queries) {
    return queries.entrySet().stream()
        .map(query -> QueryShape.query(query.getKey(), query.getValue()))
        .toList();
  }
}
