package io.dredge.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** The public data that some tests run on, found through {@code DREDGE_CORPUS}. */
public final class Corpus {
  private Corpus() {}

  /** Skips the test if there is no corpus, and fails it if the corpus lacks the file. */
  public static Path path(String name) {
    String root = System.getenv("DREDGE_CORPUS");
    assumeTrue(root != null && !root.isEmpty(), "DREDGE_CORPUS is not set");
    Path path = Path.of(root, name);
    assertThat(path).exists();
    return path;
  }
}
