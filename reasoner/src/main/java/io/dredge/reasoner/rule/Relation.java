package io.dredge.reasoner.rule;

/** The triples, or a helper relation. One name with two arities is two relations. */
public record Relation(String name, int arity) {
  public static final Relation TRIPLES = new Relation("", 3);

  public boolean isTriples() {
    return name.isEmpty();
  }
}
