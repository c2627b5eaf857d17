package io.dredge.benchmarks.tuning;

import io.dredge.benchmarks.data.Lubm;
import io.dredge.benchmarks.data.Workload;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Sample;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.sail.Ruleset;
import io.dredge.store.control.Tuning;
import java.util.List;
import java.util.concurrent.Callable;

/**
 * Each heuristic on the work that it is meant for, in turns with a tuning that switches it off. One
 * that gains less than a tenth is not worth its code.
 */
public final class Heuristics implements Scenario {
  private static final double LEAST_GAIN = 1.1;

  private record Row(String name, Tuning with, Threshold off, Callable<Trials.Trial> trial) {
    Row(String name, Threshold off, Callable<Trials.Trial> trial) {
      this(name, Tuning.DEFAULT, off, trial);
    }
  }

  @Override
  public void run(Bench bench) throws Exception {
    for (Row row : rows(bench)) {
      if (bench.selects(row.name())) {
        compare(bench, row);
      }
    }
  }

  private static List<Row> rows(Bench bench) throws Exception {
    Lubm lubm = Lubm.of(bench, bench.size().of(0, 5, 20));
    Threshold noHeadStart = Threshold.never("loading.headStart");
    int size = bench.size().of(100, 10_000, 30_000);
    Workload paths = Workload.sspe(bench.size().of(60, 500, 2000));
    return List.of(
        new Row(
            "Hubs, loading " + lubm,
            new Threshold("indexes.hubRows", 0),
            () -> Trials.load(lubm.all())),
        new Row(
            "The caller's encoding, loading " + lubm,
            Threshold.never("loading.backlog"),
            () -> Trials.load(lubm.all())),
        new Row(
            "Portions, loading " + lubm + " with no head start",
            noHeadStart.in(Tuning.DEFAULT),
            Threshold.never("loading.portion"),
            () -> Trials.load(lubm.all())),
        new Row(
            "The head start, loading a file of " + lubm,
            noHeadStart,
            () -> Trials.loadFile(lubm.ontology(), lubm.dataFile(bench))),
        new Row(
            "Its wait for more triples, loading " + size + " classes under owl2-recursive",
            new Threshold("loading.triplesPerAxiom", 0),
            () -> Trials.load(Ruleset.OWL2_RECURSIVE, Trials.tree(size))),
        new Row(
            "Ending a wasteful search, deleting 2% of " + paths.name(),
            Threshold.never("searching.freeSteps"),
            () -> Trials.delete(paths, 0.02)),
        new Row(
            "Ending a futile search, deleting 35% under LUBM_U",
            Threshold.never("searching.leastFailures"),
            () -> Trials.delete(Workload.named("LUBM_U", bench), 0.35)),
        new Row(
            "Ending a long search, cutting a shortcut past " + size + " edges",
            Threshold.never("searching.firstAllowance"),
            () -> Trials.cutShortcut(size)),
        new Row(
            "A stratum afresh, deleting 10% of " + paths.name(),
            Threshold.never("afresh.leastFacts"),
            () -> Trials.delete(paths, 0.1)),
        new Row(
            "A stratum afresh, deleting all that its join reads",
            Threshold.never("afresh.leastFacts"),
            () -> Trials.deleteCourses(Lubm.small(bench))),
        new Row(
            "The store afresh, deleting 75% of UOBM-U",
            new Threshold("afresh.factsPerRetraction", 0),
            () -> Trials.delete(Workload.named("UOBM-U", bench), 0.75)));
  }

  private static void compare(Bench bench, Row row) throws Exception {
    Trials.Trial trial = row.trial().call();
    Tuning off = row.off().in(row.with());
    Sample with = new Sample();
    Sample without = new Sample();
    Sample ratios = new Sample();
    for (int round = bench.size().of(0, -1, -1); round < bench.size().of(1, 3, 6); round++) {
      Trials.Outcome[] outcomes = new Trials.Outcome[2];
      for (int turn = 0; turn < 2; turn++) {
        int side = (round + turn) & 1;
        System.gc();
        outcomes[side] = trial.run(side == 0 ? row.with() : off);
      }
      Bench.checkEqual(outcomes[0].inferred(), outcomes[1].inferred(), "the result without it");
      if (round >= 0) {
        with.add(outcomes[0].millis());
        without.add(outcomes[1].millis());
        ratios.add(outcomes[1].millis() / outcomes[0].millis());
      }
    }
    bench.line(row.name(), with + ", and without it " + without);
    bench.atLeast("Without / with", ratios.median(), LEAST_GAIN);
  }
}
