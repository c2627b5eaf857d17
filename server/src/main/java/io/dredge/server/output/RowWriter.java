package io.dredge.server.output;

import java.io.IOException;
import java.util.List;
import org.eclipse.rdf4j.query.BindingSet;

/** Receives the rows of a query result: {@code start}, any number of rows, then {@code end}. */
public interface RowWriter {
  void start(List<String> columns) throws IOException;

  void row(BindingSet row) throws IOException;

  void end() throws IOException;
}
