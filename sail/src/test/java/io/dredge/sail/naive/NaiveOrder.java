package io.dredge.sail.naive;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.jspecify.annotations.Nullable;

/** The order of section 15.1, which is partial. */
final class NaiveOrder {
  /** Kinds of term in their order. The specification leaves that of the literals to Dredge. */
  private enum Family {
    UNBOUND,
    BLANK,
    RESOURCE,
    NUMBER,
    TIME,
    BOOLEAN,
    STRING,
    OTHER
  }

  private NaiveOrder() {}

  /** The terms in ascending classes. Nothing is said about the order within one. */
  static List<Set<@Nullable Value>> classes(Collection<@Nullable Value> terms) {
    Map<Family, List<@Nullable Value>> families = new EnumMap<>(Family.class);
    new HashSet<>(terms)
        .forEach(
            term -> families.computeIfAbsent(family(term), key -> new ArrayList<>()).add(term));
    if (families.containsKey(Family.OTHER)) {
      for (Family literals : EnumSet.range(Family.NUMBER, Family.STRING)) {
        families.get(Family.OTHER).addAll(requireNonNullElse(families.remove(literals), List.of()));
      }
    }
    List<Set<@Nullable Value>> classes = new ArrayList<>();
    families.forEach(
        (family, members) -> {
          members.sort((one, other) -> compare(family, one, other));
          for (int i = 0; i < members.size(); i++) {
            if (i == 0 || compare(family, members.get(i - 1), members.get(i)) != 0) {
              classes.add(new HashSet<>());
            }
            Iterables.getLast(classes).add(members.get(i));
          }
        });
    return classes;
  }

  private static int compare(Family family, Value one, Value other) {
    return switch (family) {
      case UNBOUND, BLANK, OTHER -> 0;
      case RESOURCE -> one.stringValue().compareTo(other.stringValue());
      default -> Boolean.compare(holds(">", one, other), holds("<", one, other));
    };
  }

  private static Family family(@Nullable Value term) {
    if (term == null) {
      return Family.UNBOUND;
    } else if (!term.isLiteral()) {
      return term.isIRI() ? Family.RESOURCE : Family.BLANK;
    } else if (!holds("<=", term, term)) {
      return Family.OTHER;
    } else if (holds("ISNUMERIC", term)) {
      return Family.NUMBER;
    }
    return Map.of(XSD.BOOLEAN, Family.BOOLEAN, XSD.DATETIME, Family.TIME, XSD.STRING, Family.STRING)
        .getOrDefault(((Literal) term).getDatatype(), Family.OTHER);
  }

  private static boolean holds(String function, Value... arguments) {
    return NaiveExpressions.isTrue(NaiveExpressions.call(function, arguments));
  }

  /** Whether the terms of a class have one value, as 1 and 1.0 do, and are not merely unordered. */
  static boolean isOneValue(Set<@Nullable Value> terms) {
    return terms.size() == 1
        || terms.stream()
            .map(NaiveOrder::family)
            .noneMatch(family -> family == Family.BLANK || family == Family.OTHER);
  }
}
