package io.dredge.translator.owlapi;

import static java.util.Objects.requireNonNull;

/** An axiom has no translation. The message says why, and is the same for all with that fault. */
public final class UnreadableAxiomException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UnreadableAxiomException(String reason) {
    super(reason);
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
