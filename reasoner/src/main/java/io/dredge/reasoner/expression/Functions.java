package io.dredge.reasoner.expression;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.rdf4j.query.algebra.evaluation.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The operators and functions of rules and queries. One is named as SPARQL writes it, in upper
 * case, or by its IRI.
 */
public final class Functions {
  /** These depend on more than their arguments, so whoever evaluates a query supplies them. */
  private static final Set<String> NONDETERMINISTIC =
      Set.of("BNODE", "NOW", "RAND", "STRUUID", "UUID");

  private static final Set<String> AGGREGATES = Set.of("COUNT", "SUM", "AVG", "MIN", "MAX");

  /**
   * Why a call is not allowed.
   *
   * @param cause continues a sentence that starts with the function's name
   */
  public record Refusal(String cause, String hint) {}

  private Functions() {}

  /** Whether the function is built in, or is in RDF4J's registry. */
  public static boolean isKnown(String function) {
    return NONDETERMINISTIC.contains(function) || definition(function) != null;
  }

  /** Whether the function may give another result on each call. */
  public static boolean varies(String function) {
    Function registered = RegisteredFunctions.find(function);
    return NONDETERMINISTIC.contains(function)
        || (registered != null && registered.mustReturnDifferentResult());
  }

  /**
   * A call. If the function is unknown, or does not take so many arguments, it is an error in every
   * row. Evaluating it throws only when the work is cancelled or the store is full.
   */
  public static <R> Operand<R> compile(
      String function, List<Operand<R>> operands, Surroundings surroundings) {
    Definition definition = definition(function);
    return definition != null && definition.takes(operands.size())
        ? definition.form().compile(List.copyOf(operands), surroundings)
        : new Fixed<>(null);
  }

  /** Empty if a rule can call the function with that many arguments. */
  public static Optional<Refusal> refusal(String function, int arguments) {
    if (varies(function)) {
      return Optional.of(
          new Refusal(
              "is nondeterministic, so a rule cannot use it",
              "SKOLEM makes a stable blank node, and other such values can be asserted as data"));
    }
    Definition definition = definition(function);
    if (definition == null) {
      return Optional.of(
          new Refusal(
              "is an unknown function",
              AGGREGATES.contains(function)
                  ? "write AGGREGATE(atoms ON ?x BIND "
                      + function
                      + "(?y) AS ?n); MINFN and MAXFN compare their arguments"
                  : "use one of SPARQL's, a maths function such as SQRT, or the IRI of a function in RDF4J's registry"));
    }
    if (definition.takes(arguments)) {
      return Optional.empty();
    }
    String wanted = String.valueOf(definition.fewest());
    if (definition.most() != definition.fewest()) {
      wanted += " or " + (definition.most() == Definition.ANY ? "more" : definition.most());
    }
    return Optional.of(
        new Refusal(
            "takes "
                + wanted
                + (wanted.equals("1") ? " argument" : " arguments")
                + ", not "
                + arguments,
            arguments < definition.fewest() ? "add what is missing" : "remove what is extra"));
  }

  /** A user's function takes the place of ours that has its IRI. */
  private static @Nullable Definition definition(String function) {
    Definition own = FunctionTable.find(function);
    Function registered = RegisteredFunctions.find(function);
    if (registered == null
        || (own != null
            && (!function.contains(":") || RegisteredFunctions.isStandard(registered)))) {
      return own;
    }
    return Definition.variadic(
        0,
        Definition.ANY,
        (arguments, surroundings) -> RegisteredFunctions.call(registered, arguments, surroundings));
  }
}
