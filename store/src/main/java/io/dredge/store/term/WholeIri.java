package io.dredge.store.term;

import org.eclipse.rdf4j.model.base.AbstractIRI;
import org.eclipse.rdf4j.model.util.URIUtil;

/** An IRI that is kept as one text, and split only on request. */
abstract class WholeIri extends AbstractIRI {
  private static final long serialVersionUID = 1;

  @Override
  public final String getNamespace() {
    return stringValue().substring(0, URIUtil.getLocalNameIndex(stringValue()));
  }

  @Override
  public final String getLocalName() {
    return stringValue().substring(URIUtil.getLocalNameIndex(stringValue()));
  }
}
