package io.dredge.reasoner.maintenance;

import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.strata.Program;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/**
 * The wanted rules and the committed ones, as multisets, and which of them the program has.
 * Committing and rolling back take next to no memory, and a failure at any point leaves the
 * committed rules as they were.
 */
final class RuleLedger {

  private static final class Entry {
    final StatedRule rule;
    int wanted;
    int committed;
    boolean inProgram;
    boolean touched;

    Entry(StatedRule rule) {
      this.rule = rule;
    }

    boolean isPending() {
      return inProgram != wanted > 0;
    }
  }

  private final Map<StatedRule, Entry> entries = new LinkedHashMap<>();

  /** Those that the transaction has edited, each once. */
  private List<Entry> touched = new ArrayList<>();

  /** Those that the program may not agree with. */
  private List<Entry> pending = new ArrayList<>();

  void add(StatedRule rule) {
    edit(entries.computeIfAbsent(rule, Entry::new), 1);
  }

  void remove(StatedRule rule) {
    Entry entry = entries.get(rule);
    if (entry == null || entry.wanted == 0) {
      throw new IllegalArgumentException("The rule is not wanted: " + rule);
    }
    edit(entry, -1);
  }

  List<StatedRule> wanted() {
    return list(entry -> entry.wanted);
  }

  List<StatedRule> committed() {
    return list(entry -> entry.committed);
  }

  boolean isTouched() {
    return !touched.isEmpty();
  }

  /**
   * Whether the transaction has edited so many that building the program again costs about as much
   * as undoing that.
   */
  boolean isMostlyTouched() {
    return 2 * touched.size() > entries.size();
  }

  /** Whether the program differs from the wanted rules. */
  boolean hasPending() {
    return !pending.isEmpty() && pending.stream().anyMatch(Entry::isPending);
  }

  /** Edits the program until it has the wanted rules. */
  void handTo(Program program) {
    for (Entry entry : pending) {
      if (entry.isPending()) {
        entry.inProgram = !entry.inProgram;
        program.edit(entry.rule, entry.inProgram);
      }
      dropIfUnused(entry);
    }
    pending = new ArrayList<>();
  }

  /** Notes that the program is a new one, with no rules. */
  void startOver() {
    entries.values().forEach(entry -> entry.inProgram = false);
    pending = new ArrayList<>(entries.values());
  }

  /** The program must have the wanted rules. */
  void commit() {
    for (Entry entry : touched) {
      entry.committed = entry.wanted;
      entry.touched = false;
      dropIfUnused(entry);
    }
    touched = new ArrayList<>();
    pending = new ArrayList<>();
  }

  /** Without {@code keepingProgram}, {@link #startOver} must follow. */
  void rollback(boolean keepingProgram) {
    for (Entry entry : touched) {
      entry.wanted = entry.committed;
      entry.touched = false;
      entry.inProgram &= keepingProgram;
      dropIfUnused(entry);
    }
    pending = keepingProgram ? touched : List.of();
    touched = new ArrayList<>();
  }

  private void edit(Entry entry, int amount) {
    if (!entry.touched) {
      touched.add(entry);
      entry.touched = true;
    }
    pending.add(entry);
    entry.wanted += amount;
  }

  private void dropIfUnused(Entry entry) {
    if (entry.wanted == 0 && !entry.touched && !entry.inProgram) {
      entries.remove(entry.rule, entry);
    }
  }

  private List<StatedRule> list(ToIntFunction<Entry> times) {
    return entries.values().stream()
        .flatMap(entry -> Collections.nCopies(times.applyAsInt(entry), entry.rule).stream())
        .toList();
  }
}
