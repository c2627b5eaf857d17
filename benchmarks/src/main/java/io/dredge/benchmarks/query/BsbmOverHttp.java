package io.dredge.benchmarks.query;

import io.dredge.benchmarks.data.Bsbm;
import io.dredge.benchmarks.data.BsbmTemplates;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Child;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.benchmarks.peer.Fuseki;
import io.dredge.benchmarks.peer.Virtuoso;
import io.dredge.benchmarks.race.Contender;
import io.dredge.benchmarks.race.HttpContender;
import io.dredge.benchmarks.race.Race;
import java.util.ArrayList;
import java.util.List;

/**
 * BSBM's queries from one client, beside Virtuoso and Fuseki. The servers are up together, and only
 * the one whose turn it is has work.
 *
 * @param products the size of the data in a full run
 */
public record BsbmOverHttp(int products) implements Scenario {
  @Override
  public void run(Bench bench) throws Exception {
    Bench.check(
        bench.alone() || Virtuoso.isInstalled(),
        "this scenario needs virtuoso-t, from Debian's package virtuoso-opensource-7-bin");
    Bsbm bsbm = Bsbm.of(bench, bench.size().of(30, products / 10, products));
    String file = bsbm.file().toString();
    String heap = bsbm.products() > Bsbm.MILLION ? "8g" : "3g";
    try (Child dredge =
            Child.start(
                Child.dredge(heap, "serve", "--port", "0", "--ruleset", "none", file),
                bench.work().resolve("server.log"));
        Child fuseki = bench.alone() ? null : Fuseki.start(heap, bsbm.file(), bench.work());
        Virtuoso virtuoso = bench.alone() ? null : new Virtuoso(bsbm.file())) {
      BsbmTemplates templates = new BsbmTemplates(bsbm);
      List<Contender> stores = new ArrayList<>();
      stores.add(new HttpContender("Dredge", dredge.address().resolve("/sparql"), 1));
      if (virtuoso != null && fuseki != null) {
        stores.add(virtuoso.loaded());
        stores.add(new HttpContender("Fuseki", fuseki.address().resolve("/sparql"), 1));
      }
      BsbmQueries.runMixes(
          bench, new Race(bench, stores, BsbmQueries.CAP_SECONDS), bsbm, templates, 1);
    }
  }
}
