package io.dredge.translator.hierarchy;

import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/** A node of the {@link Hierarchy}: a class, a property, or the domain or range of a property. */
public record Place(Role role, Value term) {

  /** A path from one role to its target entails a triple of its predicate. */
  @SuppressWarnings("ImmutableEnumChecker") // IRIs are immutable.
  public enum Role {
    CLASS(RDFS.SUBCLASSOF),
    PROPERTY(RDFS.SUBPROPERTYOF),
    DOMAIN(RDFS.DOMAIN),
    RANGE(RDFS.RANGE);

    private final IRI predicate;

    Role(IRI predicate) {
      this.predicate = predicate;
    }

    public IRI predicate() {
      return predicate;
    }

    public Place of(Value term) {
      return new Place(this, term);
    }

    Role target() {
      return this == PROPERTY ? PROPERTY : CLASS;
    }
  }
}
