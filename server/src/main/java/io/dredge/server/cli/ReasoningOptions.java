package io.dredge.server.cli;

import io.dredge.sail.Algorithm;
import io.dredge.sail.DredgeSail;
import io.dredge.sail.Ruleset;
import io.dredge.sail.Settings;
import io.dredge.server.catalog.HostedRepository;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a repository reasons. */
final class ReasoningOptions {
  @Option(
      names = "--ruleset",
      paramLabel = "NAME",
      description =
          "owl2-rl (the default), owl2-rl-strict, rdfs, owl2-upper, owl2-recursive or none.")
  private @Nullable Ruleset ruleset;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "auto (the default), dred-c, bf-c, dred, bf or recompute.")
  private @Nullable Algorithm algorithm;

  @Option(
      names = "--reject-inconsistent",
      description = "Roll back a commit that brings an inconsistency. =false turns that off again.")
  private @Nullable Boolean rejectInconsistent;

  @Option(
      names = "--max-inferred",
      paramLabel = "N",
      description =
          "Roll back a commit that leads to more inferred facts. Default: follows the heap.")
  private @Nullable Long maxInferred;

  boolean namesRuleset() {
    return ruleset != null;
  }

  boolean namesSetting() {
    return ruleset != null || algorithm != null || rejectInconsistent != null;
  }

  /** Some settings, changed by the options that were given. */
  Settings over(Settings settings) {
    return settings
        .withRuleset(Objects.requireNonNullElse(ruleset, settings.ruleset()))
        .withAlgorithm(Objects.requireNonNullElse(algorithm, settings.algorithm()))
        .withRejectInconsistent(
            Objects.requireNonNullElse(rejectInconsistent, settings.rejectInconsistent()));
  }

  void limit(DredgeSail sail) {
    if (maxInferred != null) {
      sail.setMaxInferredFacts(LimitOptions.atLeast(1, maxInferred, "--max-inferred"));
    }
  }

  /** Changes a stored repository to the options that differ from its settings, and says so. */
  void reconcile(HostedRepository repository, Terminal terminal) {
    Settings stored = repository.sail().getSettings();
    if (!over(stored).equals(stored)) {
      repository.sail().setSettings(over(stored));
      terminal.note(changed(repository, stored));
    }
  }

  String changed(HostedRepository repository, Settings stored) {
    return "Changed the settings of '"
        + repository.id()
        + "' from ("
        + stored
        + ") to ("
        + over(stored)
        + ")";
  }
}
