package io.dredge.reasoner.join;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a body into steps: atoms in the order that statistics suggest, and each test as early as it
 * can run.
 */
public final class Planner {
  private final Body body;
  private final int givenPosition;
  private final boolean[] bound;
  private final List<Step> steps = new ArrayList<>();
  private final int[] stepOfAtom;
  private final IntList negated = new IntArrayList();
  private final List<Builtin> builtins;
  private boolean shared;

  /** The atom to start from, or -1 to leave that to the statistics. */
  private int first = -1;

  private Planner(Body body, int givenPosition) {
    this.body = body;
    this.givenPosition = givenPosition;
    this.bound = new boolean[body.registers().length];
    this.stepOfAtom = new int[body.atoms().size()];
    this.builtins = new ArrayList<>(body.builtins());
    for (int register = 0; register < bound.length; register++) {
      bound[register] = body.registers()[register] != Ids.NONE;
    }
    Arrays.fill(stepOfAtom, -1);
  }

  /** Matches the whole body, once the caller has set the {@code preset} registers. */
  public static Plan whole(Body body, IntList preset) {
    Planner planner = new Planner(body, -1);
    preset.forEach((int register) -> planner.bound[register] = true);
    return planner.plan(null);
  }

  /** Matches the rest of the body, given a row for the atom at this position. */
  public static Plan forward(Body body, int position) {
    return new Planner(body, position).plan(body.atoms().get(position));
  }

  /**
   * Matches the body, given a row for the head. A {@code shared} plan is for a reader, and uses
   * nothing that is the writer's.
   */
  public static Plan backward(Body body, Pattern head, boolean shared) {
    Planner planner = new Planner(body, -1);
    planner.shared = shared;
    return planner.plan(head);
  }

  /**
   * Plans for the writer like a backward one, each of which starts from another atom that shares a
   * variable with the head. There are none if that plan only looks rows up.
   */
  public static List<Plan> rivalsOf(Plan backward) {
    Body body = backward.body;
    Pattern head = requireNonNull(backward.given);
    List<Plan> rivals = new ArrayList<>();
    int scan = Iterables.indexOf(Arrays.asList(backward.steps), Step.Scan.class::isInstance);
    for (int position = 0; position < body.atoms().size() && scan >= 0; position++) {
      Pattern atom = body.atoms().get(position);
      if (backward.stepOfAtom[position] > scan && !atom.negated() && sharesVariable(atom, head)) {
        Planner planner = new Planner(body, -1);
        planner.first = position;
        rivals.add(planner.plan(head));
      }
    }
    return rivals;
  }

  private static boolean sharesVariable(Pattern atom, Pattern head) {
    return IntStream.range(0, atom.at().length)
        .anyMatch(
            column ->
                atom.constants()[column] == Ids.NONE
                    && IntList.of(head.at()).contains(atom.at()[column]));
  }

  static boolean allBound(int[] registers, boolean[] bound) {
    for (int register : registers) {
      if (!bound[register]) {
        return false;
      }
    }
    return true;
  }

  private Plan plan(@Nullable Pattern given) {
    Columns givenColumns =
        given == null
            ? Columns.NONE
            : new Columns(given.at(), IntList.of(given.table().inOrder()), bound);
    IntList positive = new IntArrayList();
    for (int position = 0; position < stepOfAtom.length; position++) {
      if (position != givenPosition) {
        (body.atoms().get(position).negated() ? negated : positive).add(position);
      }
    }
    IntList order =
        first < 0
            ? JoinOrder.of(body, positive, bound)
            : JoinOrder.from(first, body, positive, bound);
    for (int i = 0; i < order.size(); i++) {
      addWhatIsReady(order.subList(i, order.size()));
      addAtom(order.getInt(i));
    }
    addWhatIsReady(IntList.of());
    return new Plan(
        body, given, givenColumns, steps.toArray(Step[]::new), stepOfAtom, order.size() > 1);
  }

  private void addWhatIsReady(IntList atomsLeft) {
    int before;
    do {
      before = steps.size();
      for (Iterator<Builtin> waiting = builtins.iterator(); waiting.hasNext(); ) {
        Builtin builtin = waiting.next();
        boolean binds = builtin.output() != Builtin.TEST && !bound[builtin.output()];
        if (allBound(builtin.inputs(), bound)
            && (!binds || atomsLeft.isEmpty() || isRead(builtin.output(), atomsLeft))) {
          steps.add(new Step.Evaluate(builtin, binds));
          if (binds) {
            bound[builtin.output()] = true;
          }
          waiting.remove();
        }
      }
      for (int i = negated.size() - 1; i >= 0; i--) {
        if (allBound(body.atoms().get(negated.getInt(i)).at(), bound)) {
          addAtom(negated.removeInt(i));
        }
      }
    } while (steps.size() > before);
  }

  /** A value that only the head needs is computed last, for the matches that get that far. */
  private boolean isRead(int register, IntList atomsLeft) {
    return Stream.concat(
            atomsLeft.intStream().mapToObj(position -> body.atoms().get(position).at()),
            builtins.stream().map(Builtin::inputs))
        .anyMatch(registers -> IntList.of(registers).contains(register));
  }

  private void addAtom(int position) {
    Pattern atom = body.atoms().get(position);
    boolean early = position < givenPosition;
    stepOfAtom[position] = steps.size();
    if (allBound(atom.at(), bound)) {
      steps.add(new Step.Probe(atom.table(), atom.at(), atom.negated(), early));
      return;
    }
    IntList key = new IntArrayList();
    IntList open = new IntArrayList();
    for (int column = 0; column < atom.at().length; column++) {
      (bound[atom.at()[column]] ? key : open).add(column);
    }

    steps.add(
        new Step.Scan(
            atom.table(),
            shared
                ? atom.table().sharedAccess(key.toIntArray())
                : atom.table().access(key.toIntArray()),
            atom.at(),
            new Columns(atom.at(), open, bound),
            early));
  }
}
