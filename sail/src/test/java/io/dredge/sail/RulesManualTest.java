package io.dredge.sail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.util.Models;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs the examples of docs/rules.md: rules with data and inferences, or rules with their error.
 */
class RulesManualTest {
  private static final String PREFIXES =
      "PREFIX : <http://example.org/> PREFIX xsd: <" + XSD.NAMESPACE + ">\n";

  private record Block(String language, String text) {}

  @TestFactory
  List<DynamicTest> eachExampleDoesWhatTheManualSays() throws IOException {
    Iterator<Block> blocks =
        Pattern.compile("(?ms)^```(\\w+)\\R(.*?)^```")
            .matcher(Files.readString(Path.of("../docs/rules.md")))
            .results()
            .map(match -> new Block(match.group(1), match.group(2)))
            .iterator();
    List<DynamicTest> tests = new ArrayList<>();
    while (blocks.hasNext()) {
      Block rules = blocks.next();
      assertThat(rules.language()).isEqualTo("dlog");
      Block second = blocks.next();
      Block inferred = second.language().equals("turtle") ? blocks.next() : null;
      tests.add(
          DynamicTest.dynamicTest(
              rules.text().lines().findFirst().orElseThrow(),
              () -> {
                DredgeSail sail = new DredgeSail();
                sail.setSettings(Settings.DEFAULT.withRuleset(Ruleset.NONE));
                try {
                  check(sail, PREFIXES + rules.text(), second, inferred);
                } finally {
                  sail.shutDown();
                }
              }));
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  private static void check(DredgeSail sail, String rules, Block second, Block expected)
      throws IOException {
    if (expected == null) {
      assertThatThrownBy(() -> sail.addRules(rules))
          .isInstanceOfSatisfying(
              RuleException.class,
              e -> assertThat(e.getMessage()).isEqualToNormalizingWhitespace(second.text()));
      return;
    }
    sail.addRules(rules);
    try (RepositoryConnection connection = new SailRepository(sail).getConnection()) {
      Model data = turtle(second);
      connection.add(data);
      Model inferred =
          new LinkedHashModel(connection.getStatements(null, null, null).stream().toList());
      inferred.removeAll(data);
      assertThat(Models.isomorphic(inferred, turtle(expected)))
          .as("inferred %s", inferred)
          .isTrue();
    }
  }

  private static Model turtle(Block block) throws IOException {
    return Rio.parse(new StringReader(PREFIXES + block.text()), RDFFormat.TURTLE);
  }
}
