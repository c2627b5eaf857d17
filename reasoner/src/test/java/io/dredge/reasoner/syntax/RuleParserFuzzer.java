package io.dredge.reasoner.syntax;

import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.rule.StatedRule;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The target of {@code .ci/fuzz rules}. Text is refused with a position, or prints back to the same
 * rules.
 */
public final class RuleParserFuzzer {
  private RuleParserFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    RuleDocument document;
    try {
      document = RuleParser.parse(new String(input, StandardCharsets.UTF_8));
    } catch (RuleSyntaxException refused) {
      if (refused.line() < 1 || refused.column() < 1) {
        throw new AssertionError("Refused with no position", refused);
      }
      return;
    }
    List<Rule> rules = rules(document);
    RulePrinter printer = new RulePrinter(document.prefixes());
    String printed =
        printer.prefixes() + rules.stream().map(printer::print).collect(Collectors.joining("\n"));
    if (!rules(RuleParser.parse(printed)).equals(rules)) {
      throw new AssertionError("These parse to other rules: " + printed);
    }
  }

  private static List<Rule> rules(RuleDocument document) {
    return document.rules().stream().map(StatedRule::rule).toList();
  }
}
