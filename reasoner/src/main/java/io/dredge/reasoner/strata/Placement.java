package io.dredge.reasoner.strata;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.SortedMultiset;
import com.google.common.collect.TreeMultiset;
import io.dredge.reasoner.clause.Clause;
import io.dredge.reasoner.compile.Producer;
import io.dredge.reasoner.rule.StatedRule;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A clause's place in the program, and the place that the counters reflect. Compared by identity.
 */
public final class Placement {

  private final Clause clause;
  private final Producer producer;
  private final boolean open;

  /**
   * The rule to name. It outlasts the last source, for the work of ending the clause's instances.
   */
  private StatedRule source;

  private int sourceCount;

  /** All sources, if there have ever been two at once. */
  private @Nullable SortedMultiset<StatedRule> sources;

  /** Its arcs, of which it has some while it is in the graph. */
  List<Dependency> dependencies = List.of();

  @Nullable Node node;

  /** Null while it is in no stratum. */
  @Nullable Stratum stratum;

  int slot;

  /** The positions of the atoms that can match facts of its own stratum. */
  IntList local = IntList.of();

  /** Where it was when its instances were counted; null if they are not. */
  @Nullable Stratum countedIn;

  boolean countedAsRecursive;

  /**
   * Whether it waits in the program's list of those with other sources, and of those that differ
   * from the counters.
   */
  boolean edited;

  boolean changed;

  Placement(Clause clause, Producer producer, StatedRule source) {
    this.clause = clause;
    this.producer = producer;
    this.source = source;
    this.open = Nodes.isOpen(producer.head());
  }

  public Clause clause() {
    return clause;
  }

  public Producer producer() {
    return producer;
  }

  /** Of the rules that give the clause, the first by {@link StatedRule#PRECEDENCE}. */
  public StatedRule source() {
    return source;
  }

  /** Whether any rule still gives the clause. */
  public boolean isWanted() {
    return sourceCount > 0;
  }

  /** Whether the counters include its instances, as of the end of the last update. */
  public boolean wasCounted() {
    return countedIn != null;
  }

  public Stratum stratum() {
    return requireNonNull(stratum);
  }

  /** Whether it reads its own stratum. */
  public boolean isRecursive() {
    return !local.isEmpty();
  }

  /**
   * Whether its head has a variable for the predicate or class, and so may be in a higher stratum.
   */
  public boolean isOpen() {
    return open;
  }

  /** Whether its derivation of a fact of this stratum is a recursive one. */
  public boolean isRecursiveFor(Stratum factStratum) {
    return factStratum == stratum && isRecursive();
  }

  void addSource(StatedRule rule) {
    if (sources == null && sourceCount > 0) {
      sources = TreeMultiset.create(StatedRule.PRECEDENCE);
      sources.add(source);
    }
    sourceCount++;
    if (sources == null) {
      source = rule;
    } else {
      sources.add(rule);
      source = sources.elementSet().first();
    }
  }

  void removeSource(StatedRule rule) {
    sourceCount--;
    if (sources != null) {
      sources.remove(rule);
      source = sources.elementSet().first();
      sources = sourceCount == 1 ? null : sources;
    }
  }
}
