package io.dredge.query.algebra;

import java.util.List;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** An expression. Aggregates have been replaced by variables of an {@link Op.Group}. */
public sealed interface Expr {
  /** A place in a pattern or a template. */
  sealed interface Node extends Expr {}

  /** A variable, named without its question mark. */
  record Var(String name) implements Node {
    /** One that no text can name and {@code *} leaves out, as for a pattern's blank node. */
    public static Var hidden(String label) {
      return new Var("." + label);
    }

    public boolean isHidden() {
      return name.startsWith(".");
    }

    // A record's own two are slow until they have been compiled, and a short query calls them
    // often.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Var that && name.equals(that.name);
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }
  }

  /** An RDF term. In a template, a blank node stands for a new one in each solution. */
  record Const(Value value) implements Node {}

  /**
   * An operator or function.
   *
   * @param function an operator as SPARQL writes it ({@code <=}, {@code !}, {@code &&} and {@code
   *     ||} on any number of arguments, {@code +} and {@code -} on one or two, {@code IN}, {@code
   *     NOT IN}), a built-in's name in upper case, or an IRI
   */
  record Call(String function, List<Expr> arguments) implements Expr {
    public static Call of(String function, Expr... arguments) {
      return new Call(function, List.of(arguments));
    }
  }

  /** Binary operators applied from left to right. There is one operand more than operators. */
  record Arithmetic(List<Expr> operands, List<String> operators) implements Expr {}

  /** {@code NOT EXISTS} is its negation. */
  record Exists(Op pattern) implements Expr {}
}
