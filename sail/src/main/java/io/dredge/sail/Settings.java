package io.dredge.sail;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a repository reasons. Immutable: start from {@link #DEFAULT} and use the {@code with}
 * methods.
 */
public final class Settings {
  /**
   * OWL 2 RL, maintained by {@link Algorithm#AUTO}, with inconsistencies reported and not rejected.
   */
  public static final Settings DEFAULT = new Settings(Ruleset.OWL2_RL, Algorithm.AUTO, false);

  private final Ruleset ruleset;
  private final Algorithm algorithm;
  private final boolean rejectInconsistent;

  private Settings(Ruleset ruleset, Algorithm algorithm, boolean rejectInconsistent) {
    this.ruleset = requireNonNull(ruleset);
    this.algorithm = requireNonNull(algorithm);
    this.rejectInconsistent = rejectInconsistent;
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

  /** These settings with another ruleset. */
  public Settings withRuleset(Ruleset ruleset) {
    return new Settings(ruleset, algorithm, rejectInconsistent);
  }

  /** These settings with another algorithm. */
  public Settings withAlgorithm(Algorithm algorithm) {
    return new Settings(ruleset, algorithm, rejectInconsistent);
  }

  /** These settings with another answer to inconsistency. */
  public Settings withRejectInconsistent(boolean rejectInconsistent) {
    return new Settings(ruleset, algorithm, rejectInconsistent);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings that
        && ruleset == that.ruleset
        && algorithm == that.algorithm
        && rejectInconsistent == that.rejectInconsistent;
  }

  @Override
  public int hashCode() {
    return Objects.hash(ruleset, algorithm, rejectInconsistent);
  }

  @Override
  public String toString() {
    return "ruleset "
        + ruleset
        + ", algorithm "
        + algorithm
        + (rejectInconsistent ? ", rejecting inconsistency" : "");
  }
}
