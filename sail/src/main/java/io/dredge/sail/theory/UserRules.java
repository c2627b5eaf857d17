package io.dredge.sail.theory;

import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.syntax.RuleDocument;
import io.dredge.reasoner.syntax.RuleParser;
import io.dredge.reasoner.syntax.RulePrinter;
import io.dredge.reasoner.syntax.RuleSyntaxException;
import io.dredge.sail.RuleException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rules that users have written, each once, with the prefixes that they print with. Immutable.
 */
public final class UserRules {
  public static final UserRules NONE = new UserRules(Map.of(), Map.of());

  private final Map<String, String> prefixes;
  private final Map<Rule, StatedRule> rules;

  private UserRules(Map<String, String> prefixes, Map<Rule, StatedRule> rules) {
    this.prefixes = prefixes;
    this.rules = rules;
  }

  /** Throws {@link RuleException} if the text is refused. */
  public static UserRules parse(String text) {
    try {
      RuleDocument document = RuleParser.parse(text);
      Map<Rule, StatedRule> rules = new LinkedHashMap<>();
      document.rules().forEach(rule -> rules.putIfAbsent(rule.rule(), rule));
      return new UserRules(document.prefixes(), rules);
    } catch (RuleSyntaxException e) {
      throw new RuleException(String.valueOf(e.getMessage()), e.line(), e.column());
    }
  }

  public UserRules plus(UserRules more) {
    Map<String, String> allPrefixes = new LinkedHashMap<>(prefixes);
    more.prefixes.forEach(allPrefixes::putIfAbsent);
    Map<Rule, StatedRule> all = new LinkedHashMap<>(rules);
    more.rules.forEach(all::putIfAbsent);
    return new UserRules(allPrefixes, all);
  }

  public UserRules minus(UserRules fewer) {
    Map<Rule, StatedRule> rest = new LinkedHashMap<>(rules);
    rest.keySet().removeAll(fewer.rules.keySet());
    return rest.isEmpty() ? NONE : new UserRules(prefixes, rest);
  }

  public Collection<StatedRule> rules() {
    return rules.values();
  }

  /** A printer with these rules' prefixes, and then those of the repository. */
  public RulePrinter printer(Map<String, String> namespaces) {
    Map<String, String> all = new LinkedHashMap<>(prefixes);
    namespaces.forEach(all::putIfAbsent);
    return new RulePrinter(all);
  }

  /** Whether no rule negates or aggregates. */
  public boolean arePositive() {
    return rules.keySet().stream().allMatch(Rule::isMonotone);
  }

  boolean contains(Rule rule) {
    return rules.containsKey(rule);
  }

  /** Text that parses to the same rules. */
  public String text() {
    if (rules.isEmpty()) {
      return "";
    }
    RulePrinter printer = new RulePrinter(prefixes);
    StringBuilder text = new StringBuilder(printer.prefixes());
    text.append(text.isEmpty() ? "" : "\n");
    rules.keySet().forEach(rule -> text.append(printer.print(rule)).append('\n'));
    return text.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof UserRules that
            && prefixes.equals(that.prefixes)
            && List.copyOf(rules.keySet()).equals(List.copyOf(that.rules.keySet())));
  }

  @Override
  public int hashCode() {
    return rules.keySet().hashCode();
  }
}
