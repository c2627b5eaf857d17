package io.dredge.query.plan;

import static java.util.Objects.requireNonNull;

import io.dredge.query.goal.Goal;
import io.dredge.query.goal.Signature;
import io.dredge.query.goal.Vars;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Orders the goals of a conjunction, within the rules of {@link Signature}. The greedy order takes
 * the goal that leaves the fewest rows, which may be a small cross product. While the query looks
 * much dearer than planning it, each other choice is tried in turn and completed greedily: the
 * pilot method of Duin and Voss, Networks 1999.
 */
final class Ordering {
  /** So many rows are looked at in the time that one goal is considered. */
  private static final double WORK_OF_A_CHOICE = 2;

  /** Planning may take this share of the best plan's work. */
  private static final double PLANNING_SHARE = 0.05;

  private static final double WORTH_SAMPLING = 20_000;
  private static final int MOST_SAMPLED = 1 << 13;

  /** About how many times the sampling for one plan spends its allowance. */
  private static final int SAMPLING_RUNS = 8;

  /** Estimates for a long query can be absurd, and must not buy endless planning. */
  private static final double MOST_PLANNING = 1e6;

  /** Among very many goals, one that adds no rows is good enough after so many. */
  private static final int ENOUGH_CHOICES = 64;

  /** The goals to run, by their positions. */
  record Order(IntList positions, Cost cost) {}

  private final CostModel model;
  private final List<Goal> goals;
  private final Vars certainAtFirst;
  private final Vars possibleAtFirst;

  /** For each goal, those that must come before it. */
  private final IntList[] earlier;

  /** The goals that can only add to a row, and that no other waits for. They go last. */
  private final boolean[] trailing;

  private boolean withheld;
  private long choices;

  Ordering(CostModel model, List<Goal> goals, Vars certain, Vars possible) {
    this.model = model;
    this.goals = goals;
    this.certainAtFirst = certain;
    this.possibleAtFirst = possible;
    earlier = new IntList[goals.size()];
    trailing = new boolean[goals.size()];
    Arrays.fill(earlier, IntList.of());
    for (Goal goal : goals) {
      if (goal instanceof Goal.Optional
          || goal instanceof Goal.Assignment
          || goal instanceof Goal.Remote
          || goal.signature().varies()
          || !goal.signature().reads().isEmpty()) {
        constrain();
        break;
      }
    }
  }

  private void constrain() {
    Int2ObjectMap<IntList> binders = new Int2ObjectOpenHashMap<>();
    Int2ObjectMap<IntList> readers = new Int2ObjectOpenHashMap<>();
    Int2IntOpenHashMap users = new Int2IntOpenHashMap();
    int barrier = -1;
    for (int i = 0; i < goals.size(); i++) {
      Goal goal = goals.get(i);
      Signature own = goal.signature();
      IntList before = new IntArrayList(0);
      earlier[i] = before;
      // Nothing is known of an endpoint, so it is sent at least what the text has bound before it.
      boolean waitsForAll = own.varies() || goal instanceof Goal.Remote;
      for (int k = Math.max(0, barrier); k < (waitsForAll ? i : barrier + 1); k++) {
        if (!goals.get(k).isHint() && !(goals.get(k) instanceof Goal.GraphNames)) {
          before.add(k);
        }
      }
      barrier = own.varies() ? i : barrier;
      for (int register : own.reads().registers()) {
        before.addAll(binders.getOrDefault(register, IntList.of()));
      }
      for (int register : own.possible().registers()) {
        before.addAll(readers.getOrDefault(register, IntList.of()));
      }
      if (!goal.isHint()) {
        note(binders, own.possible(), i);
        note(readers, own.reads(), i);
      }
      for (int register : own.used().registers()) {
        users.addTo(register, 1);
      }
      model.execution().spend(1 + before.size());
    }
    for (int i = 0; i < goals.size(); i++) {
      Signature own = goals.get(i).signature();
      trailing[i] =
          (goals.get(i) instanceof Goal.Optional || goals.get(i) instanceof Goal.Assignment)
              && !own.varies()
              && own.possible()
                  .minus(own.needs())
                  .where(register -> users.get(register) > 1)
                  .isEmpty();
    }
  }

  private static void note(Int2ObjectMap<IntList> lists, Vars registers, int position) {
    for (int register : registers.registers()) {
      lists.computeIfAbsent(register, (int key) -> new IntArrayList(2)).add(position);
    }
  }

  Order greedy() {
    return requireNonNull(complete(IntList.of(), -1));
  }

  /** The best order that is worth finding for so many rows. */
  Order best(double input) {
    Order best = greedy();
    if (goals.size() < 2) {
      return best;
    }
    double work = best.cost().total(input);
    if (withheld) {
      // Each query that misses the index builds as much of it as the miss costs.
      model
          .execution()
          .terms()
          .index((long) Math.min(work, Integer.MAX_VALUE), model.execution()::check);
    }
    if ((work > WORTH_SAMPLING
            && model.sharpen((int) Math.min(MOST_SAMPLED, work * PLANNING_SHARE / SAMPLING_RUNS)))
        || withheld) {
      best = greedy();
    }
    for (int depth = 0; depth < best.positions().size() - 1; depth++) {
      IntList prefix = best.positions().subList(0, depth);
      int chosen = best.positions().getInt(depth);
      for (int other = 0; other < goals.size(); other++) {
        if (choices * WORK_OF_A_CHOICE
            > Math.min(MOST_PLANNING, PLANNING_SHARE * best.cost().total(input))) {
          return best;
        }
        Order trial = other == chosen || prefix.contains(other) ? null : complete(prefix, other);
        best =
            trial != null && trial.cost().total(input) < 0.95 * best.cost().total(input)
                ? trial
                : best;
      }
    }
    return best;
  }

  /** Null if {@code next}, which may be -1, cannot follow the prefix. */
  private @Nullable Order complete(IntList prefix, int next) {
    Attempt attempt = new Attempt();
    for (int i = 0; i < prefix.size(); i++) {
      attempt.place(prefix.getInt(i));
    }
    if (next >= 0 && !attempt.isReady(next)) {
      return null;
    }
    for (int position = next >= 0 ? next : attempt.choose();
        position >= 0;
        position = attempt.choose()) {
      attempt.place(position);
    }
    return new Order(attempt.positions, attempt.cost);
  }

  /** An order in the making. */
  private final class Attempt {
    private final IntList positions = new IntArrayList(goals.size());
    private final boolean[] placed = new boolean[goals.size()];
    private final @Nullable Cost[] costs = new Cost[goals.size()];

    /** What was bound when each cost was estimated. */
    private final int[] costedAt = new int[goals.size()];

    private Vars certain = certainAtFirst;
    private Vars possible = possibleAtFirst;
    private Cost cost = Cost.NOTHING;
    private int first;

    void place(int position) {
      Signature own = goals.get(position).signature();
      cost = cost.then(costOf(position));
      placed[position] = true;
      positions.add(position);
      certain = certain.or(own.certain());
      possible = possible.or(own.possible());
      choices++;
    }

    private Cost costOf(int position) {
      int bound = 0;
      for (int register : goals.get(position).signature().used().registers()) {
        bound += possible.has(register) ? 1 : 0;
      }
      Cost known = costs[position];
      if (known == null || costedAt[position] != bound) {
        known = model.of(goals.get(position), possible);
        costs[position] = known;
        costedAt[position] = bound;
      }
      return known;
    }

    boolean isReady(int position) {
      Goal goal = goals.get(position);
      if (placed[position]
          || !certain.hasAll(goal.signature().needs())
          || (goal.isHint() && certain.hasAll(goal.signature().certain()))) {
        return false;
      }
      for (int i = 0; i < earlier[position].size(); i++) {
        if (!placed[earlier[position].getInt(i)]) {
          return false;
        }
      }
      if (goal instanceof Goal.Candidates candidates
          && candidates.byValue()
          && goal.signature().needs().isEmpty()
          && model.execution().terms().unindexed() > 0) {
        withheld = true;
        return false;
      }
      return true;
    }

    /** The next goal, or -1 if none but hints are left. */
    int choose() {
      while (first < placed.length && placed[first]) {
        first++;
      }
      int best = -1;
      int required = -1;
      double least = Double.POSITIVE_INFINITY;
      int seen = 0;
      for (int i = first;
          i < placed.length && (seen < ENOUGH_CHOICES || required < 0 || least > 1);
          i++) {
        required = required < 0 && !placed[i] && !goals.get(i).isHint() ? i : required;
        seen += placed[i] ? 0 : 1;
        double rank = isReady(i) ? rank(i) : Double.POSITIVE_INFINITY;
        if (rank < least) {
          best = i;
          least = rank;
        }
      }
      choices += seen;
      model.execution().spend(seen);
      // None is ready only if nothing is certain to bind the endpoint of a SERVICE.
      return required < 0 || best < 0 ? required : best;
    }

    /** Goals that drop rows go by how cheaply they do, and the others by the rows that they add. */
    private double rank(int position) {
      if (trailing[position]) {
        return Double.MAX_VALUE;
      }
      Cost own = costOf(position);
      return own.rows() < 1
          ? (own.rows() - 1) / (1 + own.work())
          : own.rows() - 1 + own.work() / 1000;
    }
  }
}
