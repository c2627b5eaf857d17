package io.dredge.reasoner.strata;

import io.dredge.reasoner.clause.Clause;
import io.dredge.reasoner.compile.CompiledRule;
import io.dredge.reasoner.compile.Encoding;
import io.dredge.reasoner.compile.Producer;
import io.dredge.reasoner.join.Pattern;
import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.store.control.Cancellation;
import io.dredge.store.graph.Store;
import io.dredge.store.table.Table;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Clauses, compiled for one store and stratified. */
public final class Program {
  private final Map<Clause, Placement> placements = new LinkedHashMap<>();
  private final Int2ObjectMap<Table> mirrors = new Int2ObjectOpenHashMap<>();
  private final Dispatch<Trigger> readers = new Dispatch<>();
  private final Stratification stratification;
  private final NonmonotoneRules nonmonotone;
  private final List<Placement> suspendable = new ArrayList<>();
  private final Stratum[] strata;
  private @Nullable Dispatch<Placement> writers;
  private boolean openHeads;
  private final boolean monotone;
  private int strataWithRules;

  /**
   * Takes over the compiled clauses of {@code previous}, which must be for the same store.
   *
   * @throws CycleException if the clauses cannot be stratified
   */
  public Program(Map<Clause, StatedRule> clauses, Store store, @Nullable Program previous) {
    Encoding encoding = new Encoding(store);
    List<Clause> kept = new ArrayList<>();
    List<Producer> producers = new ArrayList<>();
    List<StatedRule> sources = new ArrayList<>();
    clauses.forEach(
        (clause, source) -> {
          Cancellation.check();
          if (clause instanceof Clause.Mirror mirror) {
            mirrors.put(
                store.dictionary().intern(mirror.predicate()), encoding.table(mirror.edges()));
          } else {
            Placement known = previous == null ? null : previous.placements.get(clause);
            kept.add(clause);
            producers.add(known == null ? Producer.compile(clause, encoding) : known.producer());
            sources.add(source);
          }
        });
    stratification = new Stratification(producers, sources);
    nonmonotone = new NonmonotoneRules(producers, sources, stratification);
    if (!nonmonotone.diverging().isEmpty()) {
      // An update then learns whether to suspend them before it comes to them.
      stratification.putLast(nonmonotone.afterDiverging());
    }
    strata = new Stratum[stratification.count()];
    Arrays.fill(strata, Stratum.EMPTY);
    for (int i = 0; i < kept.size(); i++) {
      Cancellation.check();
      placements.put(kept.get(i), place(i, producers.get(i), sources.get(i)));
    }
    monotone = isMonotone(producers, store);
  }

  private static boolean isMonotone(List<Producer> producers, Store store) {
    Set<Table> read = new HashSet<>(List.of(store.triples()));
    Set<Table> retractable = new HashSet<>();
    for (Producer producer : producers) {
      for (Pattern atom : producer.atoms()) {
        read.add(atom.table());
        if (atom.negated()) {
          retractable.add(producer.head().table());
        }
      }
    }
    return Collections.disjoint(read, retractable);
  }

  public Map<Clause, Placement> placements() {
    return placements;
  }

  public NonmonotoneRules nonmonotone() {
    return nonmonotone;
  }

  /** The placements that derive the heads of some of the {@link #nonmonotone} rules. */
  public List<Placement> placementsOf(Set<Rule> rules) {
    return rules.isEmpty()
        ? List.of()
        : suspendable.stream().filter(each -> rules.contains(each.source().rule())).toList();
  }

  /** For each predicate with dedicated evaluation, the table that copies its explicit triples. */
  public Int2ObjectMap<Table> mirrors() {
    return mirrors;
  }

  /** The atoms that can match facts of lower strata. */
  public Dispatch<Trigger> readers() {
    return readers;
  }

  /** The plain rules, by their heads. */
  public Dispatch<Placement> writers() {
    if (writers == null) {
      Dispatch<Placement> byHead = new Dispatch<>();
      for (Placement placement : placements.values()) {
        if (placement.producer() instanceof CompiledRule) {
          byHead.add(placement.producer().head(), placement);
        }
      }
      writers = byHead;
    }
    return writers;
  }

  public Stratum stratum(int index) {
    return strata[index];
  }

  public int stratumOf(Table table, int row) {
    return stratification.ofFact(table, row);
  }

  /** The stratum of a fact that the producer derived. */
  public int stratumOf(Placement placement, int row) {
    return placement.isOpen()
        ? stratumOf(placement.producer().head().table(), row)
        : placement.stratum();
  }

  public int strataWithRules() {
    return strataWithRules;
  }

  /** Whether some rule derives facts with a variable for the predicate or class. */
  public boolean hasOpenHeads() {
    return openHeads;
  }

  /** Whether some rule is matched again in full at each change of the program. */
  public boolean hasMixedRecursion() {
    return placements.values().stream()
        .anyMatch(placement -> placement.recursion() == Placement.Recursion.MIXED);
  }

  /**
   * Whether more facts can only lead to more. Negation is allowed in rules for a helper relation
   * that no rule reads, such as a report of clashes.
   */
  public boolean isMonotone() {
    return monotone;
  }

  private Placement place(int number, Producer producer, StatedRule source) {
    int index = stratification.ofProducer(number);
    List<Pattern> atoms = producer.atoms();
    Placement.Recursion recursion = Placement.Recursion.NONRECURSIVE;
    if (atoms.stream().anyMatch(atom -> stratification.reads(atom, index))) {
      boolean mixed =
          Stratification.isOpen(producer.head()) && !stratification.staysIn(producer.head(), index);
      recursion = mixed ? Placement.Recursion.MIXED : Placement.Recursion.RECURSIVE;
    }
    Placement placement = new Placement(number, producer, source, index, recursion);
    if (strata[index] == Stratum.EMPTY) {
      strata[index] = new Stratum();
      strataWithRules++;
    }
    strata[index].add(placement);
    if (nonmonotone.hasProducer(number)) {
      suspendable.add(placement);
    }
    openHeads |= placement.isOpen();
    for (int position = 0; position < atoms.size(); position++) {
      Trigger trigger = new Trigger(placement, position);
      boolean local = stratification.reads(trigger.atom(), index);
      if (local) {
        strata[index].addRecursive(trigger);
      }
      if (!local || Stratification.isOpen(trigger.atom())) {
        readers.add(trigger.atom(), trigger);
      }
    }
    return placement;
  }
}
