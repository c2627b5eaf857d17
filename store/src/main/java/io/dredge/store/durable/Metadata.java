package io.dredge.store.durable;

import java.util.Map;

/** All that a repository stores besides its quads. */
public record Metadata(String rules, Map<String, String> namespaces, Map<String, String> settings) {
  /** What a checkpoint starts from. */
  public static final Metadata EMPTY = new Metadata("", Map.of(), Map.of());
}
