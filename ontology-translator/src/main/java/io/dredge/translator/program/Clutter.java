package io.dredge.translator.program;

import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;

/** A pattern of triples that are hidden unless they are asserted. */
public record Clutter(Slot subject, IRI predicate, Slot object) {
  /** What a position must hold. */
  public sealed interface Slot {}

  /**
   * A kind of term. {@code SUBJECT} is for the object position, and means the triple's own subject.
   */
  public enum Shape implements Slot {
    ANY,
    BLANK,
    LITERAL,
    SUBJECT
  }

  /** One term. */
  public record Exactly(Value value) implements Slot {}
}
