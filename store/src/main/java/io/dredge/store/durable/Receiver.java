package io.dredge.store.durable;

import org.eclipse.rdf4j.model.Value;

/** Takes what is read, in the order of the commits. Graph 0 is the default graph. */
public interface Receiver {
  /** The id, other than 0, by which the quads that follow are to name this term. */
  int term(Value term);

  void add(int subject, int predicate, int object, int graph);

  void remove(int subject, int predicate, int object, int graph);
}
