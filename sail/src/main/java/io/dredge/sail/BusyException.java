package io.dredge.sail;

import org.eclipse.rdf4j.sail.SailException;

/**
 * A transaction did not get the writer's turn: it waited too long, or too many others are waiting.
 */
public final class BusyException extends SailException {
  private static final long serialVersionUID = 1;

  /** Takes a message that names the limit. */
  public BusyException(String message) {
    super(message);
  }
}
