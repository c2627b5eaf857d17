package io.dredge.sail.w3c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.dredge.sail.owl.Corpus;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The W3C's tests of SPARQL 1.0 and 1.1: syntax, queries, updates, result formats, federation. */
class SparqlManifestsTest {
  private static final Map<String, String> EXCLUDED =
      Map.of(
          "sparql11/cast/cast-decimal",
              "it wants the data's doubles and floats 0E1 and 1E0 back as 0.0 and 1.0, which are other terms",
          "sparql11/csv-tsv-res/tsv03",
              "it wants the data's double 1.0E6 back as 1.0e6, which is another term");

  @ParameterizedTest
  @CsvSource({
    "sparql10/manifest-syntax.ttl, 199",
    "sparql10/manifest-evaluation.ttl, 283",
    "sparql11/manifest-sparql11-query.ttl, 328",
    "sparql11/manifest-sparql11-update.ttl, 157",
    "sparql11/manifest-sparql11-results.ttl, 10",
    "sparql11/manifest-sparql11-fed.ttl, 10"
  })
  void allButTheExcludedCasesPass(String manifest, int size) throws IOException {
    try (FileSystem archive = FileSystems.newFileSystem(Corpus.path("w3c/rdf-tests.zip"))) {
      List<ManifestEntry> tests =
          ManifestEntry.listedIn(archive.getPath("/"), "sparql/" + manifest);
      List<String> faults = new ArrayList<>();
      for (ManifestEntry test : tests) {
        Throwable failure =
            catchThrowable(
                () -> {
                  try (ManifestRun run = new ManifestRun(test)) {
                    run.check();
                  }
                });
        if (failure == null && EXCLUDED.containsKey(test.name())) {
          faults.add(test.name() + " is excluded, but passes");
        } else if (failure != null
            && !(failure instanceof AssertionError && EXCLUDED.containsKey(test.name()))) {
          faults.add(test.name() + ": " + failure);
        }
      }
      assertThat(faults).withFailMessage(() -> String.join("\n\n", faults)).isEmpty();
      assertThat(tests.size()).isEqualTo(size);
    }
  }
}
