package io.dredge.reasoner.rule;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A variable is used although nothing in the body gives it a value. */
public final class UnsafeRuleException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String variable;

  private UnsafeRuleException(Variable variable) {
    super("the rule is unsafe: nothing in its body gives " + variable + " a value");
    this.variable = variable.name();
  }

  public Variable variable() {
    return new Variable(variable);
  }

  /** Throws unless some order of the body binds all that it needs, and all of {@code used}. */
  static void check(List<Condition> body, Set<Variable> used) {
    Set<Variable> bound = new HashSet<>();
    List<Condition> waiting = new ArrayList<>(body);
    int before;
    do {
      before = waiting.size();
      List<Condition> blocked = new ArrayList<>();
      for (Condition condition : waiting) {
        if (bound.containsAll(condition.needs())) {
          bound.addAll(condition.binds());
        } else {
          blocked.add(condition);
        }
      }
      waiting = blocked;
    } while (!waiting.isEmpty() && waiting.size() < before);
    waiting.forEach(condition -> require(condition.needs(), bound));
    require(used, bound);
  }

  private static void require(Set<Variable> variables, Set<Variable> bound) {
    for (Variable variable : variables) {
      if (!bound.contains(variable)) {
        throw new UnsafeRuleException(variable);
      }
    }
  }
}
