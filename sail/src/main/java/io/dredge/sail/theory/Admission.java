package io.dredge.sail.theory;

import com.google.common.collect.Sets;
import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.strata.NonmonotoneRules;
import io.dredge.reasoner.strata.Program;
import io.dredge.reasoner.syntax.RulePrinter;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at letting in the rules that negate or aggregate. Those that can lead to an axiom or
 * an equality come first, one at a time; then those that feed a recursion that computes values;
 * then all the others together.
 *
 * <p>The order rests on the dependencies and on the rules' text alone, never on their history.
 */
final class Admission {
  /** Rules that an earlier attempt failed at: above zero they go last, and below zero first. */
  private final Map<Rule, Integer> ranks;

  private final Set<Rule> admitted = new HashSet<>();
  private Set<Rule> leading = Set.of();
  private Set<Rule> waiting = Set.of();
  private @Nullable Rule latest;
  private boolean hadChoice;
  private boolean complete;

  Admission() {
    this(Map.of());
  }

  private Admission(Map<Rule, Integer> ranks) {
    this.ranks = ranks;
  }

  /**
   * The rules of a program that must wait. One that is in force stays so unless a wrong fact of its
   * own could do harm, since maintenance then brings it to the same result at less cost.
   */
  Set<Rule> suspended(Program program, Watch watch, Set<Rule> inForce) {
    NonmonotoneRules rules = program.nonmonotone();
    if (complete || rules.isEmpty()) {
      waiting = Set.of();
      return waiting;
    }
    leading = rules.leadingTo(watch.inferable());
    Set<Rule> harmless = new HashSet<>(inForce);
    harmless.removeAll(leading);
    harmless.removeAll(rules.diverging());
    waiting = new HashSet<>(rules.all());
    waiting.removeAll(admitted);
    waiting.removeAll(harmless);
    return waiting;
  }

  /** Lets in what comes next in the program last given, and returns false if nothing waits. */
  boolean admitNext(Program program) {
    if (waiting.isEmpty()) {
      return false;
    }
    Set<Rule> diverging = program.nonmonotone().diverging();
    Set<Rule> candidates = Sets.intersection(waiting, leading);
    boolean leads = !candidates.isEmpty();
    candidates = leads ? candidates : Sets.intersection(waiting, diverging);
    if (candidates.isEmpty()) {
      complete = true;
      return true;
    }
    Set<Rule> ready = program.nonmonotone().lowest(candidates);
    hadChoice |= leads && ready.size() > 1;
    Rule next =
        Collections.min(
            ready,
            Comparator.<Rule>comparingInt(rule -> ranks.getOrDefault(rule, 0))
                .thenComparing(diverging::contains)
                .thenComparing(new RulePrinter(Map.of())::print));
    admitted.add(next);
    latest = leads ? next : latest;
    return true;
  }

  /**
   * Another order to try, now that this one has ended in a cycle; null if there is none. What the
   * latest rule derived may be defeated by the axioms of the others, so it goes last. Or it may
   * defeat theirs, so after that it goes first.
   */
  @Nullable Admission reordered() {
    if (latest == null || !hadChoice || ranks.getOrDefault(latest, 0) < 0) {
      return null;
    }
    int beyond = 1 + ranks.values().stream().mapToInt(Math::abs).max().orElse(0);
    Map<Rule, Integer> next = new HashMap<>(ranks);
    next.put(latest, ranks.containsKey(latest) ? -beyond : beyond);
    return new Admission(next);
  }
}
