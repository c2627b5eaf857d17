package io.dredge.sail;

import java.util.List;

/** A contradiction in the store. Dredge implements this interface, and may add methods to it. */
public interface Inconsistency {
  /** The W3C rule that found it, such as {@code cax-dw}. */
  String rule();

  /** What is wrong, in a sentence. */
  String message();

  /** The triples involved, axioms included. */
  List<Triple> triples();
}
