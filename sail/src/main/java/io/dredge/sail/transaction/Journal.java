package io.dredge.sail.transaction;

import io.dredge.sail.state.State;
import java.io.IOException;

/** Makes commits durable. */
public interface Journal {
  /** For a repository in memory. */
  Journal NONE = (before, after, change) -> {};

  /**
   * Called by the writer just before it publishes {@code after}. If it throws, the commit rolls
   * back. The journal may pin the snapshot of {@code after} and read it later.
   */
  void append(State before, State after, AssertedChange change) throws IOException;
}
