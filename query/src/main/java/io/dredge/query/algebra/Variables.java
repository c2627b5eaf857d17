package io.dredge.query.algebra;

import io.dredge.query.algebra.Expr.Var;
import java.util.LinkedHashSet;
import java.util.Set;

/** Which variables a pattern has. */
public final class Variables {
  private Variables() {}

  /** Those in scope by section 18.2.1, as they first appear, without the hidden ones. */
  public static Set<Var> inScope(Element element) {
    Set<Var> found = new LinkedHashSet<>();
    addInScope(element, found);
    return found;
  }

  /** Adds what {@link #inScope} gives. */
  public static void addInScope(Element element, Set<Var> found) {
    if (element instanceof Op.Project project) {
      project.variables().forEach(variable -> add(variable, found));
    } else if (element instanceof Op.Group group) {
      group.keys().forEach(key -> add(key, found));
      group.aggregates().forEach(aggregate -> add(aggregate.result(), found));
    } else if (element instanceof Op.Service service) {
      addInScope(service.pattern(), found);
    } else if (!(element instanceof Element.Minus)) {
      Parts.places(element).forEach(place -> add(place, found));
      Parts.operands(element).forEach(operand -> addInScope(operand, found));
    }
  }

  /** Whether the variable's name stands anywhere in the element. */
  public static boolean mentions(Element element, Var variable) {
    boolean[] found = {false};
    Parts.walk(
        element,
        part -> found[0] |= Parts.places(part).contains(variable),
        part -> found[0] |= part.equals(variable));
    return found[0];
  }

  private static void add(Expr.Node place, Set<Var> found) {
    if (place instanceof Var variable && !variable.isHidden()) {
      found.add(variable);
    }
  }
}
