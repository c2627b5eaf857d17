package io.dredge.reasoner.clause;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import io.dredge.reasoner.graph.Digraph;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Finds the predicates that have edges: those on a path of inclusions from a transitive predicate
 * to a transitive one. A cycle of inclusions through a transitive predicate makes all on it equal
 * or inverse, so they share one set of edges.
 *
 * <p>A change at a predicate that no transitive one feeds costs nothing. Any other costs the
 * predicates above it, and those below it that are fed.
 */
final class RoleHierarchy {

  /** The predicates at which something has changed. */
  private Set<PropertyRole> changed = new LinkedHashSet<>();

  /** Those that have lost a feeder. */
  private Set<PropertyRole> bereft = new LinkedHashSet<>();

  void editTransitivity(PropertyRole role, boolean adding) {
    role.transitivities += adding ? 1 : -1;
    changed.add(role);
  }

  void edit(RoleInclusion inclusion, boolean adding) {
    if (adding) {
      inclusion.sub().upward.add(inclusion);
    } else {
      inclusion.sub().upward.remove(inclusion);
      if (inclusion.sup().feeders.remove(inclusion)) {
        bereft.add(inclusion.sup());
      }
    }
    if (inclusion.sub().fed) {
      changed.add(inclusion.sub());
    }
  }

  /** Brings the forms up to date, and returns the predicates that have another one now. */
  List<PropertyRole> settle() {
    if (changed.isEmpty()) {
      return List.of();
    }
    Set<PropertyRole> region = closure(Sets.union(changed, bereft), RoleHierarchy::sups);
    feed(region);
    region.addAll(closure(changed, role -> role.feeders.stream().map(RoleInclusion::sub)));
    changed = new LinkedHashSet<>();
    bereft = new LinkedHashSet<>();

    List<PropertyRole> reformed = new ArrayList<>();
    for (List<PropertyRole> cycle : cyclesFromTheTop(List.copyOf(region))) {
      Map<PropertyRole, EdgeForm> forms = forms(cycle);
      for (PropertyRole role : cycle) {
        if (!Objects.equals(role.form, forms.get(role))) {
          role.form = forms.get(role);
          reformed.add(role);
        }
      }
    }
    return reformed;
  }

  /** Decides afresh which are fed, among predicates that have all their sups among them. */
  private static void feed(Set<PropertyRole> roles) {
    for (PropertyRole role : roles) {
      role.fed = false;
      role.upward.forEach(inclusion -> inclusion.sup().feeders.remove(inclusion));
    }
    List<PropertyRole> sources =
        roles.stream().filter(role -> role.transitivities > 0 || !role.feeders.isEmpty()).toList();
    for (PropertyRole role : closure(sources, RoleHierarchy::sups)) {
      role.fed = true;
      role.upward.forEach(inclusion -> inclusion.sup().feeders.add(inclusion));
    }
  }

  /** The forms of predicates that all include each other, once those above have theirs. */
  private static Map<PropertyRole, EdgeForm> forms(List<PropertyRole> cycle) {
    Set<PropertyRole> members = new HashSet<>(cycle);
    Optional<PropertyRole> leader =
        cycle.stream()
            .filter(role -> role.transitivities > 0)
            .min(Comparator.comparing(role -> role.predicate.toString()));
    if (leader.isPresent()) {
      return transitiveForms(members, leader.get());
    }
    boolean between =
        cycle.get(0).fed
            && cycle.stream()
                .flatMap(RoleHierarchy::sups)
                .anyMatch(sup -> sup.form != null && !members.contains(sup));
    return between
        ? Maps.asMap(members, role -> new EdgeForm(EdgeForm.Kind.BETWEEN, role.predicate, false))
        : Map.of();
  }

  /** They are symmetric if some predicate turns out to run both with the leader and against it. */
  private static Map<PropertyRole, EdgeForm> transitiveForms(
      Set<PropertyRole> members, PropertyRole leader) {
    Map<PropertyRole, EdgeForm> forms = new HashMap<>();
    forms.put(leader, new EdgeForm(EdgeForm.Kind.TRANSITIVE, leader.predicate, false));
    Deque<PropertyRole> open = new ArrayDeque<>(List.of(leader));
    while (!open.isEmpty()) {
      PropertyRole role = open.pop();
      boolean inverse = requireNonNull(forms.get(role)).inverse();
      for (RoleInclusion inclusion : role.upward) {
        if (members.contains(inclusion.sup())) {
          EdgeForm form =
              new EdgeForm(
                  EdgeForm.Kind.TRANSITIVE, leader.predicate, inverse != inclusion.inverse());
          EdgeForm known = forms.putIfAbsent(inclusion.sup(), form);
          if (known == null) {
            open.push(inclusion.sup());
          } else if (!known.equals(form)) {
            return Maps.asMap(
                members, member -> new EdgeForm(EdgeForm.Kind.SYMMETRIC, leader.predicate, false));
          }
        }
      }
    }
    return forms;
  }

  private static Collection<List<PropertyRole>> cyclesFromTheTop(List<PropertyRole> roles) {
    Map<PropertyRole, Integer> numbers = new HashMap<>();
    roles.forEach(role -> numbers.put(role, numbers.size()));
    Digraph graph = new Digraph(roles.size());
    numbers.forEach(
        (role, number) ->
            sups(role)
                .map(numbers::get)
                .filter(Objects::nonNull)
                .forEach(sup -> graph.addEdge(number, sup)));

    int[] components = graph.components();
    Map<Integer, List<PropertyRole>> cycles = new TreeMap<>();
    for (int i = 0; i < components.length; i++) {
      cycles.computeIfAbsent(components[i], key -> new ArrayList<>(1)).add(roles.get(i));
    }
    return cycles.values();
  }

  private static Stream<PropertyRole> sups(PropertyRole role) {
    return role.upward.stream().map(RoleInclusion::sup);
  }

  private static Set<PropertyRole> closure(
      Collection<PropertyRole> start, Function<PropertyRole, Stream<PropertyRole>> next) {
    Set<PropertyRole> reached = new LinkedHashSet<>(start);
    Deque<PropertyRole> open = new ArrayDeque<>(reached);
    while (!open.isEmpty()) {
      next.apply(open.pop()).filter(reached::add).forEach(open::push);
    }
    return reached;
  }
}
