package io.dredge.reasoner.deletion;

import io.dredge.reasoner.compile.Instances;
import io.dredge.reasoner.strata.Placement;
import io.dredge.reasoner.update.Agenda;
import io.dredge.reasoner.update.Derivations;
import io.dredge.reasoner.update.FactList;
import io.dredge.reasoner.update.FactListener;
import io.dredge.reasoner.update.FactTest;
import io.dredge.reasoner.update.Marks;
import io.dredge.reasoner.update.Matcher;
import io.dredge.store.control.Cancellation;
import io.dredge.store.table.Table;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The functions Check and Saturate of Algorithm 3. Check keeps its own stack, since a chain of
 * derivations can be millions long.
 */
final class Search {
  /** When to give up, which leaves facts unproved that do hold but never the reverse. */
  interface Limit {
    boolean isReached();

    /** Notes a fact or an instance that the search has found. */
    default void found() {}

    /** Notes a fact that has entered P or Y, once. */
    default void derived(Table table, int row) {}

    /** Whether backward joins take rivals, which the paper's algorithms do not. */
    default boolean hedges() {
      return false;
    }

    /**
     * The rows that one rule may look at for the consequences of one fact, with so many in C and Y.
     */
    default long mostForward(int marked) {
      return Long.MAX_VALUE;
    }
  }

  private final Derivations derivations;
  private final Matcher matcher;
  private final Agenda agenda;
  private final FactTest base;
  private final Limit limit;
  private final List<ProvedPaths> paths = new ArrayList<>(0);
  private final FactList marked = new FactList();

  /** The {@code base} says whether a fact has a nonrecursive derivation. */
  Search(Derivations derivations, Matcher matcher, Agenda agenda, FactTest base, Limit limit) {
    this.derivations = derivations;
    this.matcher = matcher;
    this.agenda = agenda;
    this.base = base;
    this.limit = limit;
    agenda.stratum().components().forEach(components -> paths.add(new ProvedPaths(components)));
  }

  /** Whether the fact still has a proof. */
  boolean check(Table table, int row) {
    Deque<Frame> stack = new ArrayDeque<>();
    visit(table, row, stack);
    while (!stack.isEmpty() && !limit.isReached()) {
      Cancellation.check();
      if (!stack.getFirst().advance(stack)) {
        stack.pop();
      }
    }
    return Marks.isProved(table, row);
  }

  /** Empties C, P and Y. */
  void clear() {
    marked.forEachState(Marks::endSearch);
  }

  private void visit(Table table, int row, Deque<Frame> stack) {
    if (!Marks.isChecked(table, row) && !saturate(table, row)) {
      stack.push(new Frame(table, row));
    }
  }

  private boolean saturate(Table table, int row) {
    list(table, row);
    Marks.check(table, row);
    limit.found();
    ProvedPaths pairs = pathsOf(table, row);
    if (!Marks.isDelayed(table, row)
        && !base.test(table, row)
        && (pairs == null || !pairs.await(row))) {
      return false;
    }
    prove(table, row);
    return true;
  }

  /** Adds a checked fact to P, and its consequences to P or Y. */
  private void prove(Table table, int row) {
    FactList proved = new FactList();
    FactListener follows =
        (headTable, head) -> {
          if (Marks.isChecked(headTable, head)) {
            if (!Marks.isProved(headTable, head)) {
              if (!Marks.isDelayed(headTable, head)) {
                limit.derived(headTable, head);
              }
              Marks.prove(headTable, head);
              proved.add(headTable, head);
            }
          } else if (!Marks.isDelayed(headTable, head) && isLocal(headTable, head)) {
            list(headTable, head);
            limit.derived(headTable, head);
            Marks.delay(headTable, head);
          }
        };
    follows.changed(table, row);
    for (int i = 0; i < proved.size() && !limit.isReached(); i++) {
      Cancellation.check();
      matcher.forEachConsequence(
          agenda,
          proved.table(i),
          proved.row(i),
          this::isProvedOrLower,
          limit.mostForward(marked.size()),
          follows);
      for (ProvedPaths pairs : paths) {
        if (proved.table(i) == pairs.edges()) {
          pairs.addEdge(proved.row(i), follows);
        }
      }
    }
  }

  private @Nullable ProvedPaths pathsOf(Table table, int row) {
    for (ProvedPaths pairs : paths) {
      if (pairs.isPair(table, row)) {
        return pairs;
      }
    }
    return null;
  }

  private boolean isProvedOrLower(Table table, int row) {
    return Marks.isProved(table, row) || !isLocal(table, row);
  }

  private boolean isLocal(Table table, int row) {
    return derivations.program().stratumOf(table, row) == agenda.stratum();
  }

  /** Lists a fact that is about to enter C or Y, unless it is in one already. */
  private void list(Table table, int row) {
    if (!Marks.isChecked(table, row) && !Marks.isDelayed(table, row)) {
      marked.add(table, row);
    }
  }

  /** The loops of one call of Check: over rules, their instances, and the instances' body facts. */
  private final class Frame {
    final Table table;
    final int row;
    private final List<Placement> rules;
    private int rule = -1;
    private @Nullable Instances instance;
    private int position;

    Frame(Table table, int row) {
      this.table = table;
      this.row = row;
      this.rules = matcher.rulesFor(table, row);
    }

    /** Takes one step, and returns false when the call is over. */
    boolean advance(Deque<Frame> stack) {
      if (Marks.isProved(table, row)) {
        return false;
      }
      ProvedPaths pairs = pathsOf(table, row);
      if (pairs != null) {
        int edge = pairs.nextEdge(row, position++);
        if (edge != 0) {
          visit(pairs.edges(), edge, stack);
        }
        return edge != 0;
      }
      if (instance == null) {
        if (++rule == rules.size()) {
          return false;
        }
        if (rules.get(rule).isRecursiveFor(agenda.stratum())) {
          nextInstance(matcher.backward(rules.get(rule), row, limit.hedges()));
        }
        return true;
      }
      if (position == instance.premises()) {
        // Saturate has not found this if it was cut short, or if the premises are all lower facts,
        // which an atom with a variable predicate allows.
        if (restsOnProved(instance)) {
          prove(table, row);
        } else {
          nextInstance(instance);
        }
        return true;
      }
      if (isLocal(instance.table(position), instance.row(position))) {

        visit(instance.table(position), instance.row(position), stack);
      }
      position++;
      return true;
    }

    private boolean restsOnProved(Instances found) {
      for (int premise = 0; premise < found.premises(); premise++) {
        if (!isProvedOrLower(found.table(premise), found.row(premise))) {
          return false;
        }
      }
      return true;
    }

    private void nextInstance(Instances instances) {
      instance = matcher.next(rules.get(rule), instances) ? instances : null;
      position = 0;

      if (instance != null) {
        limit.found();
      }
    }
  }
}
