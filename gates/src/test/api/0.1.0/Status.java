package io.dredge.sail;

public interface Status {
  long commit();
  long explicit();
  long inferred();
  Status.LastCommit lastCommit();
  int rules();
  Settings settings();
  int strata();
  java.util.List<String> warnings();
  public interface LastCommit {
    long backwardSteps();
    long inferredAdded();
    long inferredRemoved();
    double millis();
    long overdeleted();
    java.util.List<Status.RuleWork> profile();
    long ruleInstances();
  }
  
  public interface RuleWork {
    long instances();
    java.util.Optional<String> name();
    String rule();
    long steps();
  }
}
