package io.dredge.reasoner.rule;

import java.util.List;
import org.eclipse.rdf4j.model.Value;

/** Where a rule comes from, for errors, proofs and listings. */
public sealed interface Origin {
  /** A user wrote it, starting at this line and column, both counted from 1. */
  record Written(int line, int column) implements Origin {}

  /**
   * A translator made it.
   *
   * @param name what it is an instance of, such as {@code cax-sco}
   * @param axioms the triples that it was made from, each a subject, predicate and object
   */
  record Generated(String name, List<List<Value>> axioms) implements Origin {}
}
