package io.dredge.sail.storage;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.sail.Algorithm;
import io.dredge.sail.DredgeSail;
import io.dredge.sail.Ruleset;
import io.dredge.sail.Settings;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.rio.ParserConfig;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The files in {@code format-1} were written by Dredge 0.1.0, and hold every kind of entry. Every
 * later version must read them, so they are never made again.
 */
class FormatOneTest {
  private static final Path FIXTURE = Path.of("src/test/resources/format-1");
  private static final String LASTING =
      """
      :Dog <http://www.w3.org/2000/01/rdf-schema#subClassOf> :Animal .
      :rex a :Dog ; :age 07 ; :name "Rex", "R\u00E9x \uD83D\uDC15"@fr-CA .
      :g { _:stray a :Dog }
      """;

  @TempDir Path directory;

  @Test
  void theDirectoryOpensAndTakesMoreCommits() throws IOException {
    for (File file : FIXTURE.resolve("directory").toFile().listFiles()) {
      Files.copy(file.toPath(), directory.resolve(file.getName()));
    }
    DredgeSail sail = new DredgeSail(directory);
    Content content = Content.of(sail);
    assertThat(content.namespaces())
        .hasSize(9)
        .containsEntry("", "urn:test:")
        .containsEntry("t", "urn:other:");
    assertThat(content)
        .isEqualTo(
            new Content(
                trig(LASTING + ":g { :rex :weight 9.50 }"),
                trig(
                    ":rex a :Animal ; :tag _:sk98f47381da8dd402b9f641bd5e2136a1 . _:stray a :Animal ."),
                content.namespaces(),
                "PREFIX : <urn:test:>\n\n:tag[?x, ?e] :- :age[?x, ?a], BIND(SKOLEM(\"tag\", ?x) AS ?e) .\n",
                Settings.DEFAULT
                    .withRuleset(Ruleset.RDFS)
                    .withAlgorithm(Algorithm.DRED_C)
                    .withRejectInconsistent(true)));
    sail.replaceRules("");
    sail.shutDown();
    sail.init();
    assertThat(sail.status().commit()).isEqualTo(7);
    sail.shutDown();
  }

  @Test
  void theBackupRestores() throws IOException {
    try (InputStream in = Files.newInputStream(FIXTURE.resolve("backup"))) {
      DredgeSail.restore(in, directory);
    }
    DredgeSail sail = new DredgeSail(directory);
    assertThat(Content.of(sail).asserted()).isEqualTo(trig(LASTING + ":gone a :Dog ."));
    assertThat(sail.rules()).contains(":Old[?x] :- :age[?x, ?a], FILTER(?a > 9) .");
    assertThat(sail.status().commit()).isEqualTo(2);
    sail.shutDown();
  }

  private static Set<Statement> trig(String text) throws IOException {
    ParserConfig labels = new ParserConfig().set(BasicParserSettings.PRESERVE_BNODE_IDS, true);
    return new HashSet<>(
        Rio.parse(new StringReader("PREFIX : <urn:test:> " + text), RDFFormat.TRIG, labels));
  }
}
