package io.dredge.sail;

import java.util.List;
import java.util.Optional;

/** A repository as of one commit. Dredge implements this interface, and may add methods to it. */
public interface Status {
  /** The number of the commit; 0 in a new repository. */
  long commit();

  /** The number of asserted statements. A triple in two graphs counts twice. */
  long explicit();

  /** The number of inferred triples that queries see. */
  long inferred();

  /** The number of rules in force, the user's and the ontology's. */
  int rules();

  /** The number of strata that have rules. */
  int strata();

  /** The settings in force. */
  Settings settings();

  /** What the ruleset could not use, a sentence each. */
  List<String> warnings();

  /** What the commit cost. */
  LastCommit lastCommit();

  /** The work of one commit. */
  interface LastCommit {
    /** The time spent reasoning and committing. */
    double millis();

    /** The inferred triples that started to hold. */
    long inferredAdded();

    /** The inferred triples that ceased to hold. */
    long inferredRemoved();

    /** The facts that were deleted, those that were then derived again included. */
    long overdeleted();

    /** The rule instances that were found while matching rules forwards. */
    long ruleInstances();

    /** The facts that were examined while matching rule bodies backwards. */
    long backwardSteps();

    /** The rules that did the most work, the busiest first. */
    List<RuleWork> profile();
  }

  /** One rule's share of a commit. */
  interface RuleWork {
    /** The rule, in the rule language. */
    String rule();

    /** The W3C rule that it is an instance of; empty for a user's rule. */
    Optional<String> name();

    /** Its instances that were found. */
    long instances();

    /** The facts that were examined to find them. */
    long steps();
  }
}
