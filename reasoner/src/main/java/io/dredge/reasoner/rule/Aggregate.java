package io.dredge.reasoner.rule;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Groups the distinct matches of {@code body} by {@code group}, and holds once for each group that
 * has a match. Its other variables are local.
 */
public record Aggregate(List<Condition> body, List<Variable> group, List<Aggregation> results)
    implements Condition {
  public Aggregate {
    body = List.copyOf(body);
    group = List.copyOf(group);
    results = List.copyOf(results);
    Set<Variable> used = new LinkedHashSet<>(group);
    for (Aggregation result : results) {
      if (result.argument() != null) {
        used.addAll(result.argument().variables());
      }
    }
    UnsafeRuleException.check(body, used);
  }

  @Override
  public Set<Variable> needs() {
    return Set.of();
  }

  @Override
  public Set<Variable> binds() {
    Set<Variable> variables = new LinkedHashSet<>(group);
    results.forEach(result -> variables.add(result.variable()));
    return variables;
  }
}
