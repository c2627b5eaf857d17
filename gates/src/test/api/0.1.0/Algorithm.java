package io.dredge.sail;

public enum Algorithm {
  AUTO,
  DRED_C,
  BF_C,
  DRED,
  BF,
  RECOMPUTE;
  public static Algorithm named(String p0) { throw null; }
  public String toString() { throw null; }
}
