package io.dredge.query.algebra;

import java.util.List;
import org.eclipse.rdf4j.model.IRI;

/** A property path. */
public sealed interface PropertyPath {
  record Link(IRI predicate) implements PropertyPath {}

  record Inverse(PropertyPath path) implements PropertyPath {}

  record Sequence(List<PropertyPath> steps) implements PropertyPath {}

  record Alternative(List<PropertyPath> choices) implements PropertyPath {}

  /** One step forward by any other predicate. Backward ones are the {@link Inverse} of this. */
  record Negated(List<IRI> predicates) implements PropertyPath {}

  /** {@code ?} allows zero steps, {@code +} many, and {@code *} both. */
  record Repeat(PropertyPath path, boolean zero, boolean many) implements PropertyPath {}
}
