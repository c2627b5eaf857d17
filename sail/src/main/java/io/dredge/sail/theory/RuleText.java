package io.dredge.sail.theory;

import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Origin;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.syntax.RulePrinter;
import io.dredge.reasoner.update.LimitException;
import io.dredge.reasoner.update.Work;
import io.dredge.sail.CancelledException;
import io.dredge.sail.RuleException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Rules as they appear in listings and errors. */
public final class RuleText {
  private static final int BUSIEST_SHOWN = 5;
  private static final int RULES_SHOWN = 20;

  private RuleText() {}

  /** The W3C rule and the axioms, on one line; empty for a user's rule. */
  static String origin(StatedRule rule, RulePrinter printer) {
    if (!(rule.origin() instanceof Origin.Generated generated)) {
      return "";
    }
    String axioms =
        generated.axioms().stream()
            .map(
                axiom ->
                    axiom.stream()
                        .map(term -> printer.print(new Constant(term)))
                        .collect(Collectors.joining(" ")))
            .collect(Collectors.joining(" . "));
    return generated.name() + (axioms.isEmpty() ? "" : ": " + axioms);
  }

  static RuleException cycle(
      List<StatedRule> cycle, Theory theory, UserRules before, RulePrinter printer) {
    StringBuilder message =
        new StringBuilder(
            "a cycle runs through negation or aggregation. The first rule negates or aggregates, each rule reads what the next derives, and the last reads what the first derives:");
    cycle.stream()
        .limit(RULES_SHOWN)
        .forEach(rule -> message.append("\n  ").append(describe(rule, printer)));
    if (cycle.size() > RULES_SHOWN) {
      message.append("\n  and ").append(cycle.size() - RULES_SHOWN).append(" more");
    }
    message.append(
        "\nHint: nothing may depend on its own absence or its own total, so derive into a new predicate or drop one of these.");
    return refusal(message.toString(), cycle, theory, before);
  }

  static RuleException limit(
      LimitException limit, Theory theory, UserRules before, RulePrinter printer) {
    String message =
        limit.getMessage()
            + ". This rule was at work:\n  "
            + describe(limit.rule(), printer)
            + "\nHint: a recursive rule that computes new values may never end, so bound it with a FILTER.";
    return refusal(message, List.of(limit.rule()), theory, before);
  }

  /** The refusal of a transaction that has reasoned for too long. */
  public static CancelledException overdue(Duration timeout, Work work, RulePrinter printer) {
    StringBuilder message =
        new StringBuilder("Reasoning took longer than the reasoning timeout of ")
            .append(BigDecimal.valueOf(timeout.toMillis(), 3).stripTrailingZeros().toPlainString())
            .append(" s, and the transaction was rolled back.")
            .append(work.shares().isEmpty() ? "" : " The busiest rules were:");
    work.busiest(BUSIEST_SHOWN)
        .forEach(
            (rule, share) ->
                message.append(
                    String.format(
                        Locale.ROOT,
                        "\n  %,d instances, %,d steps: %s",
                        share.instances(),
                        share.steps(),
                        describe(rule, printer))));
    return new CancelledException(message.toString());
  }

  /** Only a rule that has just been submitted has a position that the user can look up. */
  private static RuleException refusal(
      String message, List<StatedRule> rules, Theory theory, UserRules before) {
    for (StatedRule rule : rules) {
      if (rule.origin() instanceof Origin.Written at
          && theory.userRules().contains(rule.rule())
          && !before.rules().stream().anyMatch(old -> old == rule)) {
        return new RuleException(
            "line " + at.line() + ", column " + at.column() + ": " + message,
            at.line(),
            at.column());
      }
    }
    return new RuleException(Character.toUpperCase(message.charAt(0)) + message.substring(1), 0, 0);
  }

  private static String describe(StatedRule rule, RulePrinter printer) {
    String origin = origin(rule, printer);
    return printer.print(rule.rule()) + (origin.isEmpty() ? "" : "  # " + origin);
  }
}
