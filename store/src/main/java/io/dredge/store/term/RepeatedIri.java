package io.dredge.store.term;

import org.jspecify.annotations.Nullable;

/**
 * An IRI that a parser hands out each time it meets the same text. It remembers its id, so it is
 * looked up once.
 */
public final class RepeatedIri extends WholeIri {
  private static final long serialVersionUID = 1;

  private final String text;

  // Threads may race to set these two. Their fields are final, and any value is right.
  transient @Nullable Spelling spelling;
  transient @Nullable StoredIri stored;

  public RepeatedIri(String text) {
    this.text = text;
  }

  @Override
  public String stringValue() {
    return text;
  }
}
