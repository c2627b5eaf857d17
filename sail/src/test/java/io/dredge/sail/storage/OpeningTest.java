package io.dredge.sail.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dredge.sail.DredgeConnection;
import io.dredge.sail.DredgeSail;
import io.dredge.sail.InconsistencyException;
import io.dredge.sail.OpenMode;
import io.dredge.sail.RuleException;
import io.dredge.sail.Ruleset;
import io.dredge.sail.Settings;
import io.dredge.sail.Status;
import io.dredge.store.durable.DataDirectory;
import io.dredge.store.durable.Metadata;
import io.dredge.store.durable.Quads;
import io.dredge.store.durable.Receiver;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.sail.SailException;
import org.eclipse.rdf4j.sail.SailReadOnlyException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Opening a directory read-only, without reasoning, or with other rules and settings. */
class OpeningTest {
  private static final String PREFIX = "PREFIX : <urn:> ";
  private static final String SOUND = PREFIX + ":Named[?x] :- :A[?x] .";
  private static final String CYCLE = PREFIX + ":C[?x] :- :A[?x], NOT :C[?x] .";
  private static final String ENDLESS = "n(0) . n(?m) :- n(?n), BIND(?n + 1 AS ?m) .";
  private static final Settings RDFS_ONLY = Settings.DEFAULT.withRuleset(Ruleset.RDFS);

  @TempDir Path directory;
  private final List<DredgeSail> opened = new ArrayList<>();

  /** Commit 1 has a clash under OWL, and two inferences under RDFS. */
  @BeforeEach
  void fill() {
    DredgeSail sail = open(OpenMode.READ_WRITE);
    sail.setSettings(RDFS_ONLY);
    try (DredgeConnection connection = sail.getConnection()) {
      connection.begin();
      connection.addStatement(Values.iri("urn:x"), RDF.TYPE, Values.iri("urn:A"));
      connection.addStatement(Values.iri("urn:A"), RDFS.SUBCLASSOF, Values.iri("urn:B"));
      connection.addStatement(Values.iri("urn:A"), OWL.DISJOINTWITH, Values.iri("urn:B"));
      connection.addRules(SOUND);
      connection.commit();
    }
    sail.shutDown();
  }

  @AfterEach
  void shutDown() {
    opened.forEach(DredgeSail::shutDown);
  }

  private DredgeSail open(OpenMode mode) {
    opened.add(new DredgeSail(directory, mode));
    return opened.get(opened.size() - 1);
  }

  /** Stores rules as commit 2, with no say for the reasoner. */
  private void plant(String rules) throws IOException {
    try (DataDirectory stored = DataDirectory.open(directory, Metadata.EMPTY, Receiver.NONE)) {
      stored.append(2, new Metadata(rules, Map.of(), stored.metadata().settings()), Quads.NONE);
    }
  }

  private Map<Path, String> files() throws IOException {
    Map<Path, String> files = new TreeMap<>();
    try (Stream<Path> all = Files.list(directory)) {
      for (Path file : all.toList()) {
        files.put(
            file, Files.getLastModifiedTime(file) + Arrays.toString(Files.readAllBytes(file)));
      }
    }
    return files;
  }

  @ParameterizedTest
  @ValueSource(strings = {CYCLE, ENDLESS, "not a rule"})
  void whateverTheRulesDoTheDataCanBeReadAndTheRulesReplaced(String rules, @TempDir Path copy)
      throws IOException {
    plant(rules);
    DredgeSail asserted = open(OpenMode.ASSERTED_ONLY);
    assertThat(asserted.status().explicit()).isEqualTo(3);
    assertThat(asserted.status().inferred()).isZero();
    ByteArrayOutputStream backup = new ByteArrayOutputStream();
    asserted.backup(backup);
    DredgeSail.restore(new ByteArrayInputStream(backup.toByteArray()), copy);
    DredgeSail restored = new DredgeSail(copy, OpenMode.ASSERTED_ONLY);
    assertThat(restored.rules()).isEqualTo(rules);
    assertThat(restored.getSettings()).isEqualTo(RDFS_ONLY);

    DredgeSail mended = open(OpenMode.READ_WRITE);
    mended.replaceRules(SOUND);
    mended.shutDown();
    Status status = open(OpenMode.READ_WRITE).status();
    assertThat(status.commit()).isEqualTo(3);
    assertThat(status.inferred()).isEqualTo(2);
  }

  @Test
  void aChangeThatIsRefusedStoresNothingAndAnotherCanFollow() throws IOException {
    plant(CYCLE);
    DredgeSail sail = open(OpenMode.READ_WRITE);
    sail.setMaxInferredFacts(1000);
    assertThatThrownBy(sail::init)
        .isInstanceOf(SailException.class)
        .hasMessageContaining("cannot be opened");
    assertThatThrownBy(() -> sail.addRules(SOUND)).isInstanceOf(RuleException.class);
    assertThatThrownBy(() -> sail.replaceRules(ENDLESS)).hasMessageContaining("1000");
    sail.removeRules(CYCLE);
    assertThat(sail.rules()).isEmpty();
    assertThat(sail.status().commit()).isEqualTo(3);
  }

  @Test
  void newSettingsAreAppliedWithoutReasoningUnderTheOld() throws IOException {
    // The cycle is closed by the axiom, and so only under a ruleset.
    plant(PREFIX + ":A[?x] :- :Named[?x], NOT :B[?x] .");
    assertThatThrownBy(open(OpenMode.READ_WRITE)::init).isInstanceOf(SailException.class);
    DredgeSail sail = open(OpenMode.READ_WRITE);
    sail.updateSettings(stored -> stored.withRuleset(Ruleset.NONE));
    sail.init();
    sail.shutDown();
    assertThat(open(OpenMode.READ_WRITE).getSettings().ruleset()).isEqualTo(Ruleset.NONE);
  }

  @Test
  void aChangeAtOpeningIsRejectedOnlyForTheInconsistenciesThatItBrings() {
    DredgeSail rejecting = open(OpenMode.READ_WRITE);
    rejecting.setSettings(Settings.DEFAULT.withRejectInconsistent(true));
    assertThatThrownBy(rejecting::init).isInstanceOf(InconsistencyException.class);
    DredgeSail tolerant = open(OpenMode.READ_WRITE);
    tolerant.setSettings(Settings.DEFAULT);
    assertThat(tolerant.status().commit()).isEqualTo(2);
    tolerant.shutDown();
    assertThat(rejecting.inconsistencies()).hasSize(1);
    assertThat(rejecting.status().commit()).isEqualTo(3);
  }

  @Test
  void aListenerThatIsThereBeforeTheOpeningHearsOfItsChanges() {
    DredgeSail sail = open(OpenMode.READ_WRITE);
    List<Integer> removed = new ArrayList<>();
    sail.addCommitListener(change -> removed.add(change.removed().size()));
    sail.updateSettings(stored -> stored.withRuleset(Ruleset.NONE));
    sail.replaceRules("");
    assertThat(removed).containsExactly(1, 1);
  }

  @Test
  void readOnlyRepairsNothingStoresNoSettingAndRefusesCommits() throws IOException {
    Files.delete(directory.resolve("lock"));
    Files.writeString(directory.resolve("000000000000000009.checkpoint.tmp"), "unfinished");
    Files.writeString(
        directory.resolve("000000000000000001.log"), "torn", StandardOpenOption.APPEND);
    Map<Path, String> before = files();
    DredgeSail sail = open(OpenMode.READ_ONLY);
    sail.updateSettings(stored -> stored.withRuleset(Ruleset.NONE));
    assertThat(sail.status().inferred()).isEqualTo(1);
    assertThat(sail.status().commit()).isEqualTo(1);
    assertThat(sail.isWritable()).isFalse();
    assertThatThrownBy(() -> sail.replaceRules("")).isInstanceOf(SailReadOnlyException.class);
    assertThat(sail.status().inferred()).isEqualTo(1);
    sail.shutDown();
    assertThat(files()).isEqualTo(before);
  }

  @Test
  void readOnlyMakesNoDirectory() {
    Path missing = directory.resolve("missing");
    assertThatThrownBy(new DredgeSail(missing, OpenMode.READ_ONLY)::init)
        .hasMessageContaining("holds no repository");
    assertThat(missing).doesNotExist();
  }

  @Test
  void aDirectoryThatThisProcessHasOpenCanBeReadAndStaysLocked() {
    open(OpenMode.READ_WRITE).replaceRules("");
    assertThat(open(OpenMode.READ_ONLY).status().commit()).isEqualTo(2);
    assertThatThrownBy(open(OpenMode.READ_WRITE)::init).hasMessageContaining("in use");
  }
}
