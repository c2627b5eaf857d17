package io.dredge.reasoner.rule;

import com.google.common.collect.Comparators;
import com.google.common.collect.ComparisonChain;
import java.util.Comparator;
import java.util.List;
import org.eclipse.rdf4j.model.Value;

/** A rule together with its origin. */
public record StatedRule(Rule rule, Origin origin) {

  private static final Comparator<Iterable<List<Value>>> AXIOMS =
      Comparators.lexicographical(
          Comparators.lexicographical(Comparator.comparing(Value::toString)));

  /** Of several rules that say the same, the least is the one to name. A user's comes first. */
  public static final Comparator<StatedRule> PRECEDENCE = StatedRule::compare;

  private static int compare(StatedRule one, StatedRule other) {
    if (one.origin instanceof Origin.Generated first
        && other.origin instanceof Origin.Generated second) {
      int order =
          ComparisonChain.start()
              .compare(first.axioms().size(), second.axioms().size())
              .compare(first.name(), second.name())
              .compare(first.axioms(), second.axioms(), AXIOMS)
              .result();
      return order != 0 ? order : compareText(one.rule, other.rule);
    } else if (one.origin instanceof Origin.Written first
        && other.origin instanceof Origin.Written second) {
      // The text comes first, since positions change when rules are stored and read again.
      return ComparisonChain.start()
          .compare(one.rule, other.rule, StatedRule::compareText)
          .compare(first.line(), second.line())
          .compare(first.column(), second.column())
          .result();
    }
    return one.origin instanceof Origin.Written ? -1 : 1;
  }

  private static int compareText(Rule one, Rule other) {
    return one.equals(other) ? 0 : one.toString().compareTo(other.toString());
  }
}
