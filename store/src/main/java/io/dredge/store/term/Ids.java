package io.dredge.store.term;

/** What an id says by itself: its two low bits are the kind of the term. */
public final class Ids {
  /** No term: a wildcard in a pattern, the default graph in a quad. */
  public static final int NONE = 0;

  /** {@code rdf:type}, the first term of every dictionary. */
  public static final int RDF_TYPE = 1 << 2;

  /** IRIs that start with this are invented by a translator, and are not shown to users. */
  public static final String HIDDEN_NAMESPACE = "urn:dredge:hidden:";

  static final int IRI_KIND = 0;
  static final int BLANK_KIND = 1;
  static final int LITERAL_KIND = 2;
  static final int HIDDEN_KIND = 3;

  private Ids() {}

  /** The term's position in its dictionary: dense, and counted from 1. */
  public static int index(int id) {
    return id >>> 2;
  }

  /** Whether it is an IRI that is not hidden. */
  public static boolean isIri(int id) {
    return kind(id) == IRI_KIND;
  }

  public static boolean isBlank(int id) {
    return kind(id) == BLANK_KIND;
  }

  public static boolean isLiteral(int id) {
    return kind(id) == LITERAL_KIND;
  }

  public static boolean isHidden(int id) {
    return kind(id) == HIDDEN_KIND;
  }

  static int kind(int id) {
    return id & 3;
  }
}
