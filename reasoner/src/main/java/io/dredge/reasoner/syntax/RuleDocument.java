package io.dredge.reasoner.syntax;

import io.dredge.reasoner.rule.StatedRule;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a rule file says.
 *
 * @param prefixes the namespace that each prefix was last declared with, in order of declaration
 */
public record RuleDocument(Map<String, String> prefixes, List<StatedRule> rules) {
  public RuleDocument {
    prefixes = Collections.unmodifiableMap(new LinkedHashMap<>(prefixes));
    rules = List.copyOf(rules);
  }
}
