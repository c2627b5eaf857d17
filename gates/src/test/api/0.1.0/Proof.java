package io.dredge.sail;

public interface Proof {
  java.util.List<Proof.Step> steps();
  boolean truncated();
  public interface Step {
    boolean asserted();
    java.util.List<String> conditions();
    java.util.List<org.eclipse.rdf4j.model.Resource> graphs();
    boolean inDefaultGraph();
    java.util.List<Integer> premises();
    java.util.Optional<String> rule();
    Triple triple();
  }
}
