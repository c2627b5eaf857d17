package io.dredge.sail.theory;

import io.dredge.reasoner.deletion.Strategy;
import io.dredge.reasoner.proof.Prover;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.syntax.RulePrinter;
import io.dredge.sail.Ruleset;
import io.dredge.sail.Settings;
import io.dredge.store.graph.Snapshot;
import io.dredge.store.graph.Store;
import io.dredge.store.term.Dictionary;
import io.dredge.translator.Translators;
import io.dredge.translator.program.Translation;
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
  private final Translation translation;
  private final Watch watch;
  private final Visibility visibility;

  /** Made when the first proof is asked for. Threads may race to set it. */
  private volatile @Nullable Prover prover;

  private Theory(
      Settings settings,
      UserRules userRules,
      Translator translator,
      Translation translation,
      Watch watch,
      Visibility visibility) {
    this.settings = settings;
    this.userRules = userRules;
    this.translator = translator;
    this.translation = translation;
    this.watch = watch;
    this.visibility = visibility;
  }

  /** No rules and nothing hidden: what an empty store has been reasoned with. */
  public static Theory empty(Dictionary dictionary) {
    return new Theory(
        Settings.DEFAULT.withRuleset(Ruleset.NONE),
        UserRules.NONE,
        Translators.none(),
        new Translation(List.of(), List.of()),
        new Watch(),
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

  public Translation translation() {
    return translation;
  }

  /** The facts that the translation was made from. */
  public Watch watch() {
    return watch;
  }

  public Visibility visibility() {
    return visibility;
  }

  Strategy strategy() {
    return Strategy.valueOf(settings.algorithm().name());
  }

  List<StatedRule> rules() {
    List<StatedRule> rules = new ArrayList<>(userRules.rules());
    rules.addAll(translation.rules());
    return rules;
  }

  /** All but the user's rules that negate or aggregate. */
  List<StatedRule> monotoneRules() {
    List<StatedRule> rules = new ArrayList<>(userRules.rules());
    rules.removeIf(rule -> !rule.rule().isMonotone());
    rules.addAll(translation.rules());
    return rules;
  }

  public int ruleCount() {
    return userRules.rules().size() + translation.rules().size();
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

  /** This theory with the axioms that the store now holds, and over its ids. */
  public Theory translated(Store store) {
    WatchedFacts facts = new WatchedFacts(store);
    return new Theory(
        settings,
        userRules,
        translator,
        translator.translate(facts),
        facts.watch(),
        visibility.over(store.dictionary()));
  }

  /** With another ruleset, the translation is out of date until it is made again. */
  Theory with(Settings next, UserRules rules, Dictionary dictionary) {
    if (next.equals(settings) && rules == userRules) {
      return this;
    } else if (next.ruleset() == settings.ruleset()) {
      return new Theory(next, rules, translator, translation, watch, visibility);
    }
    Translator other = translator(next.ruleset());
    return new Theory(
        next, rules, other, translation, watch, new Visibility(other.clutter(), dictionary));
  }

  Theory with(Translation other) {
    return new Theory(settings, userRules, translator, other, watch, visibility);
  }

  public RulePrinter printer(Map<String, String> namespaces) {
    return userRules.printer(namespaces);
  }

  /**
   * The ontology's rules in the rule language, each after a comment that says where it comes from.
   */
  public String generatedText(Map<String, String> namespaces) {
    if (translation.rules().isEmpty()) {
      return "";
    }
    RulePrinter printer = printer(namespaces);
    StringBuilder text = new StringBuilder(printer.prefixes());
    translation.rules().stream()
        .map(
            rule ->
                "\n# " + RuleText.origin(rule, printer) + "\n" + printer.print(rule.rule()) + "\n")
        .sorted()
        .forEach(text::append);
    return text.toString();
  }
}
