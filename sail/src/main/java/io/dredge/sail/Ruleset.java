package io.dredge.sail;

/** What is inferred from the ontology in the store. A user's rules apply on top of any of these. */
public enum Ruleset {
  /** OWL 2 RL and SWRL, without tautologies and other clutter. The default. */
  OWL2_RL,
  /** All that the W3C's OWL 2 RL/RDF rules give. */
  OWL2_RL_STRICT,
  /** Class and property hierarchies, domains and ranges. */
  RDFS,
  /** An upper bound on what OWL 2 DL entails: complete, not sound. */
  OWL2_UPPER,
  /** A lower bound that also reasons by cases: sound, not complete. */
  OWL2_RECURSIVE,
  /** Nothing. */
  NONE;

  /**
   * The ruleset of a name such as {@code owl2-rl}.
   *
   * @throws IllegalArgumentException if there is none; the message lists the names
   */
  public static Ruleset named(String name) {
    return Names.find(values(), name, "ruleset");
  }

  /** The name used on the command line and over HTTP. */
  @Override
  public String toString() {
    return Names.of(this);
  }
}
