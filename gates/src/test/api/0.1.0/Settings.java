package io.dredge.sail;

public final class Settings {
  public static final Settings DEFAULT = null;
  private Settings() {}
  public Algorithm algorithm() { throw null; }
  public boolean equals(Object p0) { throw null; }
  public int hashCode() { throw null; }
  public boolean rejectInconsistent() { throw null; }
  public Ruleset ruleset() { throw null; }
  public String toString() { throw null; }
  public Settings withAlgorithm(Algorithm p0) { throw null; }
  public Settings withRejectInconsistent(boolean p0) { throw null; }
  public Settings withRuleset(Ruleset p0) { throw null; }
}
