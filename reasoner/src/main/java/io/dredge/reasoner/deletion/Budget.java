package io.dredge.reasoner.deletion;

import io.dredge.reasoner.update.Agenda;
import io.dredge.reasoner.update.Counters;
import io.dredge.reasoner.update.Derivations;
import io.dredge.reasoner.update.FactList;
import io.dredge.reasoner.update.Marks;
import io.dredge.reasoner.update.Matcher;
import io.dredge.store.control.Tuning;
import io.dredge.store.table.Table;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * Says when the search of {@link Auto} should give up. Searching loses to overdeleting in three
 * ways, and each has its test.
 *
 * <p>Matching backwards can be wasteful, examining many facts for each instance that it finds. Or a
 * large deletion has left most facts without a proof to find. In both cases the stratum searches no
 * more. And a proof can be far longer than the list of facts that hang on it. So a long search goes
 * on only while a look ahead keeps finding more that overdeletion would take.
 */
final class Budget implements Search.Limit {

  /** Overdeleting and rederiving take about three times the steps of looking ahead. */
  private static final int SEARCH_PER_LOOK_AHEAD = 8;

  /** Searches must have failed for one in so many of the stratum's. */
  private static final int FACTS_PER_FAILURE = 64;

  private final Derivations derivations;
  private final Matcher matcher;
  private final Agenda agenda;
  private final Tuning.Searching tuning;
  private final LongSupplier stratumFacts;
  private long proved;
  private long unproved;
  private boolean futile;
  private long credit;

  private long stepsSeen;
  private long backwardSeen;
  private long spent;
  private long allowance;
  private FactList ahead = new FactList();
  private final Map<Table, IntSet> met = new IdentityHashMap<>(2);
  private int followed;
  private long lookedAhead;

  Budget(Derivations derivations, Matcher matcher, Agenda agenda, LongSupplier stratumFacts) {
    this.stratumFacts = stratumFacts;
    this.derivations = derivations;
    this.matcher = matcher;
    this.agenda = agenda;
    tuning = derivations.store().tuning().searching();
    credit = tuning.freeSteps();
  }

  /** Whether searching has proved wasteful or futile. */
  boolean isSpent() {
    return credit < 0 || futile;
  }

  /** Notes a check that has found no proof. */
  void failed() {
    if (++unproved > Math.max(tuning.leastFailures(), proved)) {
      futile = unproved * FACTS_PER_FAILURE > stratumFacts.getAsLong();
    }
  }

  /** Only a fact that overdeletion could take counts for the search. */
  @Override
  public void derived(Table table, int row) {
    proved += Counters.hasNonrecursive(table, row) ? 0 : 1;
  }

  void startCheck(Table table, int row) {
    stepsSeen = steps();
    backwardSeen = derivations.work().backwardSteps();
    spent = 0;
    allowance = tuning.firstAllowance();
    ahead = new FactList();
    ahead.add(table, row);
    met.clear();
    followed = 0;
    lookedAhead = 0;
  }

  @Override
  public void found() {
    credit += tuning.stepsPerFinding();
  }

  @Override
  public boolean hedges() {
    return true;
  }

  /** A proved fact may join with a hundred thousand, of which the search knows a few at most. */
  @Override
  public long mostForward(int marked) {
    return tuning.freeSteps() + (long) tuning.stepsPerFinding() * marked;
  }

  @Override
  public boolean isReached() {
    spent += steps() - stepsSeen;
    credit -= derivations.work().backwardSteps() - backwardSeen;

    if (spent > allowance && muchHangsOnIt()) {
      allowance = 2 * spent;
    }
    stepsSeen = steps();
    backwardSeen = derivations.work().backwardSteps();
    return isSpent() || spent > allowance;
  }

  /**
   * Follows the consequences of the fact being checked, without deleting them. An edge can carry a
   * whole component.
   */
  private boolean muchHangsOnIt() {
    if (!agenda.stratum().components().isEmpty()) {
      return true;
    }
    long start = steps() - lookedAhead;
    for (; followed < ahead.size() && lookedAhead * SEARCH_PER_LOOK_AHEAD < spent; followed++) {
      matcher.forEachConsequence(
          agenda,
          ahead.table(followed),
          ahead.row(followed),
          (table, row) -> true,
          Long.MAX_VALUE,
          (table, row) -> {
            if (!Counters.hasNonrecursive(table, row)
                && !Marks.isProved(table, row)
                && met.computeIfAbsent(table, key -> new IntOpenHashSet()).add(row)) {
              ahead.add(table, row);
            }
          });
      lookedAhead = steps() - start;
    }
    return lookedAhead * SEARCH_PER_LOOK_AHEAD >= spent;
  }

  private long steps() {
    return derivations.work().forwardSteps() + derivations.work().backwardSteps();
  }
}
