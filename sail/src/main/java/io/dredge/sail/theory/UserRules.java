package io.dredge.sail.theory;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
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
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.pcollections.OrderedPMap;

/**
 * The rules that users have written, each once, with the prefixes that they print with. Immutable.
 */
public final class UserRules {
  public static final UserRules NONE = new UserRules(Map.of(), OrderedPMap.empty(), null);

  /** How one set of rules was made from another, without keeping that other. */
  private record Edit(Object from, Set<Rule> touched) {}

  private final Map<String, String> prefixes;
  private final OrderedPMap<Rule, StatedRule> rules;
  private final Object identity = new Object();
  private final @Nullable Edit edit;

  private UserRules(
      Map<String, String> prefixes, OrderedPMap<Rule, StatedRule> rules, @Nullable Edit edit) {
    this.prefixes = prefixes;
    this.rules = rules;
    this.edit = edit;
  }

  /** Throws {@link RuleException} if the text is refused. */
  public static UserRules parse(String text) {
    try {
      RuleDocument document = RuleParser.parse(text);
      return new UserRules(
          document.prefixes(), adding(OrderedPMap.empty(), document.rules()), null);
    } catch (RuleSyntaxException e) {
      throw new RuleException(String.valueOf(e.getMessage()), e.line(), e.column());
    }
  }

  public UserRules plus(UserRules more) {
    Map<String, String> allPrefixes = new LinkedHashMap<>(prefixes);
    more.prefixes.forEach(allPrefixes::putIfAbsent);
    return new UserRules(
        allPrefixes, adding(rules, more.rules()), new Edit(identity, more.rules.keySet()));
  }

  public UserRules minus(UserRules fewer) {
    OrderedPMap<Rule, StatedRule> rest = rules.minusAll(fewer.rules.keySet());
    return rest.isEmpty()
        ? NONE
        : new UserRules(prefixes, rest, new Edit(identity, fewer.rules.keySet()));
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

  /**
   * Gives each rule that the next set adds or lacks. After one edit, that costs what the edit had.
   */
  void forEachDifference(UserRules next, BiConsumer<StatedRule, Boolean> action) {
    if (next == this) {
      return;
    }
    boolean edited = next.edit != null && next.edit.from() == identity;
    for (Rule rule :
        edited
            ? requireNonNull(next.edit).touched()
            : Sets.union(rules.keySet(), next.rules.keySet())) {
      StatedRule old = rules.get(rule);
      StatedRule now = next.rules.get(rule);
      if (old != null && !old.equals(now)) {
        action.accept(old, false);
      }
      if (now != null && !now.equals(old)) {
        action.accept(now, true);
      }
    }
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
            && rules.size() == that.rules.size()
            && prefixes.equals(that.prefixes)
            && List.copyOf(rules.keySet()).equals(List.copyOf(that.rules.keySet())));
  }

  @Override
  public int hashCode() {
    return rules.keySet().hashCode();
  }

  private static OrderedPMap<Rule, StatedRule> adding(
      OrderedPMap<Rule, StatedRule> rules, Collection<StatedRule> more) {
    OrderedPMap<Rule, StatedRule> all = rules;
    for (StatedRule rule : more) {
      all = all.containsKey(rule.rule()) ? all : all.plus(rule.rule(), rule);
    }
    return all;
  }
}
