package io.dredge.sail;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Multiset;
import io.dredge.sail.naive.SparqlComparison;
import org.junit.jupiter.api.Test;

/**
 * Random queries and updates give what section 18 of SPARQL's specification, read naively, says.
 */
class RandomSparqlTest {
  private static final long FIRST = Long.getLong("dredge.seed", 0);
  private static final int CASES =
      Integer.getInteger("dredge.cases", Boolean.getBoolean("dredge.long") ? 1_000_000 : 3000);
  private static final int MOST_MISMATCHES = Integer.getInteger("dredge.mismatches", 3);

  @Test
  void queriesAndUpdatesGiveWhatANaiveEvaluatorGives() {
    SparqlComparison comparison = new SparqlComparison(DredgeSail::new);
    Multiset<String> counts = comparison.counts();
    long seed = FIRST;
    while (counts.count("compared") < CASES && comparison.mismatches().size() < MOST_MISMATCHES) {
      comparison.run(seed++);
    }
    System.out.println("Seeds " + FIRST + " to " + (seed - 1) + ": " + counts);
    comparison.mismatches().forEach(mismatch -> System.out.println("\n" + mismatch));
    assertThat(comparison.mismatches().stream().limit(1)).isEmpty();
    if (CASES >= 1000) {
      assertThat(counts.count("with a result or a change")).isGreaterThan(CASES / 2);
      assertThat(counts).contains("updates", "on large stores");
    }
  }
}
