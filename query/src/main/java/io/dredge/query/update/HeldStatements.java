package io.dredge.query.update;

import io.dredge.store.memory.Headroom;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.Statement;

/** Statements that wait to be inserted. They stop short of filling the heap. */
final class HeldStatements implements Consumer<Statement> {
  private static final int BETWEEN_CLAIMS = 1 << 14;
  private static final long BYTES_EACH = 256;

  private final List<Statement> statements = new ArrayList<>();

  @Override
  public void accept(Statement statement) {
    statements.add(statement);
    if (statements.size() % BETWEEN_CLAIMS == 0) {
      Headroom.claim(BETWEEN_CLAIMS * BYTES_EACH);
    }
  }

  void release(Consumer<Statement> sink) {
    statements.forEach(sink);
    statements.clear();
  }
}
