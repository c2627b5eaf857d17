package io.dredge.benchmarks.query;

import io.dredge.benchmarks.data.Bsbm;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.benchmarks.race.Race;
import io.dredge.benchmarks.race.ShapeFile;
import java.util.List;

/** Everyday queries and updates on BSBM's data, beside a MemoryStore and Jena. */
public final class EverydayShapes implements Scenario {
  @Override
  public void run(Bench bench) throws Exception {
    Bsbm bsbm = Bsbm.standard(bench);
    try (InProcess stores = InProcess.of(bench, bsbm)) {
      Race race = stores.race(4);
      List<Race.Heat> heats = race.run(ShapeFile.read("everyday.txt"), 200);
      race.printMeans(bsbm.toString(), heats, 4);
      race.printWorst(heats, 0.7);
      race.checkDredge();
    }
  }
}
