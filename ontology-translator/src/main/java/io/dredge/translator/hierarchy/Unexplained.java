package io.dredge.translator.hierarchy;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.graph.Traverser;
import io.dredge.translator.hierarchy.Place.Role;
import io.dredge.translator.program.Fact;
import io.dredge.translator.program.Question;
import io.dredge.translator.schema.Twins;
import io.dredge.translator.unit.Ledger;
import io.dredge.translator.unit.Supply;
import io.dredge.translator.unit.Units;
import io.dredge.translator.unit.Worklist;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * The inferred triples about hierarchies, domains and ranges that no path of the {@link Hierarchy}
 * accounts for. They are few, and the closures are large, so no unit is kept for the others. A
 * triple is looked at again when it changes, or when a path for it may have come or gone.
 */
public final class Unexplained implements Worklist {

  private record Sighting(Fact fact, boolean present) {}

  private final Units units;
  private final Hierarchy hierarchy;
  private final Twins twins;

  /** By their subjects, as they are written. */
  private final Ledger<Place, Fact> found;

  private boolean started;

  /** The triples to be looked at, by subject. A later sighting overrules an earlier one. */
  private Map<Place, List<Sighting>> waiting = new LinkedHashMap<>();

  /** The edges that have gone, by their upper ends. */
  private SetMultimap<Place, Place> removed = LinkedHashMultimap.create();

  /** The lower ends of the edges that have come. */
  private Set<Place> raised = new LinkedHashSet<>();

  /** The classes that another twin has come to stand for, or none. */
  private Set<Value> renamed = new LinkedHashSet<>();

  public Unexplained(Units units, Hierarchy hierarchy, Twins twins) {
    this.units = units;
    this.hierarchy = hierarchy;
    this.twins = twins;
    found = units.ledger();
  }

  public Supply<Map.Entry<Place, Fact>> triples() {
    return found.entries();
  }

  @Override
  public boolean awaitsMaintenance() {
    return true;
  }

  @Override
  public boolean hasWork() {
    return !started
        || !waiting.isEmpty()
        || !removed.isEmpty()
        || !raised.isEmpty()
        || !renamed.isEmpty();
  }

  @Override
  public void work() {
    if (!started) {
      start();
    }
    renamed.forEach(this::recallMentions);
    recallLostPaths();
    judgeBelowNewEdges();
    waiting.forEach(this::judge);
    abandon();
  }

  @Override
  public void abandon() {
    waiting = new LinkedHashMap<>();
    removed = LinkedHashMultimap.create();
    raised = new LinkedHashSet<>();
    renamed = new LinkedHashSet<>();
  }

  private void start() {
    units.trail().onRollback(() -> started = false);
    started = true;
    hierarchy
        .below
        .entries()
        .open(
            (edge, present) -> {
              if (!present) {
                removed.put(edge.getKey(), edge.getValue());
              } else if (!found.peekKeys().isEmpty()) {
                raised.add(edge.getValue());
              }
            });
    twins.pairs().open((pair, present) -> renamed.add(pair.getKey()));
    renamed.clear();
    for (Role role : Role.values()) {
      units
          .facts(Question.triples(null, role.predicate(), null))
          .open((fact, present) -> enqueue(role, fact, present));
    }
  }

  private void enqueue(Role role, Fact fact, boolean present) {
    if (!fact.asserted()) {
      waiting
          .computeIfAbsent(role.of(fact.subject()), key -> new ArrayList<>(4))
          .add(new Sighting(fact, present));
    }
  }

  private void recall(Role role, @Nullable Value subject, @Nullable Value object) {
    units
        .peek(Question.triples(subject, role.predicate(), object))
        .forEach(fact -> enqueue(role, fact, true));
  }

  private void recallMentions(Value type) {
    recall(Role.CLASS, type, null);
    List.of(Role.CLASS, Role.DOMAIN, Role.RANGE).forEach(role -> recall(role, null, type));
  }

  /**
   * On a path that is broken, take the first place that still leads to its end. The edge to that
   * place has gone, and nothing before it leads to the end.
   */
  private void recallLostPaths() {
    SetMultimap<Place, Place> lost = HashMultimap.create();
    for (Map.Entry<Place, Place> edge : removed.entries()) {
      HierarchySearch fromBelow = new HierarchySearch(hierarchy, edge.getValue());
      Set<Place> seen = new HashSet<>();
      Deque<Place> ends = new ArrayDeque<>(List.of(edge.getKey()));
      while (!ends.isEmpty()) {
        Place end = ends.remove();
        if (seen.add(end) && !fromBelow.leadsTo(end)) {
          if (end.role() == end.role().target()) {
            recallCutOff(edge.getValue(), end, lost.get(end));
          }
          hierarchy.above.peek(end).forEach(link -> ends.add(link.to()));
        }
      }
    }
  }

  private void recallCutOff(Place top, Place end, Set<Place> seen) {
    Deque<Place> open = new ArrayDeque<>(List.of(top));
    while (!open.isEmpty()) {
      Place place = open.remove();
      if (seen.add(place) && !new HierarchySearch(hierarchy, place).leadsTo(end)) {
        Set<Value> from = names(place);
        Set<Value> to = names(end);
        for (Value subject : from) {
          if (from.size() > 1 && to.size() > 1) {
            recall(place.role(), subject, null);
          } else {
            to.forEach(object -> recall(place.role(), subject, object));
          }
        }
        open.addAll(hierarchy.below.peek(place));
        open.addAll(removed.get(place));
      }
    }
  }

  /** Goes down from the new edges, unless that is further than through all unexplained triples. */
  private void judgeBelowNewEdges() {
    List<Place> candidates = new ArrayList<>();
    for (Place place : Traverser.forGraph(hierarchy.below::peek).breadthFirst(raised)) {
      names(place).forEach(name -> candidates.add(place.role().of(name)));
      if (candidates.size() > found.peekKeys().size()) {
        candidates.clear();
        candidates.addAll(found.peekKeys());
        break;
      }
    }
    for (Place subject : candidates) {
      if (!found.peek(subject).isEmpty()) {
        judge(subject, found.peek(subject).stream().map(fact -> new Sighting(fact, true)).toList());
      }
    }
  }

  private void judge(Place subject, List<Sighting> triples) {
    HierarchySearch search = new HierarchySearch(hierarchy, place(subject.role(), subject.term()));
    Role target = subject.role().target();
    for (Sighting each : triples) {
      found.set(
          subject,
          each.fact(),
          each.present() && !search.leadsTo(place(target, each.fact().object())));
    }
  }

  private Place place(Role role, Value term) {
    return role.of(role == Role.CLASS ? twins.peekRepresentative(term) : term);
  }

  private Set<Value> names(Place place) {
    return place.role() == Role.CLASS ? twins.peekNames(place.term()) : Set.of(place.term());
  }
}
