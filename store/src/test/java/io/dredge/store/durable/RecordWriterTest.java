package io.dredge.store.durable;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordWriterTest {
  private static final int QUADS = 30_000;

  /** Each quad has one term of its own, and all have one more in common. */
  @ParameterizedTest
  @CsvSource({"0, 1, 3", "300000, 2, 2", "600000, 2, 1"})
  void aSharedTermIsSpelledAgainOnlyWhenTheHeapHasNoRoomToRememberIt(
      long room, int questions, int spellings) throws IOException {
    List<List<Value>> quads =
        IntStream.range(0, QUADS)
            .mapToObj(SimpleValueFactory.getInstance()::createLiteral)
            .map(object -> List.<Value>of(RDF.VALUE, RDF.VALUE, object, RDF4J.NIL))
            .toList();
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    List<Long> asked = new ArrayList<>();
    RecordSize written =
        RecordWriter.write(
            FrameWriter.start(
                (bytes, length) -> file.write(bytes, 0, length), Frames.CHECKPOINT, 1),
            1,
            Metadata.EMPTY,
            Metadata.EMPTY,
            Dataset.change(List.of(), quads),
            bytes -> asked.add(bytes) && bytes <= room);

    Dataset dataset = new Dataset();
    RecordSize read =
        Backup.readCheckpoint(
            new ByteArrayInputStream(file.toByteArray()), "file", new RecordReader(dataset));
    assertThat(read).isEqualTo(written);
    assertThat(dataset.quads).isEqualTo(new HashSet<>(quads));
    assertThat(asked).hasSize(questions);
    assertThat(dataset.terms).filteredOn(RDF.VALUE::equals).hasSize(spellings);
  }

  @ParameterizedTest
  @CsvSource({"0, 999, 1", "0, 1000, 0", "1, 1000, 2"})
  void smallRecordsAreWasteAndRemovalsTwiceSo(int removed, int added, int times)
      throws IOException {
    List<Value> quad = Dataset.quad("o");
    Quads change = Dataset.change(nCopies(removed, quad), nCopies(added, quad));
    FrameWriter out = FrameWriter.start((bytes, length) -> {}, Frames.LOG, Frames.LOG_FORMAT);
    RecordSize size = RecordWriter.write(out, 1, Metadata.EMPTY, Metadata.EMPTY, change);
    assertThat(size).isEqualTo(new RecordSize(out.offset() - Frames.FILE_HEADER, added, removed));
    assertThat(size.waste()).isEqualTo(times * size.bytes());
  }
}
