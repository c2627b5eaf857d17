package io.dredge.sail;

public interface Change {
  java.util.List<Change.Entry> added();
  long commit();
  java.util.List<Inconsistency> inconsistencies();
  java.util.List<Change.Entry> removed();
  public interface Entry {
    boolean inferred();
    Triple triple();
  }
}
