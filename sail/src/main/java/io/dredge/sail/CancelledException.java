package io.dredge.sail;

import org.eclipse.rdf4j.sail.SailException;

/**
 * Work was stopped: through {@link Activity#cancel}, by an interrupt, or by {@link
 * DredgeSail#setReasoningTimeout}. If it was a transaction, that has been rolled back.
 */
public final class CancelledException extends SailException {
  private static final long serialVersionUID = 1;

  /** Takes the reason. */
  public CancelledException(String message) {
    super(message);
  }
}
