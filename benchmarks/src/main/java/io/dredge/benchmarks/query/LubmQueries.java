package io.dredge.benchmarks.query;

import io.dredge.benchmarks.data.Lubm;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.benchmarks.race.QueryShape;
import io.dredge.benchmarks.race.Race;
import io.dredge.sail.Ruleset;
import java.util.ArrayList;
import java.util.List;

/** The 14 LUBM queries, beside a MemoryStore that holds the same closure. */
public final class LubmQueries implements Scenario {
  @Override
  public void run(Bench bench) throws Exception {
    Lubm lubm = Lubm.large(bench);
    List<QueryShape> shapes = new ArrayList<>();
    for (String text : Lubm.queries(bench)) {
      shapes.add(QueryShape.query("lubm-" + (shapes.size() + 1), List.of(text)));
    }
    try (InProcess stores = new InProcess(bench, Ruleset.OWL2_RL, lubm.all())) {
      Race race = stores.race(30);
      List<Race.Heat> heats = race.run(shapes, 800);
      race.printMeans(lubm.toString(), heats, 5);
      race.printWorst(heats, 1);
      race.checkDredge();
    }
  }
}
