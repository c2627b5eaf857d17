package io.dredge.server.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.impl.MapBindingSet;
import org.eclipse.rdf4j.query.resultio.QueryResultIO;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultFormat;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultWriter;
import org.eclipse.rdf4j.rio.helpers.BasicWriterSettings;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MarkupRowsTest {
  private static final String[] PIECES = {
    "a", "word ", "<", ">", "&", "\"", "'", "\\", "/", "\n", "\r", "\t", "\b", "\f", "\u0001",
    "\u001f", "\u007f", "é", "\u2028", "😀", "]]>"
  };

  private static String text(Random random) {
    return random
        .ints(random.nextInt(6), 0, PIECES.length)
        .mapToObj(i -> PIECES[i])
        .collect(Collectors.joining());
  }

  private static @Nullable Value term(Random random) {
    ValueFactory values = SimpleValueFactory.getInstance();
    return switch (random.nextInt(7)) {
      case 0 -> values.createIRI("urn:t:" + text(random));
      case 1 -> values.createBNode("b" + text(random));
      case 2 -> values.createLiteral(text(random));
      case 3 -> values.createLiteral(text(random), "en-GB");
      case 4 -> values.createLiteral(text(random), values.createIRI("urn:t:" + text(random)));
      case 5 -> Values.literal(random.nextInt());
      default -> null;
    };
  }

  @ParameterizedTest
  @EnumSource(names = {"JSON", "XML"})
  void randomRowsAreWrittenAsRdf4jWritesThem(ResultFormat format) throws IOException {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      List<String> columns = List.of("a", "größe", "_1").subList(0, seed % 4);
      ByteArrayOutputStream ours = new ByteArrayOutputStream();
      ByteArrayOutputStream theirs = new ByteArrayOutputStream();
      RowWriter writer = format.rows(ours);
      TupleQueryResultWriter oracle =
          QueryResultIO.createTupleWriter(
              format == ResultFormat.JSON
                  ? TupleQueryResultFormat.JSON
                  : TupleQueryResultFormat.SPARQL,
              theirs);
      oracle.getWriterConfig().set(BasicWriterSettings.PRETTY_PRINT, false);
      writer.start(columns);
      oracle.startQueryResult(columns);
      for (int i = seed % 7 * 30; i > 0; i--) {
        MapBindingSet row = new MapBindingSet();
        for (String column : columns) {
          Optional.ofNullable(term(random)).ifPresent(value -> row.addBinding(column, value));
        }
        writer.row(row);
        oracle.handleSolution(row);
      }
      writer.end();
      oracle.endQueryResult();
      assertThat(ours.toString(StandardCharsets.UTF_8))
          .as("seed %d", seed)
          .isEqualTo(theirs.toString(StandardCharsets.UTF_8));
    }
  }
}
