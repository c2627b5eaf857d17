package io.dredge.benchmarks.query;

import io.dredge.benchmarks.data.Documents;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.benchmarks.race.QueryShape;
import io.dredge.benchmarks.race.Race;
import io.dredge.benchmarks.race.ShapeFile;
import io.dredge.sail.Ruleset;
import java.util.ArrayList;
import java.util.List;

/** The same million triples in one named graph and in many, beside a MemoryStore. */
public final class GraphShapes implements Scenario {
  @Override
  public void run(Bench bench) throws Exception {
    int documents = bench.size().of(300, 10_000, 100_000);
    List<Race> races = new ArrayList<>();
    for (int graphs : List.of(1, documents / 100, documents)) {
      List<QueryShape> shapes =
          ShapeFile.read("graphs.txt").stream()
              .map(shape -> shape.renamed(graphs + "/" + shape.name()))
              .toList();
      if (shapes.stream().noneMatch(shape -> bench.selects(shape.name()))) {
        continue;
      }
      Documents data = new Documents(documents, graphs);
      try (InProcess stores = new InProcess(bench, Ruleset.NONE, data)) {
        Race race = stores.race(3);
        race.printMeans(data.toString(), race.run(shapes, 200), graphs == 1 ? 1 : 4);
        races.add(race);
      }
    }
    races.forEach(Race::checkDredge);
  }
}
