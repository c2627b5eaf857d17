package io.dredge.store.durable;

import java.util.Map;
import java.util.Set;

/** All that a repository stores besides its quads. */
public record Metadata(String rules, Map<String, String> namespaces, Map<String, String> settings) {
  /** What a checkpoint starts from. */
  public static final Metadata EMPTY = new Metadata("", Map.of(), Map.of());

  private static final Set<String> SETTINGS_OF_FORMAT_1 =
      Set.of("ruleset", "algorithm", "rejectInconsistent");

  /** The oldest format that holds this. */
  int format() {
    return SETTINGS_OF_FORMAT_1.containsAll(settings.keySet()) ? 1 : 2;
  }
}
