package io.dredge.reasoner.strata;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import io.dredge.reasoner.clause.Clause;
import io.dredge.reasoner.clause.Normaliser;
import io.dredge.reasoner.compile.CompiledRule;
import io.dredge.reasoner.graph.Reachable;
import io.dredge.reasoner.graph.Vertex;
import io.dredge.reasoner.join.Pattern;
import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Bind;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Negation;
import io.dredge.reasoner.rule.Origin;
import io.dredge.reasoner.rule.Rule;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The users' rules that negate or aggregate, and what they lead to in the program as it stands.
 * Over incomplete input such a rule derives facts that do not hold, so the caller may have to
 * suspend it.
 *
 * <p>Each question is answered by searches from both ends, so it does not cost more for the rules
 * that it is not about.
 */
public final class NonmonotoneRules {

  private final Nodes nodes;

  /** The placements that derive the heads of each rule, and the other way round. */
  private final SetMultimap<Rule, Placement> heads = LinkedHashMultimap.create();

  private final Map<Placement, Rule> rules = new HashMap<>();

  /** The recursive rules that compute values, which alone can go on for ever. */
  private final Set<Placement> inventors = new LinkedHashSet<>();

  private @Nullable Set<Rule> diverging;
  private @Nullable Reachable afterDiverging;

  NonmonotoneRules(Nodes nodes) {
    this.nodes = nodes;
  }

  /** Notes that a placement has other sources, or none. */
  void edited(Placement placement) {
    Rule before = rules.remove(placement);
    if (before != null) {
      heads.remove(before, placement);
    }
    if (!placement.isWanted()) {
      inventors.remove(placement);
    } else if (placement.source().origin() instanceof Origin.Written
        && placement.producer() instanceof CompiledRule rule
        // What an aggregate counts reaches nothing but the rule that reads its results.
        && !Normaliser.isMembers(rule.clause().head())
        && !negated(placement).isEmpty()) {
      rules.put(placement, placement.source().rule());
      heads.put(placement.source().rule(), placement);
    }
  }

  void placed(Placement placement) {
    if (placement.isRecursive()
        && placement.clause() instanceof Clause.Plain plain
        && plain.body().stream().anyMatch(Bind.class::isInstance)) {
      inventors.add(placement);
    } else {
      inventors.remove(placement);
    }
  }

  void forgetPaths() {
    diverging = null;
    afterDiverging = null;
  }

  public boolean isEmpty() {
    return heads.isEmpty();
  }

  public Set<Rule> all() {
    return Set.copyOf(heads.keySet());
  }

  /** The placements that derive the heads of some of these rules. */
  public List<Placement> placementsOf(Set<Rule> some) {
    return some.isEmpty()
        ? List.of()
        : some.stream().flatMap(rule -> heads.get(rule).stream()).toList();
  }

  /** Those that feed a recursion that computes values. A wrong fact may keep it from ending. */
  public Set<Rule> diverging() {
    if (diverging == null) {
      diverging =
          isEmpty() || inventors.isEmpty() ? Set.of() : rulesIn(Reachable.to(nodesOf(inventors)));
    }
    return diverging;
  }

  /** Whether the stratum depends on a {@link #diverging} rule, or has one. */
  public boolean isAfterDiverging(Stratum stratum) {
    if (diverging().isEmpty()) {
      return false;
    } else if (afterDiverging == null) {
      afterDiverging = Reachable.from(nodesOf(placementsOf(diverging())));
    }
    return afterDiverging.contains(stratum.anyMember());
  }

  /** Those that can lead to a fact that matches one of the patterns. */
  public Set<Rule> leadingTo(Collection<Pattern> patterns) {
    return rulesIn(Reachable.to(nodes.holding(patterns, true)));
  }

  /**
   * Whether one of them that leads to the patterns negates or aggregates something that depends on
   * a fact of the patterns, which another can lead to.
   */
  public boolean feedEachOtherThrough(Collection<Pattern> patterns) {
    List<Pattern> negated =
        placementsOf(leadingTo(patterns)).stream()
            .flatMap(placement -> negated(placement).stream())
            .toList();
    if (negated.isEmpty()) {
      return false;
    }
    Reachable beforeNegated = Reachable.to(nodes.holding(negated, true));
    Reachable fed = Reachable.from(nodesOf(heads.values()));
    return nodes.holding(patterns, false).stream()
        .anyMatch(node -> beforeNegated.contains(node) && fed.contains(node));
  }

  /** Those of the rules that read nothing of a lower stratum that one of them leads to. */
  public Set<Rule> lowest(Set<Rule> some) {
    Map<Long, List<Placement>> byRank =
        placementsOf(some).stream()
            .collect(
                Collectors.groupingBy(
                    each -> each.stratum().rank(), TreeMap::new, Collectors.toList()));
    Set<Rule> lowest = new HashSet<>();
    Reachable above = Reachable.from(List.of());
    for (List<Placement> peers : byRank.values()) {
      Vertex member = peers.get(0).stratum().anyMember();
      if (!above.contains(member)) {
        peers.forEach(placement -> lowest.add(placement.source().rule()));
      }
      above.add(member);
    }
    return lowest;
  }

  private Set<Rule> rulesIn(Reachable reach) {
    return heads.entries().stream()
        .filter(head -> reach.contains(requireNonNull(head.getValue().node)))
        .map(Map.Entry::getKey)
        .collect(Collectors.toCollection(HashSet::new));
  }

  private static List<Node> nodesOf(Collection<Placement> placements) {
    return placements.stream().map(placement -> requireNonNull(placement.node)).toList();
  }

  /** The atoms of a plain rule that it negates, or that stand for its aggregates. */
  private static List<Pattern> negated(Placement placement) {
    Iterator<Pattern> atoms = placement.producer().atoms().iterator();
    List<Pattern> negated = new ArrayList<>();
    for (Condition condition : ((Clause.Plain) placement.clause()).body()) {
      if (condition instanceof Negation
          || (condition instanceof Atom atom && Normaliser.isResults(atom))) {
        negated.add(atoms.next());
      } else if (condition instanceof Atom) {
        atoms.next();
      }
    }
    return negated;
  }
}
