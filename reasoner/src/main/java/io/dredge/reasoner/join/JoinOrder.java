package io.dredge.reasoner.join;

import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2DoubleMap;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;

/**
 * Orders the positive atoms of a body. It tries each atom first, goes on greedily, and keeps the
 * order with the fewest estimated intermediate results.
 */
final class JoinOrder {
  /** Longer bodies get the greedy order alone. */
  private static final int MOST_STARTS = 10;

  /** What opening an index costs, in rows walked. */
  private static final double LOOKUP = 2;

  private final Body body;
  private final Long2DoubleMap estimates = new Long2DoubleOpenHashMap();

  private JoinOrder(Body body) {
    this.body = body;
    estimates.defaultReturnValue(-1);
  }

  /** Puts {@code atoms}, which are positions in the body, in order. */
  static IntList of(Body body, IntList atoms, boolean[] bound) {
    if (atoms.size() < 2) {
      return atoms;
    }
    JoinOrder order = new JoinOrder(body);
    IntList best = new IntArrayList();
    double least = order.complete(-1, atoms, bound.clone(), best, Double.POSITIVE_INFINITY);
    for (int i = 0; i < atoms.size() && atoms.size() <= MOST_STARTS; i++) {
      IntList candidate = new IntArrayList();
      double cost = order.complete(i, atoms, bound.clone(), candidate, least);
      if (cost < least * 0.9) {
        least = cost;
        best = candidate;
      }
    }
    return best;
  }

  /** The greedy order that starts from a given one of the atoms. */
  static IntList from(int first, Body body, IntList atoms, boolean[] bound) {
    IntList order = new IntArrayList();
    new JoinOrder(body)
        .complete(atoms.indexOf(first), atoms, bound.clone(), order, Double.POSITIVE_INFINITY);
    return order;
  }

  /** Returns the cost, or gives up once that is past {@code toBeat}. */
  private double complete(int start, IntList atoms, boolean[] bound, IntList order, double toBeat) {
    IntList left = new IntArrayList(atoms);
    double rows = 1;
    double cost = 0;
    while (!left.isEmpty() && !(cost > toBeat)) {
      bindOutputs(bound);
      int atom = left.removeInt(order.isEmpty() && start >= 0 ? start : cheapest(left, bound));
      double matches = estimate(atom, bound);
      cost += rows * (LOOKUP + matches);
      rows *= matches;
      order.add(atom);
      for (int register : body.atoms().get(atom).at()) {
        bound[register] = true;
      }
    }
    return cost;
  }

  /** Avoids a cross product, unless it is with at most one row. */
  private int cheapest(IntList left, boolean[] bound) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < left.size(); i++) {
      double matches = estimate(left.getInt(i), bound);
      if (matches > 1 && !isConnected(body.atoms().get(left.getInt(i)), bound)) {
        matches *= Integer.MAX_VALUE;
      }
      if (matches < least) {
        least = matches;
        best = i;
      }
    }
    return best;
  }

  private static boolean isConnected(Pattern atom, boolean[] bound) {
    for (int column = 0; column < atom.at().length; column++) {
      if (atom.constants()[column] == Ids.NONE && bound[atom.at()[column]]) {
        return true;
      }
    }
    return false;
  }

  private void bindOutputs(boolean[] bound) {
    for (Builtin builtin : body.builtins()) {
      if (builtin.output() != Builtin.TEST && Planner.allBound(builtin.inputs(), bound)) {
        bound[builtin.output()] = true;
      }
    }
  }

  private double estimate(int position, boolean[] bound) {
    Pattern atom = body.atoms().get(position);
    int mask = 0;
    for (int column = 0; column < atom.at().length; column++) {
      mask |= bound[atom.at()[column]] ? 1 << column : 0;
    }
    long key = (long) position << 32 | Integer.toUnsignedLong(mask);
    double matches = estimates.get(key);
    if (matches < 0) {
      boolean[] columns = new boolean[atom.at().length];
      for (int column = 0; column < columns.length; column++) {
        columns[column] = bound[atom.at()[column]];
      }
      matches = atom.table().estimate(atom.constants(), columns);
      estimates.put(key, matches);
    }
    return matches;
  }
}
