package io.dredge.store.term;

import java.util.Optional;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.base.AbstractLiteral;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.jspecify.annotations.Nullable;

/**
 * A literal that remembers its id, and decodes each part only if it is asked for. A filter on the
 * language never asks for the label, and an update that moves it asks for nothing.
 */
final class StoredLiteral extends AbstractLiteral {
  /** A shorter text is decoded sooner than it is put off, if somebody is likely to read it. */
  static final int LEAST_BYTES = 128;

  private static final long serialVersionUID = 1;

  final transient Dictionary dictionary;
  final transient int id;
  private transient @Nullable String label;

  StoredLiteral(Dictionary dictionary, int id) {
    this.dictionary = dictionary;
    this.id = id;
  }

  @Override
  public String getLabel() {
    String known = label;
    if (known == null) {
      known = dictionary.label(id);
      label = known;
    }
    return known;
  }

  @Override
  public Optional<String> getLanguage() {
    return Optional.ofNullable(dictionary.language(id));
  }

  @Override
  public IRI getDatatype() {
    return dictionary.isTyped(id)
        ? dictionary.literal(id).getDatatype()
        : getCoreDatatype().getIri();
  }

  @Override
  public CoreDatatype getCoreDatatype() {
    if (dictionary.isTyped(id)) {
      return dictionary.literal(id).getCoreDatatype();
    }
    return getLanguage().isEmpty() ? CoreDatatype.XSD.STRING : CoreDatatype.RDF.LANGSTRING;
  }

  private Object writeReplace() {
    return dictionary.literal(id);
  }
}
