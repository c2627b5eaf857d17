package io.dredge.store.term;

import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.base.AbstractIRI;
import org.eclipse.rdf4j.model.util.URIUtil;
import org.jspecify.annotations.Nullable;

/**
 * An IRI that a parser hands out each time it meets the same text. It remembers its id, so it is
 * looked up once.
 */
public final class RepeatedIri extends AbstractIRI {
  private static final long serialVersionUID = 1;

  private final String text;

  // Threads may race to set these two. Their fields are final, and any value is right.
  transient @Nullable Spelling spelling;
  transient @Nullable StoredIri stored;

  public RepeatedIri(String text) {
    this.text = text;
  }

  @Override
  public String stringValue() {
    return text;
  }

  @Override
  public String getNamespace() {
    return text.substring(0, URIUtil.getLocalNameIndex(text));
  }

  @Override
  public String getLocalName() {
    return text.substring(URIUtil.getLocalNameIndex(text));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IRI iri && text.equals(iri.stringValue());
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }
}
