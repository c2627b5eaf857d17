package io.dredge.sail.theory;

import io.dredge.reasoner.deletion.Strategy;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.syntax.RulePrinter;
import io.dredge.sail.Ruleset;
import io.dredge.sail.Settings;
import io.dredge.store.graph.Store;
import io.dredge.store.term.Dictionary;
import io.dredge.translator.Translators;
import io.dredge.translator.program.Translation;
import io.dredge.translator.program.Translator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/**
 * The settings and all rules of one version of a repository.
 *
 * @param watch the facts that the translation was made from
 */
public record Theory(
    Settings settings,
    UserRules userRules,
    Translator translator,
    Translation translation,
    Watch watch,
    Visibility visibility) {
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

  static Translator translator(Ruleset ruleset) {
    return switch (ruleset) {
      case OWL2_RL -> Translators.rl();
      case OWL2_RL_STRICT -> Translators.rlStrict();
      case RDFS -> Translators.rdfs();
      case NONE -> Translators.none();
      case OWL2_UPPER -> Translators.upper();
      case OWL2_RECURSIVE -> Translators.recursive();
    };
  }

  Strategy strategy() {
    return Strategy.valueOf(settings.algorithm().name());
  }

  List<StatedRule> rules() {
    List<StatedRule> rules = new ArrayList<>(userRules.rules());
    rules.addAll(translation.rules());
    return rules;
  }

  public int ruleCount() {
    return userRules.rules().size() + translation.rules().size();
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

  Theory with(Translation other) {
    return new Theory(settings, userRules, translator, other, watch, visibility);
  }

  /** A printer with the user's prefixes, and then those of the repository. */
  public RulePrinter printer(Map<String, String> namespaces) {
    Map<String, String> prefixes = new LinkedHashMap<>(userRules.prefixes());
    namespaces.forEach(prefixes::putIfAbsent);
    return new RulePrinter(prefixes);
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
