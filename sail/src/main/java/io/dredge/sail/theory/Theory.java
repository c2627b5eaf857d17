package io.dredge.sail.theory;

import io.dredge.reasoner.deletion.Strategy;
import io.dredge.reasoner.proof.Prover;
import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.syntax.RulePrinter;
import io.dredge.sail.Ruleset;
import io.dredge.sail.Settings;
import io.dredge.store.graph.Snapshot;
import io.dredge.store.term.Dictionary;
import io.dredge.translator.Translators;
import io.dredge.translator.program.Translator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.jspecify.annotations.Nullable;

/** The settings and all rules of one version of a repository. Immutable. */
public final class Theory {
  private final Settings settings;
  private final UserRules userRules;
  private final Translator translator;
  private final Map<Rule, StatedRule> generated;
  private final List<String> warnings;
  private final Visibility visibility;

  /** Made when the first proof is asked for. Threads may race to set it. */
  private volatile @Nullable Prover prover;

  private Theory(
      Settings settings,
      UserRules userRules,
      Translator translator,
      Map<Rule, StatedRule> generated,
      List<String> warnings,
      Visibility visibility) {
    this.settings = settings;
    this.userRules = userRules;
    this.translator = translator;
    this.generated = generated;
    this.warnings = warnings;
    this.visibility = visibility;
  }

  /** No rules and nothing hidden: what an empty store has been reasoned with. */
  public static Theory empty(Dictionary dictionary) {
    return new Theory(
        Settings.DEFAULT.withRuleset(Ruleset.NONE),
        UserRules.NONE,
        Translators.none(),
        Map.of(),
        List.of(),
        new Visibility(List.of(), dictionary));
  }

  private static Translator translator(Ruleset ruleset) {
    return switch (ruleset) {
      case OWL2_RL -> Translators.rl();
      case OWL2_RL_STRICT -> Translators.rlStrict();
      case RDFS -> Translators.rdfs();
      case NONE -> Translators.none();
      case OWL2_UPPER -> Translators.upper();
      case OWL2_RECURSIVE -> Translators.recursive();
    };
  }

  public Settings settings() {
    return settings;
  }

  public UserRules userRules() {
    return userRules;
  }

  public Translator translator() {
    return translator;
  }

  /** Sentences about the axioms. */
  public List<String> warnings() {
    return warnings;
  }

  public Visibility visibility() {
    return visibility;
  }

  Strategy strategy() {
    return Strategy.valueOf(settings.algorithm().name());
  }

  /** All rules as they were stated, whether they need to run or not. */
  List<StatedRule> rules() {
    List<StatedRule> rules = new ArrayList<>(userRules.rules());
    rules.addAll(generated.values());
    return rules;
  }

  public int ruleCount() {
    return userRules.rules().size() + generated.size();
  }

  /** The prover of its rules, for a snapshot that follows them. */
  public Prover prover(Snapshot snapshot) {
    Prover known = prover;
    if (known == null || !known.serves(snapshot)) {
      known = new Prover(snapshot, rules());
      prover = known;
    }
    return known;
  }

  /** This theory over the ids of another dictionary. */
  public Theory over(Dictionary dictionary) {
    return new Theory(
        settings, userRules, translator, generated, warnings, visibility.over(dictionary));
  }

  /** With another ruleset, the generated rules are out of date until it has been translated. */
  Theory with(Settings next, UserRules rules, Dictionary dictionary) {
    if (next.equals(settings) && rules == userRules) {
      return this;
    } else if (next.ruleset() == settings.ruleset()) {
      return new Theory(next, rules, translator, generated, warnings, visibility);
    }
    Translator other = translator(next.ruleset());
    return new Theory(
        next, rules, other, generated, warnings, new Visibility(other.clutter(), dictionary));
  }

  /** This very theory, if they are the objects that it has. */
  Theory with(Map<Rule, StatedRule> rules, List<String> sentences) {
    return rules == generated && sentences == warnings
        ? this
        : new Theory(settings, userRules, translator, rules, sentences, visibility);
  }

  public RulePrinter printer(Map<String, String> namespaces) {
    return userRules.printer(namespaces);
  }

  /**
   * The ontology's rules in the rule language, each after a comment that says where it comes from.
   */
  public String generatedText(Map<String, String> namespaces) {
    if (generated.isEmpty()) {
      return "";
    }
    RulePrinter printer = printer(namespaces);
    StringBuilder text = new StringBuilder(printer.prefixes());
    generated.values().stream()
        .map(
            rule ->
                "\n# " + RuleText.origin(rule, printer) + "\n" + printer.print(rule.rule()) + "\n")
        .sorted()
        .forEach(text::append);
    return text.toString();
  }
}
