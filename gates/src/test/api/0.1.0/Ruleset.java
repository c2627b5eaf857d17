package io.dredge.sail;

public enum Ruleset {
  OWL2_RL,
  OWL2_RL_STRICT,
  RDFS,
  OWL2_UPPER,
  OWL2_RECURSIVE,
  NONE;
  public static Ruleset named(String p0) { throw null; }
  public String toString() { throw null; }
}
