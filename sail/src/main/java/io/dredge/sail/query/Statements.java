package io.dredge.sail.query;

import io.dredge.query.source.Kind;
import io.dredge.store.graph.QuadCursor;
import io.dredge.store.term.Ids;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashSet;
import org.eclipse.rdf4j.common.iteration.LookAheadIteration;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.jspecify.annotations.Nullable;

/** The statements that match a pattern, graph by graph. */
final class Statements extends LookAheadIteration<Statement> {
  private final Reading reading;
  private final int[] pattern;
  private final Iterator<@Nullable Resource> contexts;
  private @Nullable QuadCursor cursor;
  private @Nullable Kind kind;

  Statements(Reading reading, int[] pattern, @Nullable Resource[] contexts) {
    this.reading = reading;
    this.pattern = pattern;
    this.contexts = new LinkedHashSet<>(Arrays.asList(contexts)).iterator();
    if (contexts.length == 0) {
      cursor =
          new QuadCursor(
              reading.state().snapshot(), pattern, QuadCursor.ANY_GRAPH, reading.shownInferences());
    }
  }

  /** Moves on without decoding. */
  boolean advance() {
    while (true) {
      while (cursor != null && cursor.next()) {
        reading.cancellation().run();
        if (kind == null || (kind == Kind.INFERRED) == cursor.isInferred()) {
          return true;
        }
      }
      if (!contexts.hasNext()) {
        return false;
      }
      cursor = open(contexts.next());
    }
  }

  @Override
  protected @Nullable Statement getNextElement() {
    return advance() && cursor != null ? Reading.statement(cursor, reading.dictionary()) : null;
  }

  @Override
  protected void handleClose() {}

  private @Nullable QuadCursor open(@Nullable Resource context) {
    kind = Kind.selectedBy(context);
    int graph = kind == Kind.EXPLICIT ? QuadCursor.ANY_GRAPH : Ids.NONE;
    if (kind == null && context != null) {
      graph = reading.dictionary().find(context);
      if (graph == Ids.NONE) {
        return null;
      }
    }
    return new QuadCursor(reading.state().snapshot(), pattern, graph, reading.shownInferences());
  }
}
