package io.dredge.server.catalog;

import io.dredge.sail.DredgeConnection;
import java.io.IOException;

/** Something to do on a connection. Its input has been parsed, so it can run without waiting. */
public interface ConnectionWork {
  void on(DredgeConnection connection) throws IOException;
}
