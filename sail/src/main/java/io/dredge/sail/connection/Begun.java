package io.dredge.sail.connection;

/** The parts of a connection's open transaction. */
record Begun(Writer writer, Writes writes, Isolation isolation) {
  /** Rolls back whatever has not been committed. */
  void end() {
    isolation.end();
    writer.end();
  }
}
