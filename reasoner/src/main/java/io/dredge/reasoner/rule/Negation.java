package io.dredge.reasoner.rule;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Holds when no values of the {@code local} variables make all the atoms facts. */
public record Negation(List<Variable> local, List<Atom> atoms) implements Condition {
  public Negation {
    local = List.copyOf(local);
    atoms = List.copyOf(atoms);
    if (atoms.isEmpty()) {
      throw new IllegalArgumentException("A negation needs an atom");
    }
  }

  @Override
  public Set<Variable> needs() {
    Set<Variable> variables = new LinkedHashSet<>();
    atoms.forEach(atom -> variables.addAll(atom.binds()));
    local.forEach(variables::remove);
    return variables;
  }

  @Override
  public Set<Variable> binds() {
    return Set.of();
  }
}
