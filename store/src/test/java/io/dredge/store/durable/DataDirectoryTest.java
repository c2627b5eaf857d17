package io.dredge.store.durable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataDirectoryTest {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  @TempDir Path path;
  private Dataset dataset = new Dataset();

  private DataDirectory open() throws IOException {
    dataset = new Dataset();
    return DataDirectory.open(path, Metadata.EMPTY, dataset);
  }

  private static void add(DataDirectory directory, String object) throws IOException {
    directory.append(
        directory.commit() + 1,
        directory.metadata(),
        Dataset.change(List.of(), List.of(Dataset.quad(object))));
  }

  /** A checkpoint of commit 1, then commits 2 and 3 in the log. */
  private Path threeCommits() throws IOException {
    try (DataDirectory directory = open()) {
      add(directory, "one");
      directory.beginCheckpoint().write(Dataset.change(List.of(), List.of(Dataset.quad("one"))));
      add(directory, "two");
      add(directory, "three");
    }
    return path.resolve(Layout.log(2));
  }

  private Map<String, String> files() throws IOException {
    Map<String, String> files = new TreeMap<>();
    for (String name : new LocalDisk(path).names()) {
      files.put(name, HexFormat.of().formatHex(Files.readAllBytes(path.resolve(name))));
    }
    return files;
  }

  private void assertRefused(String... parts) throws IOException {
    Map<String, String> before = files();
    assertThatThrownBy(this::open)
        .isInstanceOf(StorageException.class)
        .hasMessageContainingAll(parts);
    assertThat(files()).isEqualTo(before);
  }

  @Test
  void everyKindOfTermAndAllMetadataComeBack() throws IOException {
    List<List<Value>> quads =
        Stream.<Value>of(
                VALUES.createIRI("urn:\u00E9"),
                VALUES.createIRI("urn:\u00E8"),
                XSD.INT,
                VALUES.createBNode("b 1"),
                VALUES.createLiteral(""),
                VALUES.createLiteral("\0\uD83D\uDE00".repeat(50_000)),
                VALUES.createLiteral("a", "en-GB"),
                VALUES.createLiteral("01", XSD.INT),
                VALUES.createLiteral("x", XSD.INT))
            .map(
                object ->
                    List.of(VALUES.createBNode("s"), RDF.VALUE, object, VALUES.createBNode("g")))
            .toList();
    Metadata metadata = new Metadata("p(1) .", Map.of("", "urn:"), Map.of("ruleset", "none"));
    try (DataDirectory directory = open()) {
      directory.append(1, metadata, Dataset.change(List.of(), quads));
    }
    try (DataDirectory directory = open()) {
      assertThat(dataset.quads).containsExactlyInAnyOrderElementsOf(quads);
      assertThat(directory.metadata()).isEqualTo(metadata);
      directory.append(2, Metadata.EMPTY, Dataset.change(quads, List.of()));
    }
    try (DataDirectory directory = open()) {
      assertThat(dataset.quads).isEmpty();
      assertThat(directory.metadata()).isEqualTo(Metadata.EMPTY);
    }
  }

  @Test
  void aLogCutAtAnyLengthOpensAtACommitAndGoesOn() throws IOException {
    Path log = threeCommits();
    byte[] whole = Files.readAllBytes(log);
    Set<Long> reached = new HashSet<>();
    for (int length = Frames.FILE_HEADER; length < whole.length; length++) {
      Files.write(log, Arrays.copyOf(whole, length));
      long commit;
      try (DataDirectory directory = open()) {
        commit = directory.commit();
        reached.add(commit);
        add(directory, "more");
      }
      open().close();
      assertThat(dataset.quads).hasSize((int) commit + 1).contains(Dataset.quad("more"));
    }
    assertThat(reached).containsExactlyInAnyOrder(1L, 2L, 3L);
  }

  @Test
  void anyChangedByteOfAnyCommitIsRefusedAndNothingIsRewritten() throws IOException {
    Path log = threeCommits();
    for (Path file : List.of(log, path.resolve(Layout.checkpoint(1)))) {
      byte[] whole = Files.readAllBytes(file);
      int lastSeal = file.equals(log) ? Frames.HEADER : 0;
      for (int at = 0; at < whole.length - lastSeal; at++) {
        byte[] damaged = whole.clone();
        damaged[at] ^= (byte) (1 << at % 8);
        Files.write(file, damaged);
        assertRefused(file + " is damaged at offset ");
      }
      Files.write(file, whole);
    }
  }

  @Test
  void theOffsetIsThatOfTheDamagedFrame() throws IOException {
    Path log = threeCommits();
    byte[] bytes = Files.readAllBytes(log);
    bytes[Frames.FILE_HEADER + Frames.HEADER + 3]++;
    Files.write(log, bytes);
    assertRefused("at offset " + Frames.FILE_HEADER + ":");
  }

  @ParameterizedTest
  @CsvSource({
    "000000000000000002.log, 000000000000000002.log is missing",
    "000000000000000001.checkpoint, is missing",
    "FORMAT, no FORMAT file"
  })
  void aMissingFileIsRefused(String name, String cause) throws IOException {
    threeCommits();
    Files.delete(path.resolve(name));
    assertRefused(cause);
  }

  @Test
  void aNewerFormatIsRefused() throws IOException {
    threeCommits();
    Files.writeString(path.resolve(Layout.FORMAT), "dredge 3\n");
    assertRefused("has format 3", "Use a newer Dredge");
  }

  @Test
  void aDirectoryOfOtherFilesIsLeftAlone() throws IOException {
    Files.writeString(path.resolve("thesis.tex"), "mine");
    assertRefused("is not a Dredge repository", "thesis.tex");
    assertThatThrownBy(
            () -> DataDirectory.open(path.resolve("thesis.tex"), Metadata.EMPTY, dataset))
        .hasMessageContaining("is a file");
  }

  @Test
  void aDirectoryInUseIsRefusedUntilItIsClosed() throws IOException {
    try (DataDirectory directory = open()) {
      assertThatThrownBy(this::open).hasMessageContaining("is in use");
      add(directory, "one");
    }
    open().close();
    assertThat(dataset.quads).hasSize(1);
  }

  @Test
  void anInterruptDoesNotCloseTheLog() throws IOException {
    Thread.currentThread().interrupt();
    try {
      threeCommits();
      open().close();
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(dataset.quads).hasSize(3);
  }

  @Test
  void aBulkLoadWantsNoCheckpointUntilItIsDeleted() throws IOException {
    List<List<Value>> quads =
        IntStream.range(0, 20_000).mapToObj(i -> Dataset.quad(i + "x".repeat(99))).toList();
    try (DataDirectory directory = open()) {
      directory.append(1, Metadata.EMPTY, Dataset.change(List.of(), quads));
      assertThat(directory.wantsCheckpoint()).isFalse();
      directory.append(2, Metadata.EMPTY, Dataset.change(quads, List.of()));
    }
    try (DataDirectory directory = open()) {
      assertThat(directory.wantsCheckpoint()).isTrue();
      directory.beginCheckpoint().write(Dataset.change(List.of(), List.of()));
      assertThat(directory.wantsCheckpoint()).isFalse();
    }
    assertThat(files())
        .containsOnlyKeys(Layout.checkpoint(2), Layout.log(3), Layout.FORMAT, Layout.LOCK);
  }

  @Test
  void onlyAWholeBackupRestoresAndOnlyIntoAnEmptyPlace() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Backup.write(out, 7, Metadata.EMPTY, Dataset.change(List.of(), List.of(Dataset.quad("one"))));
    byte[] backup = out.toByteArray();
    for (int length = 0; length <= backup.length + 1; length++) {
      InputStream in = new ByteArrayInputStream(Arrays.copyOf(backup, length));
      if (length != backup.length) {
        assertThatThrownBy(() -> Backup.restore(in, path))
            .hasMessageContaining("The backup is damaged at offset");
        assertThat(files().keySet()).isSubsetOf(Layout.LOCK);
      }
    }
    Backup.restore(new ByteArrayInputStream(backup), path);
    assertThatThrownBy(() -> Backup.restore(new ByteArrayInputStream(backup), path))
        .hasMessageContaining("already holds a repository");
    try (DataDirectory directory = open()) {
      assertThat(directory.commit()).isEqualTo(7);
      assertThat(dataset.quads).containsExactly(Dataset.quad("one"));
    }
  }

  @Test
  void smallCommitsWantACheckpointOnceTheyAreHalfOfAllThatIsStored() throws IOException {
    try (DataDirectory directory = open()) {
      directory.append(1, Metadata.EMPTY, bulk(4000));
      assertThat(commitsUntilCheckpoint(directory)).isEqualTo(14);
      directory.beginCheckpoint().write(bulk(2500));
      assertThat(commitsUntilCheckpoint(directory)).isEqualTo(9);
      directory.beginCheckpoint().write(bulk(500));
      directory.append(directory.commit() + 1, Metadata.EMPTY, bulk(1500));
    }
    try (DataDirectory directory = open()) {
      assertThat(commitsUntilCheckpoint(directory)).isEqualTo(7);
    }
  }

  private static Quads bulk(int kilobytes) {
    return Dataset.change(
        List.of(),
        IntStream.range(0, 1000).mapToObj(i -> Dataset.quad(i + "x".repeat(kilobytes))).toList());
  }

  /** Each takes 300 kilobytes. */
  private static int commitsUntilCheckpoint(DataDirectory directory) throws IOException {
    int commits = 0;
    for (; commits < 20 && !directory.wantsCheckpoint(); commits++) {
      add(directory, "x".repeat(300_000));
    }
    return commits;
  }

  @Test
  void eachRecordNumbersItsOwnDatatypes() throws IOException {
    List<List<Value>> quads =
        Stream.of(XSD.INT, XSD.LONG)
            .map(type -> List.<Value>of(type, RDF.VALUE, VALUES.createLiteral("1", type), type))
            .toList();
    try (DataDirectory directory = open()) {
      directory.append(1, Metadata.EMPTY, Dataset.change(List.of(), quads.subList(0, 1)));
      directory.append(2, Metadata.EMPTY, Dataset.change(List.of(), quads.subList(1, 2)));
    }
    open().close();
    assertThat(dataset.quads).containsExactlyInAnyOrderElementsOf(quads);
  }
}
