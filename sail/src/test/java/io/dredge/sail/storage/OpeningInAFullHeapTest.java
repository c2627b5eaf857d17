package io.dredge.sail.storage;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.sail.DredgeConnection;
import io.dredge.sail.DredgeSail;
import io.dredge.store.memory.Headroom;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OpeningInAFullHeapTest {
  private static final int TRIPLES = 35_000;
  private static final int MEGABYTE = 1 << 20;

  /** Prints the size of a store that it opens when no commit would be given more room. */
  public static void main(String[] arguments) {
    List<byte[][]> ballast = new ArrayList<>();
    while (Headroom.grants(MEGABYTE)) {
      ballast.add(new byte[64][MEGABYTE / 64]);
    }
    // What one transaction needs beyond the many small ones that made a store.
    for (long i = 0; i < Runtime.getRuntime().maxMemory() / MEGABYTE * 3 / 100; i++) {
      ballast.add(new byte[64][MEGABYTE / 64]);
    }
    DredgeSail sail = new DredgeSail(Path.of(arguments[0]));
    System.out.println(sail.status().explicit());
    sail.shutDown();
    Reference.reachabilityFence(ballast);
  }

  @Test
  void openingMayUseRoomThatCommitsMustLeave(@TempDir Path data) throws Exception {
    DredgeSail sail = new DredgeSail(data);
    try (DredgeConnection connection = sail.getConnection()) {
      connection.begin();
      for (int i = 0; i < TRIPLES; i++) {
        connection.addStatement(RDF.NIL, RDF.VALUE, Values.literal("value number " + i));
      }
      connection.commit();
    }
    sail.shutDown();

    List<String> options = List.of("-XX:+UseG1GC", "-Xmx384m", "-XX:TieredStopAtLevel=1");
    assertThat(Java.output(Java.command(options, getClass().getName(), data.toString())))
        .containsExactly(Integer.toString(TRIPLES));
  }
}
