package io.dredge.store.durable;

import org.eclipse.rdf4j.model.Value;

/** Takes what is read, in the order of the commits. Graph 0 is the default graph. */
public interface Receiver {
  /** Keeps nothing, for when reading is a check or is for the metadata. */
  Receiver NONE =
      new Receiver() {
        @Override
        public int term(Value term) {
          return 1;
        }

        @Override
        public void add(int subject, int predicate, int object, int graph) {}

        @Override
        public void remove(int subject, int predicate, int object, int graph) {}
      };

  /** The id, other than 0, by which the quads that follow are to name this term. */
  int term(Value term);

  void add(int subject, int predicate, int object, int graph);

  void remove(int subject, int predicate, int object, int graph);
}
