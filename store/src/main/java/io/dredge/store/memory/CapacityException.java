package io.dredge.store.memory;

/** The numbers for rows, terms or versions have run out. The message is for the user. */
public final class CapacityException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  public CapacityException(String message) {
    super(message);
  }
}
