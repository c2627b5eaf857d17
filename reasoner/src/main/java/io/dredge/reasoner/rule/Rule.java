package io.dredge.reasoner.rule;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A safe rule. With an empty body it states facts. */
public record Rule(List<Atom> head, List<Condition> body) {
  public Rule {
    head = List.copyOf(head);
    body = List.copyOf(body);
    if (head.isEmpty()) {
      throw new IllegalArgumentException("A rule needs a head");
    }
    Set<Variable> used = new LinkedHashSet<>();
    head.forEach(atom -> used.addAll(atom.binds()));
    UnsafeRuleException.check(body, used);
  }

  public static Rule of(Atom head, Condition... body) {
    return new Rule(List.of(head), List.of(body));
  }

  /** Whether it neither negates nor aggregates. */
  public boolean isMonotone() {
    return body.stream().noneMatch(each -> each instanceof Negation || each instanceof Aggregate);
  }
}
