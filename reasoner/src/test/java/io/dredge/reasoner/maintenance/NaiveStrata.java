package io.dredge.reasoner.maintenance;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.SetMultimap;
import io.dredge.reasoner.join.Pattern;
import io.dredge.reasoner.strata.Placement;
import io.dredge.store.table.Table;
import io.dredge.store.table.TripleTable;
import io.dredge.store.term.Ids;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What depends on what among some clauses, from nothing and from the definitions. */
final class NaiveStrata {

  /** A helper relation, a predicate or a class. No term stands for those that no clause names. */
  private record Kind(Table table, boolean isClass, int term) {}

  private final List<Placement> placements;
  private final Set<Kind> kinds = new HashSet<>();

  /** For each placement and each kind of fact, those that depend on it, itself included. */
  private final Map<Object, Set<Object>> above = new HashMap<>();

  NaiveStrata(Table triples, List<Placement> placements) {
    this.placements = placements;
    kinds.addAll(List.of(new Kind(triples, false, Ids.NONE), new Kind(triples, true, Ids.NONE)));
    for (Placement placement : placements) {
      name(placement.producer().head());
      placement.producer().atoms().forEach(this::name);
    }

    SetMultimap<Object, Object> arcs = HashMultimap.create();
    for (Placement placement : placements) {
      Object node = node(placement);
      arcs.putAll(node, kinds(placement.producer().head()));
      placement
          .producer()
          .atoms()
          .forEach(atom -> kinds(atom).forEach(kind -> arcs.put(kind, node)));
    }
    for (Object start : Iterables.concat(kinds, placements)) {
      Set<Object> reached = new HashSet<>(Set.of(start));
      for (Deque<Object> open = new ArrayDeque<>(reached); !open.isEmpty(); ) {
        arcs.get(open.pop()).stream().filter(reached::add).forEach(open::push);
      }
      above.put(start, reached);
    }
  }

  /** Whether the second depends on the first, or they derive the same kind of fact. */
  boolean leads(Placement one, Placement other) {
    return above.get(node(one)).contains(node(other));
  }

  boolean leads(Placement placement, Pattern pattern) {
    return !Collections.disjoint(above.get(node(placement)), kinds(pattern));
  }

  boolean isRecursive(Placement placement) {
    return placement.producer().atoms().stream().anyMatch(atom -> leads(placement, atom));
  }

  boolean isStratified() {
    return placements.stream()
        .noneMatch(
            each ->
                each.producer().atoms().stream()
                    .anyMatch(atom -> atom.negated() && leads(each, atom)));
  }

  private Object node(Placement placement) {
    return placement.isOpen() ? placement : kinds(placement.producer().head()).get(0);
  }

  private void name(Pattern pattern) {
    int[] terms = pattern.constants();
    if (!(pattern.table() instanceof TripleTable)) {
      kinds.add(new Kind(pattern.table(), false, Ids.NONE));
    } else {
      boolean isClass = terms[1] == Ids.NONE || terms[1] == Ids.RDF_TYPE;
      kinds.add(new Kind(pattern.table(), isClass, terms[isClass ? 2 : 1]));
    }
  }

  private List<Kind> kinds(Pattern pattern) {
    int[] terms = pattern.constants();
    return kinds.stream()
        .filter(kind -> kind.table() == pattern.table())
        .filter(
            kind ->
                !(kind.table() instanceof TripleTable)
                    || (kind.isClass()
                        ? allows(terms[1], Ids.RDF_TYPE) && allows(terms[2], kind.term())
                        : allows(terms[1], kind.term())))
        .toList();
  }

  private static boolean allows(int constant, int term) {
    return constant == Ids.NONE || constant == term;
  }
}
