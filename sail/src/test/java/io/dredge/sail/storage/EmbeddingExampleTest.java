package io.dredge.sail.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddingExampleTest {
  @Test
  void theExampleFindsItsInferencesAgainAfterARestart(@TempDir Path directory) throws Exception {
    String source = "../examples/embedding/src/main/java/io/dredge/example/Embedding.java";
    String inferred = "http://example.org/dredger awaits http://example.org/seal";
    assertThat(Java.output(Java.command(source, directory)))
        .containsSubsequence(
            inferred,
            "Why:",
            "Taking the pump out would remove 3 triples.",
            "After a restart in " + directory + ":",
            inferred);
  }
}
