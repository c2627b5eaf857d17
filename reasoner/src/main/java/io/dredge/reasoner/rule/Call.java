package io.dredge.reasoner.rule;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * An operator or function applied to arguments.
 *
 * @param function an operator as SPARQL writes it ({@code +}, {@code <=}, {@code &&}, {@code !},
 *     {@code IN}, {@code NOT IN}), the upper-case name of a built-in ({@code SAMETERM}, {@code
 *     SKOLEM}), or the IRI of a function in RDF4J's registry
 */
public record Call(String function, List<Expression> arguments) implements Expression {
  public Call {
    arguments = List.copyOf(arguments);
  }

  public static Call of(String function, Expression... arguments) {
    return new Call(function, List.of(arguments));
  }

  @Override
  public Set<Variable> variables() {
    Set<Variable> variables = new LinkedHashSet<>();
    arguments.forEach(argument -> variables.addAll(argument.variables()));
    return variables;
  }
}
