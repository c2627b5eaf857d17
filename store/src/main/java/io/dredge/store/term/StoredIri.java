package io.dredge.store.term;

import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.jspecify.annotations.Nullable;

/**
 * An IRI that remembers its id and is decoded only if its text is asked for. Most query results
 * pass through joins without that.
 */
final class StoredIri extends WholeIri {
  private static final long serialVersionUID = 1;

  final transient Dictionary dictionary;
  final transient int id;
  private transient @Nullable String text;

  StoredIri(Dictionary dictionary, int id, @Nullable String text) {
    this.text = text;
    this.dictionary = dictionary;
    this.id = id;
  }

  @Override
  public String stringValue() {
    String known = text;
    if (known == null) {
      known = dictionary.text(id);
      text = known;
    }
    return known;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (other instanceof StoredIri that && that.dictionary == dictionary) {
      return that.id == id;
    }
    return other instanceof IRI iri && stringValue().equals(iri.stringValue());
  }

  @Override
  public int hashCode() {
    return stringValue().hashCode();
  }

  private Object writeReplace() {
    return SimpleValueFactory.getInstance().createIRI(stringValue());
  }
}
