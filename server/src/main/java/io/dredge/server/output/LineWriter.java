package io.dredge.server.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.rio.RDFHandlerException;
import org.eclipse.rdf4j.rio.helpers.AbstractRDFHandler;

/** Writes N-Triples or N-Quads, many lines at a time. */
final class LineWriter extends AbstractRDFHandler {
  private static final int BATCH = 16 * 1024;

  private final OutputStream out;
  private final boolean quads;
  private final StringBuilder lines = new StringBuilder();

  LineWriter(OutputStream out, boolean quads) {
    this.out = out;
    this.quads = quads;
  }

  @Override
  public void handleStatement(Statement statement) {
    NTriples.append(statement.getSubject(), lines);
    NTriples.append(statement.getPredicate(), lines.append(' '));
    NTriples.append(statement.getObject(), lines.append(' '));
    if (quads && statement.getContext() != null) {
      NTriples.append(statement.getContext(), lines.append(' '));
    }
    if (lines.append(" .\n").length() > BATCH) {
      writeLines();
    }
  }

  @Override
  public void endRDF() {
    writeLines();
  }

  private void writeLines() {
    try {
      out.write(lines.toString().getBytes(StandardCharsets.UTF_8));
      lines.setLength(0);
    } catch (IOException e) {
      throw new RDFHandlerException(e);
    }
  }
}
