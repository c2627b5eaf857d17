package io.dredge.benchmarks.race;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Maps;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Scale;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Races of stores whose answers are scripted. */
class RaceTest {
  private static final String INTEGER = XSD.INTEGER.stringValue();
  private static final String FLOAT = XSD.FLOAT.stringValue();

  private final ByteArrayOutputStream report = new ByteArrayOutputStream();

  /** Gives one row for each value, whatever it is asked, and ignores updates. */
  private record Scripted(String name, String kind, List<String> values) implements Contender {
    Scripted(String name, String kind, String... values) {
      this(name, kind, List.of(values));
    }

    @Override
    public void query(Question question, AnswerSink sink) throws IOException {
      for (String value : values) {
        if (value.equals("fail")) {
          throw new IOException("out of order");
        }
        sink.value(value, kind);
        sink.endRow();
      }
    }

    @Override
    public void update(String text) {}
  }

  @Test
  void aPeerWithAnotherAnswerIsNamedAndLeftOutOfTheMean() throws Exception {
    race(
            query(QueryShape.Agreement.ROWS),
            new Scripted("Dredge", INTEGER, "1", "10000"),
            new Scripted("Right", INTEGER, "10000", "01"),
            new Scripted("Wrong", INTEGER, "1", "10001"),
            new Scripted("Broken", INTEGER, "1", "fail"))
        .checkDredge();
    assertThat(printed())
        .contains("Wrong DIFFERS, with [10001 (integer)] and not [10000 (integer)]")
        .contains("Broken FAILED with java.io.IOException: out of order")
        .contains("Right / Dredge on all, geometric mean of 1")
        .contains("Wrong / Dredge on all, geometric mean of 0", "Left out of it: shape");
  }

  @ParameterizedTest
  @CsvSource({
    "ROWS, 2 1.0001, true",
    "ROWS, 2 1.01, false",
    "ROWS, 1 1, false",
    "ROWS, 1 2 2, false",
    "ROWS_IN_ORDER, 1 2, true",
    "ROWS_IN_ORDER, 2 1, false",
    "NUMBER_OF_ROWS, 3 4, true",
    "NUMBER_OF_ROWS, 1, false"
  })
  void aRaceFailsIfNoPeerSharesDredgesAnswer(
      QueryShape.Agreement agreement, String theirs, boolean shared) throws Exception {
    Race race =
        race(
            query(agreement),
            new Scripted("Dredge", FLOAT, "1", "2"),
            new Scripted("Peer", FLOAT, theirs.split(" ", -1)));
    if (shared) {
      race.checkDredge();
      assertThat(printed()).contains("ratio");
    } else {
      assertThatThrownBy(race::checkDredge).hasMessageContaining("[shape]");
    }
  }

  @Test
  void anUpdateThatChangesNothingIsAFailure() throws Exception {
    QueryShape update =
        new QueryShape(
            "shape",
            List.of("CLEAR ALL"),
            QueryShape.Agreement.ROWS,
            true,
            new QueryShape.Change("", "SELECT * {}", ""));
    Race race = race(update, new Scripted("Dredge", INTEGER, "1"));
    assertThatThrownBy(race::checkDredge).hasMessageContaining("[shape]");
    assertThat(printed()).contains("the update changed nothing");
  }

  @Test
  void aShapeFileSaysHowToCompareAndDeclaresOnlyThePrefixesInUse() throws IOException {
    Map<String, QueryShape> shapes =
        Maps.uniqueIndex(ShapeFile.read("everyday.txt"), QueryShape::name);
    assertThat(shapes.get("order-page").agreement()).isEqualTo(QueryShape.Agreement.ROWS_IN_ORDER);
    assertThat(shapes.get("subquery-top").agreement()).isEqualTo(QueryShape.Agreement.ROWS);
    assertThat(shapes.get("scan-limit").agreement()).isEqualTo(QueryShape.Agreement.NUMBER_OF_ROWS);
    assertThat(shapes.get("join-asserted").inferred()).isFalse();
    assertThat(shapes.get("scan-property").texts().get(0)).containsOnlyOnce("PREFIX");
  }

  private static QueryShape query(QueryShape.Agreement agreement) {
    return new QueryShape("shape", List.of("SELECT * {}"), agreement, true, null);
  }

  private Race race(QueryShape shape, Contender... stores) throws Exception {
    PrintStream out = new PrintStream(report, true, StandardCharsets.UTF_8);
    Bench bench = new Bench(Scale.TINY, null, Path.of(""), Pattern.compile(""), false, 1, out);
    Race race = new Race(bench, List.of(stores), 3600);
    race.printMeans("all", race.run(List.of(shape), 0), 1);
    return race;
  }

  private String printed() {
    return report.toString(StandardCharsets.UTF_8);
  }
}
