package io.dredge.benchmarks.harness;

/** How large a run is. */
public enum Scale {
  /** Proves that the scenarios work; the times mean nothing. */
  TINY,
  QUICK,
  FULL;

  public <T> T of(T tiny, T quick, T full) {
    return switch (this) {
      case TINY -> tiny;
      case QUICK -> quick;
      case FULL -> full;
    };
  }
}
