package io.dredge.benchmarks.race;

import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Sample;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Dredge against its peers. All shapes are first answered and compared, then all are warmed up, and
 * then each is timed, with the stores taking turns so that the machine's moods fall on them alike.
 * Updates go through the same after the queries, which so run on the stores as they were loaded.
 */
public final class Race {
  private static final int TURNS = 4;

  private final Bench bench;
  private final List<Contender> stores;
  private final int capSeconds;
  private final List<String> faults = new ArrayList<>();

  /** A shape with a lane for each store. */
  public static final class Heat {
    private final QueryShape shape;
    private final List<Lane> lanes;

    private Heat(QueryShape shape, List<Contender> stores) {
      this.shape = shape;
      lanes = stores.stream().map(store -> new Lane(store, shape)).toList();
    }

    private boolean hasRatio(int peer) {
      return lanes.get(0).standing() != Lane.Standing.OUT
          && lanes.get(peer).standing() != Lane.Standing.OUT;
    }

    private double ratio(int peer) {
      return lanes.get(peer).median() / lanes.get(0).median();
    }
  }

  /**
   * @param stores Dredge, and then its peers
   * @param capSeconds how long a store may take over its first run of a query
   */
  public Race(Bench bench, List<Contender> stores, int capSeconds) {
    this.bench = bench;
    this.stores = List.copyOf(stores);
    this.capSeconds = capSeconds;
  }

  /**
   * Prints a line for each shape that is selected.
   *
   * @param millis how long each store warms up on each shape in a full run, and is then timed on it
   */
  public List<Heat> run(List<QueryShape> shapes, int millis) throws Exception {
    double budget = millis * bench.size().of(0.0, 0.25, 1.0) * bench.timeFactor();
    List<Heat> all = new ArrayList<>();
    for (boolean updates : List.of(false, true)) {
      List<Heat> heats =
          shapes.stream()
              .filter(shape -> (shape.change() != null) == updates && bench.selects(shape.name()))
              .map(shape -> new Heat(shape, stores))
              .toList();
      heats.forEach(this::compareAnswers);
      for (Heat heat : heats) {
        for (Lane lane : heat.lanes) {
          lane.warmUp(budget);
        }
      }
      for (Heat heat : heats) {
        for (int turn = 1; turn <= TURNS; turn++) {
          for (Lane lane : heat.lanes) {
            lane.measureUntil(budget * turn / TURNS);
          }
        }
        print(heat);
      }
      all.addAll(heats);
    }
    return all;
  }

  /** Prints the geometric mean of each peer's ratios, or of Dredge's times if it ran alone. */
  public void printMeans(String title, List<Heat> heats, double target) {
    if (stores.size() == 1 && !heats.isEmpty()) {
      DoubleStream times =
          heats.stream().filter(heat -> heat.hasRatio(0)).mapToDouble(h -> h.lanes.get(0).median());
      bench.line("Geometric mean on " + title, Sample.number(geometricMean(times)) + " ms");
    }
    for (int i = 1; i < stores.size() && !heats.isEmpty(); i++) {
      int peer = i;
      List<Heat> rated = heats.stream().filter(heat -> heat.hasRatio(peer)).toList();
      bench.atLeast(
          "%s / Dredge on %s, geometric mean of %d"
              .formatted(stores.get(peer).name(), title, rated.size()),
          geometricMean(rated.stream().mapToDouble(heat -> heat.ratio(peer))),
          target);
      printNames("Left out of it", heats, heat -> !heat.hasRatio(peer));
      printNames(
          "Counted in it at the cap",
          rated,
          heat -> heat.lanes.get(peer).standing() == Lane.Standing.TIMED_OUT);
    }
  }

  /** Prints the shape on which Dredge does worst against each peer. */
  public void printWorst(List<Heat> heats, double target) {
    for (int i = 1; i < stores.size(); i++) {
      int peer = i;
      heats.stream()
          .filter(heat -> heat.hasRatio(peer))
          .min(Comparator.comparingDouble(heat -> heat.ratio(peer)))
          .ifPresent(
              worst ->
                  bench.atLeast(
                      stores.get(peer).name() + " / Dredge at worst, on " + worst.shape.name(),
                      worst.ratio(peer),
                      target));
    }
  }

  /** Throws if Dredge failed, timed out, or gave an answer that no peer that answered shares. */
  public void checkDredge() {
    Bench.check(faults.isEmpty(), "Dredge has no answer that a peer confirms to " + faults);
  }

  private void compareAnswers(Heat heat) {
    Lane dredge = heat.lanes.get(0);
    List<KeptAnswer> ours = dredge.answers(capSeconds);
    boolean confirmed = false;
    boolean disputed = false;
    for (Lane peer : heat.lanes.subList(1, stores.size())) {
      List<KeptAnswer> theirs = peer.answers(capSeconds);
      if (dredge.standing() == Lane.Standing.RUNNING && peer.standing() == Lane.Standing.RUNNING) {
        Optional<String> difference =
            IntStream.range(0, ours.size())
                .mapToObj(i -> ours.get(i).difference(theirs.get(i), heat.shape.agreement()))
                .flatMap(Optional::stream)
                .findFirst();
        difference.ifPresent(how -> peer.retire("DIFFERS, with " + how));
        confirmed |= difference.isEmpty();
        disputed |= difference.isPresent();
      }
    }
    if (disputed && !confirmed) {
      faults.add(heat.shape.name());
    }
  }

  private void print(Heat heat) {
    Lane dredge = heat.lanes.get(0);
    if (dredge.standing() != Lane.Standing.RUNNING) {
      faults.add(heat.shape.name());
    }
    StringJoiner figures = new StringJoiner("; ").add(dredge.toString());
    for (int peer = 1; peer < stores.size(); peer++) {
      Lane lane = heat.lanes.get(peer);
      String bound = lane.standing() == Lane.Standing.TIMED_OUT ? "over " : "";
      figures.add(
          lane + (heat.hasRatio(peer) ? ", ratio " + bound + Sample.number(heat.ratio(peer)) : ""));
    }
    if (stores.size() > 1
        && heat.lanes.stream().skip(1).noneMatch(l -> l.standing() == Lane.Standing.RUNNING)) {
      figures.add("UNCONFIRMED");
    }
    String rows = heat.shape.change() == null ? ", " + dredge.rows() + " rows" : "";
    bench.line(heat.shape.name() + rows, figures);
  }

  private void printNames(String what, List<Heat> heats, Predicate<Heat> which) {
    List<String> names = heats.stream().filter(which).map(heat -> heat.shape.name()).toList();
    if (!names.isEmpty()) {
      bench.line(what, String.join(", ", names));
    }
  }

  private static double geometricMean(DoubleStream values) {
    return Math.exp(values.map(Math::log).average().orElse(Double.NaN));
  }
}
