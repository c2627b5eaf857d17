package io.dredge.reasoner.join;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.store.graph.Store;
import io.dredge.store.table.Table;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.util.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plans change no result, only the work. So these tests look at the steps. */
class PlannerTest {
  private static final int X = 0;
  private static final int Y = 1;
  private static final int Z = 2;
  private static final int W = 3;
  private static final int REGISTERS = 20;

  private final Store store = new Store();
  private final int[] registers = new int[REGISTERS];
  private int constants;

  @Test
  void theSmallestAtomGoesFirstAndTheOthersFollowItsVariables() {
    Pattern large = edges(X, Y, 900, 900, 900);
    Pattern middle = edges(Y, Z, 90, 90, 90);
    Pattern small = edges(Z, W, 9, 9, 9);

    assertThat(order(List.of(large, middle, small))).containsExactly(small, middle, large);
    assertThat(order(List.of(large, small))).containsExactly(small, large);
  }

  @Test
  void aSmallAtomThatFansOutDoesNotGoFirst() {
    Pattern small = edges(X, Y, 20, 20, 1);
    Pattern fan = edges(Y, Z, 2000, 2, 2000);
    Pattern larger = edges(Z, W, 40, 40, 40);

    assertThat(order(List.of(small, fan, larger))).containsExactly(larger, fan, small);
    assertThat(order(List.of(larger, fan, small))).containsExactly(larger, fan, small);
  }

  @Test
  void aCrossProductComesLastUnlessItIsWithOneRow() {
    Pattern given = edges(X, X, 5, 5, 5);
    Pattern joined = edges(X, Y, 50, 5, 50);
    Pattern few = edges(Z, W, 30, 30, 30);
    Pattern one = edges(Z, W, 1, 1, 1);

    assertThat(order(Planner.forward(body(List.of(given, few, joined)), 0)))
        .containsExactly(joined, few);
    assertThat(order(Planner.forward(body(List.of(given, joined, one)), 0)))
        .containsExactly(one, joined);
  }

  @Test
  void aLongBodyIsOrderedGreedilyAndStillAvoidsCrossProducts() {
    Pattern few = edges(Z, W, 3, 3, 3);
    Pattern joined = edges(X, Y, 50, 5, 50);
    List<Pattern> atoms = new ArrayList<>(List.of(few, joined));
    IntStream.range(0, 9).forEach(i -> atoms.add(edges(X, X, 1, 1, 1)));

    assertThat(order(atoms)).endsWith(joined, few);
  }

  @Test
  void aReadersPlanUsesNoIndexOfTheWriters() {
    Table helper = store.relation("h", 2);
    Pattern atom = new Pattern(helper, new int[] {X, Y}, new int[2], false);
    Pattern head = edges(X, X, 0, 1, 1);
    for (boolean shared : List.of(true, false)) {
      Step.Scan scan = (Step.Scan) Planner.backward(body(List.of(atom)), head, shared).steps[0];

      assertThat(scan.access() == helper.access(new int[] {0})).isEqualTo(!shared);
    }
  }

  @Test
  void aPresetOrComputedValueCountsAsBound() {
    Pattern small = edges(X, Y, 5, 5, 5);
    Pattern large = edges(Z, W, 500, 500, 500);
    Pattern middle = edges(W, W, 50, 50, 50);
    Builtin computesZ = new Builtin(new int[] {Y}, Z, values -> values[Y]);

    assertThat(order(Planner.whole(body(List.of(middle, large)), IntList.of(Z))))
        .containsExactly(large, middle);
    assertThat(order(Planner.forward(body(List.of(small, middle, large), computesZ), 0)))
        .containsExactly(large, middle);
  }

  @Test
  void testsAndNegationsRunAsEarlyAsTheyCanAndAValueForTheHeadLast() {
    Pattern first = edges(X, Y, 5, 5, 5);
    Pattern second = edges(Y, Z, 500, 500, 500);
    Pattern absent = new Pattern(first.table(), first.at(), first.constants(), true);
    Builtin test = new Builtin(new int[] {X}, Builtin.TEST, values -> values[X]);
    Builtin value = new Builtin(new int[] {X}, W, values -> values[X]);
    Builtin testOfValue = new Builtin(new int[] {W}, Builtin.TEST, values -> values[W]);

    assertThat(kinds(body(List.of(second, first, absent), value, test)))
        .isEqualTo("Scan Evaluate Probe Scan Evaluate");
    assertThat(kinds(body(List.of(second, first), testOfValue, value)))
        .isEqualTo("Scan Evaluate Evaluate Scan");
  }

  @ParameterizedTest
  @CsvSource({"4, true", "5, false", "20, false", "21, true"})
  void aPlanIsStaleOnceAnAtomHasMoreThanDoubledOrHalved(int rows, boolean stale) {
    Pattern changing = edges(X, Y, 10, 10, 10);
    Plan choice = Planner.whole(body(List.of(edges(Y, Z, 7, 7, 7), changing)), IntList.of());
    Plan noChoice = Planner.whole(body(List.of(changing)), IntList.of());
    Table triples = store.triples();
    for (int i = Math.min(rows, 10); i < Math.max(rows, 10); i++) {
      int row =
          triples.findOrAppend(
              new int[] {id(i), changing.constants()[1], id(i)}, triples.inOrder());
      if (rows < 10) {
        triples.kill(row);
      }
    }

    assertThat(changing.population()).isEqualTo(rows);
    assertThat(choice.isStale()).isEqualTo(stale);
    assertThat(noChoice.isStale()).isFalse();
  }

  /** An atom on a new predicate, with so many rows, subjects and objects. */
  private Pattern edges(int from, int to, int rows, int subjects, int objects) {
    int register = W + ++constants;
    registers[register] = id(-constants);
    for (int i = 0; i < rows; i++) {
      store
          .triples()
          .append(
              new int[] {id(i % subjects), registers[register], id(i % objects)},
              store.triples().inOrder());
    }
    return new Pattern(
        store.triples(),
        new int[] {from, register, to},
        new int[] {Ids.NONE, registers[register], Ids.NONE},
        false);
  }

  private int id(int number) {
    return store.dictionary().intern(Values.iri("urn:t:" + number));
  }

  private Body body(List<Pattern> atoms, Builtin... builtins) {
    return new Body(registers, atoms, List.of(builtins));
  }

  private List<Pattern> order(List<Pattern> atoms) {
    return order(Planner.whole(body(atoms), IntList.of()));
  }

  private static List<Pattern> order(Plan plan) {
    return IntStream.range(0, plan.stepOfAtom.length)
        .filter(atom -> plan.stepOfAtom[atom] >= 0)
        .boxed()
        .sorted(Comparator.comparingInt(atom -> plan.stepOfAtom[atom]))
        .map(plan.body.atoms()::get)
        .toList();
  }

  private static String kinds(Body body) {
    return Stream.of(Planner.whole(body, IntList.of()).steps)
        .map(step -> step.getClass().getSimpleName())
        .collect(Collectors.joining(" "));
  }
}
