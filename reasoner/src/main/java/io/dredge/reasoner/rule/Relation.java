package io.dredge.reasoner.rule;

/** The triples, or a helper relation. One name with two arities is two relations. */
public record Relation(Kind kind, String name, int arity) {
  /** Who named it. The same name of two kinds is two relations. */
  public enum Kind {
    TRIPLES,
    /** A user, in the text of a rule. */
    WRITTEN,
    /** A translator or the reasoner. No text can refer to it. */
    HIDDEN
  }

  public static final Relation TRIPLES = new Relation(Kind.TRIPLES, "", 3);

  public boolean isTriples() {
    return kind == Kind.TRIPLES;
  }
}
