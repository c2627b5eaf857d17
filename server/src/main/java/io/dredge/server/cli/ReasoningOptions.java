package io.dredge.server.cli;

import static java.util.Objects.requireNonNull;

import io.dredge.sail.Algorithm;
import io.dredge.sail.DefaultGraph;
import io.dredge.sail.DredgeSail;
import io.dredge.sail.RuleException;
import io.dredge.sail.Ruleset;
import io.dredge.sail.Settings;
import io.dredge.server.catalog.Catalog;
import io.dredge.server.catalog.HostedRepository;
import io.dredge.server.fault.Refusal;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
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
      names = "--default-graph",
      paramLabel = "NAME",
      description =
          "What SPARQL means without GRAPH: union (the default) of all graphs, or a separate one.")
  private @Nullable DefaultGraph defaultGraph;

  @Option(
      names = "--max-inferred",
      paramLabel = "N",
      description =
          "Roll back a commit that leads to more inferred facts. Default: follows the heap.")
  private @Nullable Long maxInferred;

  @Option(
      names = "--read-only",
      description =
          "Write nothing to --data. Options that differ from its settings hold for this run alone.")
  private boolean readOnly;

  boolean isReadOnly() {
    return readOnly;
  }

  /** Whether the options may have to be stored. */
  boolean changesStore() {
    return namesSetting() && !readOnly;
  }

  /** Refuses {@code --read-only} for a command that does nothing but write. */
  void requireWritable(String command) {
    if (readOnly) {
      throw Refusal.Kind.BAD_REQUEST.because(
          "'dredge "
              + command
              + "' writes to the data directory, so it cannot run with --read-only");
    }
  }

  boolean namesRuleset() {
    return ruleset != null;
  }

  boolean namesSetting() {
    return ruleset != null
        || algorithm != null
        || rejectInconsistent != null
        || defaultGraph != null;
  }

  /** Some settings, changed by the options that were given. */
  Settings over(Settings settings) {
    return settings
        .withRuleset(Objects.requireNonNullElse(ruleset, settings.ruleset()))
        .withAlgorithm(Objects.requireNonNullElse(algorithm, settings.algorithm()))
        .withRejectInconsistent(
            Objects.requireNonNullElse(rejectInconsistent, settings.rejectInconsistent()))
        .withDefaultGraph(Objects.requireNonNullElse(defaultGraph, settings.defaultGraph()));
  }

  void limit(DredgeSail sail) {
    if (maxInferred != null) {
      sail.setMaxInferredFacts(LimitOptions.atLeast(1, maxInferred, "--max-inferred"));
    }
  }

  /**
   * Opens a stored repository under the options, and says so if that changes it. Its old settings
   * are not reasoned with, nor are its old rules if there are new ones.
   */
  HostedRepository open(Catalog catalog, String id, @Nullable String rules, Terminal terminal)
      throws IOException {
    return explained(id, () -> catalog.open(id, sail -> open(sail, id, rules, terminal)));
  }

  /** The same for a SAIL that has not been initialised. */
  void open(DredgeSail sail, String id, @Nullable String rules, Terminal terminal) {
    AtomicReference<Settings> stored = new AtomicReference<>();
    sail.updateSettings(
        settings -> {
          stored.set(settings);
          return over(settings);
        });
    if (rules != null) {
      sail.replaceRules(rules);
    }
    sail.init();
    announce(id, requireNonNull(stored.get()), terminal);
  }

  /** Opens a stored repository as it is. */
  static HostedRepository openUnchanged(Catalog catalog, String id) throws IOException {
    return explained(id, () -> catalog.open(id, sail -> {}));
  }

  private interface Opener {
    HostedRepository open() throws IOException;
  }

  /** Adds the way out to a failure that is due to reasoning. */
  private static HostedRepository explained(String id, Opener opener) throws IOException {
    try {
      return opener.open();
    } catch (RuntimeException | OutOfMemoryError e) {
      Refusal refusal = Refusal.of(e);
      Throwable cause = refusal.getCause();
      if (!(cause instanceof RuleException || cause instanceof OutOfMemoryError)) {
        throw e;
      }
      throw refusal
          .kind()
          .because(
              "The repository '"
                  + id
                  + "' cannot be opened with these rules and settings: "
                  + refusal.getMessage()
                  + "\nNothing was changed. 'dredge dump' writes its data and rules without reasoning,"
                  + " and 'dredge load' with --ruleset or --replace-rules and no FILE changes them",
              e);
    }
  }

  /** Says that the options have changed these stored settings, if they have. */
  void announce(String id, Settings stored, Terminal terminal) {
    if (!readOnly && !over(stored).equals(stored)) {
      terminal.note(
          String.format(
              "Changed the settings of '%s' from (%s) to (%s). With --read-only, options hold for"
                  + " one run and nothing is stored",
              id, stored, over(stored)));
    }
  }
}
