package io.dredge.benchmarks.load;

import io.dredge.benchmarks.data.Lubm;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Child;
import io.dredge.benchmarks.harness.Sample;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.benchmarks.peer.Gringo;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Whole processes that read a file and materialise a program. */
public final class AgainstGringo implements Scenario {
  private static final String COUNT = "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }";

  @Override
  public void run(Bench bench) throws Exception {
    if (!Gringo.isInstalled()) {
      bench.line("Skipped", "there is no gringo on the PATH");
      return;
    }
    compare(bench, "LUBM_L", Lubm.large(bench), 5);
    compare(bench, "LUBM_U", Lubm.large(bench), 5);
    compare(bench, "LUBM_LE", Lubm.small(bench), 20);
  }

  private static void compare(Bench bench, String program, Lubm lubm, double target)
      throws Exception {
    if (!bench.selects(program)) {
      return;
    }
    Gringo gringo = new Gringo(Lubm.rules(bench, program), lubm.data(), bench.work());
    List<String> command =
        Child.launched(
            "query",
            "--ruleset",
            "none",
            "--format",
            "csv",
            "-e",
            COUNT,
            bench.corpus("rules/" + program + ".dlog").toString(),
            lubm.dataFile(bench).toString());
    Set<Long> facts = new HashSet<>();
    Sample theirs = Bench.sample(0, 1, () -> Bench.millis(() -> facts.add(gringo.materialise())));
    // The first run may build the jar.
    Sample ours =
        Bench.sample(
            bench.size().of(0, 1, 1),
            bench.repeats(),
            () ->
                Bench.millis(
                    () -> {
                      try (Child dredge =
                          Child.start(command, bench.work().resolve("dredge.log"))) {
                        dredge
                            .output()
                            .lines()
                            .skip(1)
                            .forEach(line -> facts.add(Long.parseLong(line.strip())));
                        dredge.awaitSuccess();
                      }
                    }));
    Bench.check(facts.size() == 1, "the numbers of facts agree: " + facts);
    bench.line(
        program + " on " + lubm + ", " + facts.iterator().next() + " facts",
        "gringo " + theirs + "; Dredge " + ours);
    bench.atLeast("gringo / Dredge", theirs.median() / ours.median(), target);
  }
}
