package io.dredge.sail.storage;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.sail.DefaultGraph;
import io.dredge.sail.DredgeConnection;
import io.dredge.sail.DredgeSail;
import io.dredge.sail.DredgeSailConfig;
import io.dredge.sail.DredgeSailFactory;
import io.dredge.sail.OpenMode;
import io.dredge.sail.Settings;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.sail.Sail;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The files in {@code format-2} are those of {@code format-1} after one more commit, which made the
 * default graph separate. Every later version must read them, so they are never made again.
 */
class FormatTwoTest {
  private static final Path ONE = Path.of("src/test/resources/format-1");
  private static final Path TWO = Path.of("src/test/resources/format-2");

  @TempDir Path folder;

  @Test
  void theDirectoryAndTheBackupHoldTheSameAsInFormatOneAndTheNewSetting() throws IOException {
    DredgeSail old = new DredgeSail(copy(ONE));
    separate(old);
    Content expected = Content.of(old);
    old.shutDown();
    for (Path directory : List.of(copy(TWO), restored(Files.readAllBytes(TWO.resolve("backup"))))) {
      DredgeSail sail = new DredgeSail(directory);
      assertThat(Content.of(sail)).isEqualTo(expected);
      assertThat(sail.getSettings().defaultGraph()).isEqualTo(DefaultGraph.SEPARATE);
      assertThat(directory.resolve("FORMAT")).hasContent("dredge 2");
      sail.shutDown();
    }
  }

  @Test
  void aDirectoryKeepsFormatOneUntilACommitNeedsMore() throws IOException {
    Path directory = copy(ONE);
    DredgeSail sail = new DredgeSail(directory);
    sail.replaceRules("");
    sail.setSettings(Settings.DEFAULT);
    try (DredgeConnection connection = sail.getConnection()) {
      connection.begin();
      connection.setSettings(Settings.DEFAULT.withDefaultGraph(DefaultGraph.SEPARATE));
      connection.rollback();
    }
    assertThat(directory.resolve("FORMAT")).hasContent("dredge 1");
    long commit = sail.status().commit();
    separate(sail);
    assertThat(sail.status().commit()).isEqualTo(commit + 1);
    assertThat(directory.resolve("FORMAT")).hasContent("dredge 2");
    assertThat(restored(backup(sail)).resolve("FORMAT")).hasContent("dredge 2");
    sail.shutDown();
  }

  @Test
  void aBackupHasFormatOneAgainOnceTheSettingIsBackAtItsDefault() throws IOException {
    Path directory = copy(TWO);
    DredgeSail sail = new DredgeSail(directory);
    sail.updateSettings(settings -> settings.withDefaultGraph(DefaultGraph.UNION));
    sail.init();
    sail.shutDown();
    sail.init();
    assertThat(sail.getSettings().defaultGraph()).isEqualTo(DefaultGraph.UNION);
    assertThat(directory.resolve("FORMAT")).hasContent("dredge 2");
    assertThat(restored(backup(sail)).resolve("FORMAT")).hasContent("dredge 1");
    sail.shutDown();
  }

  @Test
  void aReadOnlyRunLeavesTheFormatAlone() throws IOException {
    Path directory = copy(ONE);
    DredgeSail sail = new DredgeSail(directory, OpenMode.READ_ONLY);
    separate(sail);
    assertThat(Content.of(sail).settings().defaultGraph()).isEqualTo(DefaultGraph.SEPARATE);
    assertThat(directory.resolve("FORMAT")).hasContent("dredge 1");
    assertThat(restored(backup(sail)).resolve("FORMAT")).hasContent("dredge 1");
    sail.shutDown();
  }

  @Test
  void aRepositoryThatRdf4jsConfigMakesSeparateStartsInFormatTwo() {
    Model model = new LinkedHashModel();
    Settings settings = Settings.DEFAULT.withDefaultGraph(DefaultGraph.SEPARATE);
    DredgeSailConfig config = new DredgeSailConfig();
    config.parse(model, new DredgeSailConfig(settings).export(model));
    Sail sail = new DredgeSailFactory().getSail(config);
    sail.setDataDir(folder.toFile());
    sail.init();
    sail.shutDown();
    assertThat(folder.resolve("FORMAT")).hasContent("dredge 2");
    DredgeSail again = new DredgeSail(folder);
    assertThat(Content.of(again).settings()).isEqualTo(settings);
    again.shutDown();
  }

  private static void separate(DredgeSail sail) {
    sail.updateSettings(settings -> settings.withDefaultGraph(DefaultGraph.SEPARATE));
  }

  private Path copy(Path fixture) throws IOException {
    Path directory = Files.createTempDirectory(folder, "copy");
    for (File file : fixture.resolve("directory").toFile().listFiles()) {
      Files.copy(file.toPath(), directory.resolve(file.getName()));
    }
    return directory;
  }

  private static byte[] backup(DredgeSail sail) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    sail.backup(out);
    return out.toByteArray();
  }

  private Path restored(byte[] backup) throws IOException {
    Path directory = Files.createTempDirectory(folder, "restored");
    DredgeSail.restore(new ByteArrayInputStream(backup), directory);
    return directory;
  }
}
