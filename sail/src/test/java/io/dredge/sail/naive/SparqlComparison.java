package io.dredge.sail.naive;

import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import io.dredge.sail.DefaultGraph;
import io.dredge.sail.DredgeSail;
import io.dredge.sail.Ruleset;
import io.dredge.sail.Settings;
import io.dredge.store.control.Tuning;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.eclipse.rdf4j.model.Statement;
import org.jspecify.annotations.Nullable;

/**
 * Runs random requests on random stores, and collects where Dredge and the naive evaluator differ.
 * A seed stands for one store and all its requests.
 */
public final class SparqlComparison {
  private static final int REQUESTS_PER_STORE = 50;

  /** Every so many seeds, the store has enough quads to fill batches. */
  private static final int LARGE_EVERY = 25;

  private final Function<Tuning, DredgeSail> sails;
  private final Multiset<String> counts = TreeMultiset.create();
  private final List<String> mismatches = new ArrayList<>();

  public SparqlComparison(Function<Tuning, DredgeSail> sails) {
    this.sails = sails;
  }

  /** How many cases there were of each kind. Those that were {@code compared} are the total. */
  public Multiset<String> counts() {
    return counts;
  }

  public List<String> mismatches() {
    return mismatches;
  }

  /** Stops at the seed's first mismatch. */
  public void run(long seed) {
    Dice dice = new Dice(new Random(new SplittableRandom(seed).nextLong()));
    Tuning tuning = dice.percent(50) ? Tuning.DEFAULT : Tuning.shrunk(dice.random());
    Settings settings =
        Settings.DEFAULT
            .withRuleset(dice.one(List.of(Ruleset.NONE, Ruleset.RDFS, Ruleset.OWL2_RL)))
            .withDefaultGraph(dice.percent(60) ? DefaultGraph.UNION : DefaultGraph.SEPARATE);
    RandomQuads terms = new RandomQuads(dice, seed % LARGE_EVERY == LARGE_EVERY - 1);
    Set<Statement> quads = terms.quads(settings.ruleset() != Ruleset.NONE);
    RandomRequests requests = new RandomRequests(dice, terms);
    try (SparqlTrial trial = new SparqlTrial(sails.apply(tuning), settings, quads)) {
      for (int done = 0; done < REQUESTS_PER_STORE; ) {
        boolean update = dice.percent(12);
        boolean infer = dice.percent(80);
        String request = update ? requests.update() : requests.query();
        if (!update && dice.percent(8)) {
          request = requests.binding(request) + request;
        }
        SparqlTrial.Expectation expected = expect(trial, request, infer, seed);
        // Left to chance, too many requests would find nothing.
        if (expected == null || (!expected.eventful() && dice.percent(65))) {
          continue;
        }
        if (dice.percent(40)) {
          trial.commit();
        }
        done++;
        counts.addAll(List.of("compared", update ? "updates" : "queries"));
        counts.add("with a result or a change", expected.eventful() ? 1 : 0);
        counts.add("on large stores", terms.isLarge() ? 1 : 0);
        Optional<String> difference = expected.check().get();
        if (difference.isPresent()) {
          FailingCase failing =
              new FailingCase(() -> sails.apply(tuning), settings, quads, request, infer);
          mismatches.add(
              "Seed "
                  + seed
                  + ", request "
                  + done
                  + ": "
                  + failing
                      .shrunk()
                      .orElseGet(
                          () ->
                              "only after the earlier requests. "
                                  + failing.describe(difference.get())));
          return;
        }
      }
    }
  }

  private SparqlTrial.@Nullable Expectation expect(
      SparqlTrial trial, String request, boolean infer, long seed) {
    try {
      return trial.expect(request, infer);
    } catch (Undecided e) {
      counts.add("passed over as " + e.getMessage());
      return null;
    } catch (RuntimeException e) {
      throw new AssertionError("Seed " + seed + " has no expected answer to " + request, e);
    }
  }
}
