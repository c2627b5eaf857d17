package io.dredge.store.durable;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checksums show that bytes are as written, but a backup may have been written by anyone. */
class IllegalQuadTest {
  @ParameterizedTest
  @CsvSource({"0, true", "1, true", "1, false", "3, true"})
  void aTermInAPlaceWhereRdfForbidsItIsDamage(int place, boolean literal) throws IOException {
    List<Value> quad = new ArrayList<>(Dataset.quad("o"));
    quad.set(place, literal ? Values.literal("x") : Values.bnode("x"));
    ByteArrayOutputStream backup = new ByteArrayOutputStream();
    Backup.write(backup, 1, Metadata.EMPTY, Dataset.change(List.of(), List.of(quad)));
    assertThatThrownBy(
            () -> Backup.restore(new ByteArrayInputStream(backup.toByteArray()), new FaultyDisk()))
        .isInstanceOf(StorageException.class)
        .hasMessageContaining("not legal RDF");
  }
}
