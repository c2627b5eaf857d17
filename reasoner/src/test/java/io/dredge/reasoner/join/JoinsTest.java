package io.dredge.reasoner.join;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.dredge.store.control.Cancellation;
import io.dredge.store.control.Cancelled;
import io.dredge.store.graph.Snapshot;
import io.dredge.store.graph.Store;
import io.dredge.store.table.Batch;
import io.dredge.store.table.Table;
import io.dredge.store.table.TableView;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.eclipse.rdf4j.model.util.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Both ways to run a plan against plain nested loops, on random bodies and tables. */
class JoinsTest {
  private static final int VARIABLES = 4;
  private static final RowFilter EVEN_ROWS = (table, row) -> row % 2 == 0;

  private final Store store = new Store();
  private final int[] terms =
      IntStream.range(0, 9).map(i -> store.dictionary().intern(Values.iri("urn:t:" + i))).toArray();
  private final Table table = store.triples();

  static LongStream seeds() {
    return LongStream.range(0, 60);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aReaderSeesTheRowsOfItsSnapshotThatPassItsFilterAndTheWriterTheLiveOnes(long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    change(random);
    Snapshot snapshot = change(random);
    assertThat(snapshot.pin()).isTrue();
    change(random);
    TableView view = snapshot.triples();
    BatchJoin batches = new BatchJoin();

    for (int i = 0; i < 8; i++) {
      Body body = body(random);
      Plan plan = Planner.whole(body, IntList.of());
      List<IntList> expected = naive(body, view, EVEN_ROWS);
      Join single = new Join(plan, snapshot);
      single.start(0, View.EVERYTHING, EVEN_ROWS);
      batches.start(plan, View.EVERYTHING, plan.constants());

      assertThat(sorted(all(single))).isEqualTo(expected);
      assertThat(sorted(all(batches))).isEqualTo(naive(body, table.current(), (any, row) -> true));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void startingFromEachRowOfAnAtomGivesEachMatchOnce(long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    change(random);
    change(random);
    IntList rows = new IntArrayList();
    table.current().match(0, 0, 0).forEach(rows::add);
    Body body = body(random);
    Plan plan = Planner.forward(body, 0);
    Join single = new Join(plan, null);
    List<IntList> matches = new ArrayList<>();
    for (int row : rows) {
      single.start(row, View.EVERYTHING, null);
      matches.addAll(all(single));
    }
    BatchJoin batches = new BatchJoin();
    batches.start(plan, View.EVERYTHING, rows);

    assertThat(sorted(matches)).isEqualTo(naive(body, table.current(), (any, row) -> true));
    assertThat(sorted(all(batches))).isEqualTo(sorted(matches));
    assertThat(batches.takeExamined()).isEqualTo(single.takeExamined());
    assertThat(List.of(batches.takeExamined(), single.takeExamined())).containsOnly(0L);
  }

  @Test
  void aJoinThatFindsNothingForLongCanBeCancelledAndUsedAgain() {
    change(new Random(1));
    Pattern one = new Pattern(table, new int[] {0, 1, 2}, new int[3], false);
    Pattern other = new Pattern(table, new int[] {3, 4, 5}, new int[3], false);
    Builtin never = new Builtin(new int[] {0, 3}, Builtin.TEST, registers -> Ids.NONE);
    Plan plan =
        Planner.whole(new Body(new int[6], List.of(one, other), List.of(never)), IntList.of());
    Join single = new Join(plan, null);
    single.start(0, View.EVERYTHING, null);
    BatchJoin batches = new BatchJoin();
    batches.start(plan, View.EVERYTHING, plan.constants());
    Cancellation work = new Cancellation();
    work.cancel("enough");

    try (Cancellation.Scope scope = work.enter()) {
      assertThatThrownBy(single::next).isInstanceOf(Cancelled.class);
      assertThatThrownBy(batches::next).isInstanceOf(Cancelled.class);
    }
    batches.clear();
    assertThat(batches.takeExamined()).isZero();
  }

  private Snapshot change(Random random) {
    for (int i = 0; i < 300; i++) {
      int[] triple = random.ints(3, 0, terms.length).map(index -> terms[index]).toArray();
      int row = table.find(triple, table.inOrder());
      if (row == 0) {
        table.append(triple, table.inOrder());
      } else {
        table.kill(row);
      }
    }
    store.commit(store.seal());
    return store.committed();
  }

  /**
   * The registers are the variables, one for a computed value, the terms, and perhaps spare ones.
   */
  private Body body(Random random) {
    int[] registers = new int[VARIABLES + 1 + terms.length + (random.nextInt(12) == 0 ? 40 : 0)];
    System.arraycopy(terms, 0, registers, VARIABLES + 1, terms.length);
    IntList known = new IntArrayList(List.of(VARIABLES + 1));
    List<Pattern> atoms = new ArrayList<>();
    for (int i = random.nextInt(3); i >= 0; i--) {
      int[] at =
          random
              .ints(3, 0, 2 * VARIABLES)
              .map(n -> n <= VARIABLES + 1 ? n % VARIABLES : n)
              .toArray();
      known.addAll(IntList.of(at));
      atoms.add(atom(at, registers, false));
    }
    List<Builtin> builtins = new ArrayList<>();
    if (random.nextBoolean()) {
      int input = known.getInt(random.nextInt(known.size()));
      int output =
          random.nextBoolean() ? Builtin.TEST : random.nextBoolean() ? VARIABLES : known.getInt(1);
      builtins.add(
          new Builtin(
              new int[] {input},
              output,
              values ->
                  values[input] == terms[2] ? Ids.NONE : terms[Ids.index(values[input]) % 3]));
      known.add(Math.max(output, known.getInt(1)));
    }
    if (random.nextBoolean()) {
      atoms.add(
          atom(random.ints(3, 0, known.size()).map(known::getInt).toArray(), registers, true));
    }
    return new Body(registers, atoms, builtins);
  }

  private Pattern atom(int[] at, int[] registers, boolean negated) {
    return new Pattern(table, at, IntStream.of(at).map(each -> registers[each]).toArray(), negated);
  }

  /** Tries every value for every variable that an atom binds. */
  private List<IntList> naive(Body body, TableView view, RowFilter filter) {
    List<List<Integer>> values = new ArrayList<>();
    for (int register = 0; register < body.registers().length; register++) {
      int variable = register;
      boolean open =
          variable < VARIABLES
              && body.atoms().stream().anyMatch(atom -> IntList.of(atom.at()).contains(variable));
      values.add(open ? IntList.of(terms) : List.of(body.registers()[register]));
    }
    List<IntList> matches = new ArrayList<>();
    for (List<Integer> assignment : Lists.cartesianProduct(values)) {
      int[] registers = assignment.stream().mapToInt(Integer::intValue).toArray();
      boolean holds = true;
      for (Builtin builtin : body.builtins()) {
        int result = builtin.function().applyAsInt(registers);
        registers[VARIABLES] = builtin.output() == VARIABLES ? result : Ids.NONE;
        holds =
            result != Ids.NONE
                && (builtin.output() == Builtin.TEST || registers[builtin.output()] == result);
      }
      for (Pattern atom : body.atoms()) {
        int row = holds ? view.find(registers, atom.at()) : 0;
        holds &= atom.negated() ? row == 0 : row != 0 && filter.accepts(table, row);
      }
      if (holds) {
        matches.add(IntList.of(registers));
      }
    }
    return sorted(matches);
  }

  /** Also checks the row that the join gives for each positive atom. */
  private static List<IntList> all(Join join) {
    List<IntList> matches = new ArrayList<>();
    while (join.next()) {
      List<Pattern> atoms = join.plan().body.atoms();
      for (int i = 0; i < atoms.size() && !atoms.get(i).negated(); i++) {
        int[] wanted = IntStream.of(atoms.get(i).at()).map(at -> join.registers()[at]).toArray();
        assertArrayEquals(wanted, atoms.get(i).table().terms(join.row(i)));
      }
      matches.add(IntList.of(join.registers().clone()));
    }
    return matches;
  }

  private static List<IntList> all(BatchJoin join) {
    List<IntList> matches = new ArrayList<>();
    for (Batch batch = join.next(); batch != null; batch = join.next()) {
      assertThat(batch.size()).isBetween(1, 2 * Batch.USUAL_SIZE);
      for (int i = 0; i < batch.size(); i++) {
        matches.add(new IntArrayList(batch.values(), i * batch.width(), batch.width()));
      }
    }
    return matches;
  }

  private static List<IntList> sorted(List<IntList> matches) {
    return matches.stream().sorted().toList();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aBackwardJoinAndEachOfItsRivalsGiveTheSameMatchesHoweverOftenTheyAreStopped(long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    change(random);
    Body body = body(random);
    Pattern head = body.atoms().get(0);
    Pattern loose =
        new Pattern(
            store.relation("head", 1),
            new int[] {head.at()[0]},
            new int[] {head.constants()[0]},
            false);
    int term =
        head.constants()[0] == Ids.NONE ? terms[random.nextInt(terms.length)] : head.constants()[0];
    int row = loose.table().append(new int[] {term}, loose.table().inOrder());
    Plan plan = Planner.backward(body, loose, false);
    Join whole = new Join(plan, null);
    whole.start(row, View.EVERYTHING, null);
    List<IntList> expected = sorted(all(whole));
    for (Plan each : Iterables.concat(List.of(plan), Planner.rivalsOf(plan))) {
      Join join = new Join(each, null);
      join.start(row, View.EVERYTHING, null);
      List<IntList> matches = new ArrayList<>();
      while (!join.isOver()) {
        if (join.next(1 + random.nextInt(3))) {
          matches.add(IntList.of(join.registers().clone()));
        }
        join.takeExamined();
      }
      assertThat(sorted(matches)).isEqualTo(expected);
    }
  }
}
