package io.dredge.store.control;

/** Unwinds work that was cancelled. The message is the reason. */
public final class Cancelled extends RuntimeException {
  private static final long serialVersionUID = 1;

  Cancelled(String reason) {
    super(reason);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
