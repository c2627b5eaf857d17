package io.dredge.translator.clause;

import io.dredge.translator.emit.Digest;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;

/** Invented terms. The SAIL shows no triple that holds one. */
public final class Hidden {
  private static final String PREFIX = "urn:dredge:hidden:";

  private Hidden() {}

  /** The term of a kind, such as {@code class}, that belongs to this structure and no other. */
  public static IRI term(String kind, Object... structure) {
    return SimpleValueFactory.getInstance().createIRI(PREFIX + kind + ":" + Digest.of(structure));
  }

  public static boolean isHidden(Value term) {
    return term.isIRI() && term.stringValue().startsWith(PREFIX);
  }
}
