package io.dredge.sail;

public interface Inconsistency {
  String message();
  String rule();
  java.util.List<Triple> triples();
}
