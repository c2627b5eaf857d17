package io.dredge.store.durable;

import java.io.IOException;
import java.util.NoSuchElementException;
import org.eclipse.rdf4j.model.Value;

/** Quads to write, as ids of the caller's choosing. Graph 0 is the default graph. */
public interface Quads {
  /** For a record that holds only metadata. */
  Quads NONE =
      new Quads() {
        @Override
        public Value term(int id) {
          throw new NoSuchElementException("There is no term " + id);
        }

        @Override
        public void forEachAdded(Sink sink) {}
      };

  /** Takes one quad. */
  @FunctionalInterface
  interface Sink {
    void accept(int subject, int predicate, int object, int graph) throws IOException;
  }

  /** The term with this id. It is asked for once in each record, unless heap is short. */
  Value term(int id);

  /** The quads that are no longer asserted. A checkpoint has none. */
  default void forEachRemoved(Sink sink) throws IOException {}

  /** The quads that are newly asserted. */
  void forEachAdded(Sink sink) throws IOException;
}
