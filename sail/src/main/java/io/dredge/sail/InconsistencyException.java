package io.dredge.sail;

import java.util.List;
import org.eclipse.rdf4j.sail.SailException;

/** A commit was rolled back under {@link Settings#rejectInconsistent()}. */
public final class InconsistencyException extends SailException {
  private static final long serialVersionUID = 1;

  private final transient List<Inconsistency> inconsistencies;

  /** Takes at least one inconsistency. */
  public InconsistencyException(List<Inconsistency> inconsistencies) {
    super(
        "Rejected as inconsistent ("
            + inconsistencies.get(0).rule()
            + "): "
            + inconsistencies.get(0).message()
            + (inconsistencies.size() > 1
                ? " (and " + (inconsistencies.size() - 1) + " more)"
                : ""));
    this.inconsistencies = List.copyOf(inconsistencies);
  }

  /** The inconsistencies that the commit would have brought. */
  public List<Inconsistency> inconsistencies() {
    return inconsistencies;
  }
}
