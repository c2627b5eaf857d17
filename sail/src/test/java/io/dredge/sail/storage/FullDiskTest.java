package io.dredge.sail.storage;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.sail.DredgeSail;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.sail.SailConnection;
import org.eclipse.rdf4j.sail.SailException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class FullDiskTest {
  /** Makes a small commit, one that does not fit, and another small one. */
  public static void main(String[] arguments) {
    DredgeSail sail = new DredgeSail(Path.of(arguments[0]));
    for (int length : new int[] {1, 2_000_000, 2}) {
      try (SailConnection connection = sail.getConnection()) {
        connection.begin();
        connection.addStatement(RDF.NIL, RDF.VALUE, Values.literal("x".repeat(length)));
        try {
          connection.commit();
        } catch (SailException e) {
          System.out.println(e.getMessage());
          connection.rollback();
        }
        System.out.println(connection.size());
      }
    }
  }

  @Test
  void aCommitThatDoesNotFitFailsAlone(@TempDir Path directory) throws Exception {
    List<String> command =
        new ArrayList<>(List.of("sh", "-c", "ulimit -f 500 && exec \"$@\"", "sh"));
    command.addAll(Java.command(FullDiskTest.class.getName(), directory));
    assertThat(String.join("\n", Java.output(command)))
        .matches("1\nThe commit could not be written to disk, and was rolled back: .+\n1\n2");

    DredgeSail sail = new DredgeSail(directory);
    assertThat(Content.of(sail).asserted())
        .extracting(s -> s.getObject().stringValue())
        .containsExactlyInAnyOrder("x", "xx");
    assertThat(sail.status().commit()).isEqualTo(2);
    sail.shutDown();
  }
}
