package io.dredge.reasoner.strata;

import io.dredge.reasoner.clause.Clause;
import io.dredge.reasoner.clause.Closures;
import io.dredge.reasoner.clause.Normaliser;
import io.dredge.reasoner.compile.CompiledRule;
import io.dredge.reasoner.compile.Encoding;
import io.dredge.reasoner.compile.Producer;
import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.store.graph.Store;
import io.dredge.store.table.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Rules, compiled for one store and stratified.
 *
 * <p>It changes in three steps: {@link #edit} for each rule, {@link #stratify}, and {@link
 * #markApplied} once the facts have followed the {@link #changes}. The first two may be repeated,
 * and a clause that goes and comes back meanwhile is no change. If any of them throws, the program
 * is of no more use.
 */
public final class Program {

  private final Encoding encoding;
  private final Closures closures = new Closures(this::edit);
  private final Stratification stratification;
  private final Nodes nodes;
  private final NonmonotoneRules nonmonotone;
  private final Mirrors mirrors = new Mirrors();

  /** Those that are not wanted stay until the counters have followed. */
  private final Map<Clause, Placement> placements = new LinkedHashMap<>();

  private final Set<Placement> openHeads = new LinkedHashSet<>();
  private List<Placement> edited = new ArrayList<>();
  private List<Placement> changed = new ArrayList<>();
  private @Nullable Dispatch<Placement> writers;
  private Pace pace = new Pace();
  private int size;

  /** One with no rules. */
  public Program(Store store) {
    encoding = new Encoding(store);
    stratification = new Stratification(store.triples());
    nodes = stratification.nodes();
    nonmonotone = new NonmonotoneRules(nodes);
  }

  /** Adds a rule that it does not have, or removes one that it has. */
  public void edit(StatedRule rule, boolean adding) {
    for (Clause clause : Normaliser.clauses(rule.rule())) {
      closures.edit(clause, rule, adding);
    }
  }

  /**
   * Follows the edits, even into a cycle. With {@code dedicated}, transitive predicates are derived
   * from edges.
   */
  public void stratify(boolean dedicated) {
    closures.settle(dedicated);
    List<Placement> coming = new ArrayList<>();
    List<Placement> going = new ArrayList<>();
    for (Placement placement : edited) {
      placement.edited = false;
      noteChange(placement);
      if (placement.isWanted() == (placement.node == null)) {
        (placement.isWanted() ? coming : going).add(placement);
        index(placement);
      }
    }

    size += coming.size() - going.size();
    stratification.change(coming, going, this::placed);
    edited.forEach(nonmonotone::edited);
    nonmonotone.forgetPaths();
    edited = new ArrayList<>();
    pace = new Pace();
  }

  /**
   * Throws {@link CycleException} if something depends on itself through negation or aggregation.
   */
  public void refuseCycles() {
    stratification.refuseCycles();
  }

  /**
   * The placements whose instances may have to be counted otherwise than they are, if these rules
   * are to be suspended. Some are not wanted any more.
   */
  public List<Placement> changes(Set<Rule> suspended) {
    nonmonotone.placementsOf(suspended).forEach(this::noteChange);
    openHeads.stream().filter(Placement::isRecursive).forEach(this::noteChange);
    return changed;
  }

  /** Notes that the counters now reflect this program, with these rules suspended. */
  public void markApplied(Set<Rule> suspended) {
    for (Placement placement : changed) {
      placement.changed = false;
      placement.countedIn = placement.stratum;
      placement.countedAsRecursive = placement.isRecursive();
      if (!placement.isWanted()) {
        placements.remove(placement.clause());
      }
    }
    changed = new ArrayList<>();
    for (Placement placement : nonmonotone.placementsOf(suspended)) {
      placement.countedIn = null;
      noteChange(placement);
    }
    nodes.markApplied(hasOpenHeads());
    mirrors.markApplied();
  }

  /**
   * Whether the producer's derivation of a fact is in the recursive counter, until the {@link
   * #changes} have been followed.
   */
  public boolean wasRecursive(Placement placement, int row) {
    return placement.countedAsRecursive
        && (!placement.isOpen() || nodes.formerStratumOf(row) == placement.countedIn);
  }

  /**
   * For a producer that was counted and stays: disjoint patterns of constants, which cover the
   * heads whose derivations belong in the other counter now.
   */
  public List<int[]> miscounted(Placement placement) {
    if (placement.isRecursive() == placement.countedAsRecursive) {
      if (!placement.isRecursive() || !placement.isOpen()) {
        return List.of();
      } else if (placement.stratum == placement.countedIn) {
        return nodes.crossing(placement.stratum());
      }
    }
    return List.of(new int[placement.producer().head().table().arity()]);
  }

  /** The number of its clauses. */
  public int size() {
    return size;
  }

  public List<Placement> placements() {
    return placements.values().stream().filter(Placement::isWanted).toList();
  }

  public NonmonotoneRules nonmonotone() {
    return nonmonotone;
  }

  public Mirrors mirrors() {
    return mirrors;
  }

  /** The atoms that can match facts of lower strata. */
  public Dispatch<Trigger> readers() {
    return stratification.readers();
  }

  /** The plain rules, by their heads. */
  public Dispatch<Placement> writers() {
    if (writers == null) {
      Dispatch<Placement> byHead = new Dispatch<>();
      for (Placement placement : placements()) {
        if (placement.producer() instanceof CompiledRule) {
          byHead.add(placement.producer().head(), placement);
        }
      }
      writers = byHead;
    }
    return writers;
  }

  public Stratum stratumOf(Table table, int row) {
    return nodes.stratumOf(table, row);
  }

  /** The stratum of a fact that the producer derived. */
  public Stratum stratumOf(Placement placement, int row) {
    return placement.isOpen()
        ? stratumOf(placement.producer().head().table(), row)
        : placement.stratum();
  }

  public int strataWithRules() {
    return stratification.strataWithRules();
  }

  /** The number of helper relations that its clauses use. */
  public int relations() {
    return nodes.relations();
  }

  /** The nodes and dependencies that keeping the strata has looked at so far. */
  public long stratificationSteps() {
    return stratification.steps();
  }

  /** Whether some rule derives facts with a variable for the predicate or class. */
  public boolean hasOpenHeads() {
    return !openHeads.isEmpty();
  }

  /**
   * Whether more facts can only lead to more. Negation is allowed in rules for a helper relation
   * that no rule reads, such as a report of clashes.
   */
  public boolean isMonotone() {
    return stratification.isMonotone();
  }

  /**
   * Each stratum as its clauses, with their sources and the atoms that are recursive. Programs with
   * the same rules have equal descriptions, whatever their stores and their histories.
   */
  public Set<Set<String>> describe() {
    Map<Stratum, Set<String>> strata = new HashMap<>();
    for (Placement placement : placements()) {
      strata
          .computeIfAbsent(placement.stratum(), key -> new TreeSet<>())
          .add(
              placement.clause()
                  + " recursive at "
                  + placement.local
                  + " from "
                  + placement.source().origin());
    }
    return Set.copyOf(strata.values());
  }

  private void edit(Clause clause, StatedRule source, boolean adding) {
    pace.step();
    if (clause instanceof Clause.Mirror mirror) {
      mirrors.edit(
          encoding.dictionary().intern(mirror.predicate()), encoding.table(mirror.edges()), adding);
      return;
    }

    Placement placement =
        placements.computeIfAbsent(
            clause, key -> new Placement(key, Producer.compile(key, encoding), source));
    if (adding) {
      placement.addSource(source);
    } else {
      placement.removeSource(source);
    }
    if (!placement.edited) {
      placement.edited = true;
      edited.add(placement);
    }
  }

  private void index(Placement placement) {
    if (placement.isOpen() && placement.isWanted()) {
      openHeads.add(placement);
    } else if (placement.isOpen()) {
      openHeads.remove(placement);
    }
    if (writers != null && placement.producer() instanceof CompiledRule) {
      if (placement.isWanted()) {
        writers.add(placement.producer().head(), placement);
      } else {
        writers.remove(placement.producer().head(), placement);
      }
    }
  }

  private void placed(Placement placement) {
    noteChange(placement);
    nonmonotone.placed(placement);
  }

  private void noteChange(Placement placement) {
    if (!placement.changed) {
      placement.changed = true;
      changed.add(placement);
    }
  }
}
