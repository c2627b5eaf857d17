package io.dredge.sail;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a repository reasons and answers queries. Immutable: start from {@link #DEFAULT} and use the
 * {@code with} methods.
 */
public final class Settings {
  /**
   * OWL 2 RL, maintained by {@link Algorithm#AUTO}, with inconsistencies reported and not rejected,
   * and with the union of all graphs as the default graph.
   */
  public static final Settings DEFAULT =
      new Settings(Ruleset.OWL2_RL, Algorithm.AUTO, false, DefaultGraph.UNION);

  private final Ruleset ruleset;
  private final Algorithm algorithm;
  private final boolean rejectInconsistent;
  private final DefaultGraph defaultGraph;

  private Settings(
      Ruleset ruleset, Algorithm algorithm, boolean rejectInconsistent, DefaultGraph defaultGraph) {
    this.ruleset = requireNonNull(ruleset);
    this.algorithm = requireNonNull(algorithm);
    this.rejectInconsistent = rejectInconsistent;
    this.defaultGraph = requireNonNull(defaultGraph);
  }

  /** What is inferred from the ontology. */
  public Ruleset ruleset() {
    return ruleset;
  }

  /** How inferences are maintained. */
  public Algorithm algorithm() {
    return algorithm;
  }

  /** Whether a commit that brings a new inconsistency fails with {@link InconsistencyException}. */
  public boolean rejectInconsistent() {
    return rejectInconsistent;
  }

  /** What SPARQL means by a pattern or template without {@code GRAPH}. */
  public DefaultGraph defaultGraph() {
    return defaultGraph;
  }

  /** These settings with another ruleset. */
  public Settings withRuleset(Ruleset ruleset) {
    return new Settings(ruleset, algorithm, rejectInconsistent, defaultGraph);
  }

  /** These settings with another algorithm. */
  public Settings withAlgorithm(Algorithm algorithm) {
    return new Settings(ruleset, algorithm, rejectInconsistent, defaultGraph);
  }

  /** These settings with another answer to inconsistency. */
  public Settings withRejectInconsistent(boolean rejectInconsistent) {
    return new Settings(ruleset, algorithm, rejectInconsistent, defaultGraph);
  }

  /** These settings with another default graph. */
  public Settings withDefaultGraph(DefaultGraph defaultGraph) {
    return new Settings(ruleset, algorithm, rejectInconsistent, defaultGraph);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings that
        && ruleset == that.ruleset
        && algorithm == that.algorithm
        && rejectInconsistent == that.rejectInconsistent
        && defaultGraph == that.defaultGraph;
  }

  @Override
  public int hashCode() {
    return Objects.hash(ruleset, algorithm, rejectInconsistent, defaultGraph);
  }

  @Override
  public String toString() {
    return "ruleset "
        + ruleset
        + ", algorithm "
        + algorithm
        + (rejectInconsistent ? ", rejecting inconsistency" : "")
        + (defaultGraph == DefaultGraph.SEPARATE ? ", with a separate default graph" : "");
  }
}
