package io.dredge.query.syntax;

import io.dredge.query.algebra.Expr;
import io.dredge.query.algebra.Expr.Call;
import io.dredge.query.algebra.Expr.Const;
import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.syntax.SparqlLexer.Token;
import io.dredge.reasoner.expression.Functions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.parser.sparql.aggregate.CustomAggregateFunctionRegistry;
import org.jspecify.annotations.Nullable;

/** Expressions. Levels of precedence share a method, so that a bracket takes little stack. */
final class ExpressionGrammar {
  private static final Set<String> AGGREGATES =
      Set.of("COUNT", "SUM", "MIN", "MAX", "AVG", "SAMPLE", "GROUP_CONCAT");
  private static final Set<String> VARYING = Set.of("RAND", "UUID", "STRUUID", "BNODE");

  private final PatternGrammar patterns;
  private final SparqlLexer in;
  private final TermGrammar terms;
  private final @Nullable Grouping grouping;

  /** Counts the calls that give a new value each time. */
  private int varying;

  /** Without a grouping to take them, aggregates are refused. */
  ExpressionGrammar(PatternGrammar patterns, @Nullable Grouping grouping) {
    this.patterns = patterns;
    this.in = patterns.in;
    this.terms = patterns.terms;
    this.grouping = grouping;
  }

  boolean atConstraint() {
    return in.is("(")
        || terms.atIri()
        || Keywords.arity(in.symbol()) != null
        || AGGREGATES.contains(in.symbol())
        || in.is("BOUND")
        || in.is("EXISTS")
        || in.is("NOT");
  }

  /** An expression in brackets, or a call. */
  Expr constraint() {
    if (!atConstraint()) {
      throw in.unexpected("an expression in brackets, or a call of a function");
    }
    boolean named = terms.atIri();
    Expr constraint = primary();
    if (named && constraint instanceof Const) {
      throw in.unexpected("'(' and the arguments of the function");
    }
    return constraint;
  }

  Expr expression() {
    List<Expr> disjuncts = null;
    List<Expr> conjuncts = null;
    while (true) {
      Expr operand = arithmetic();
      String operator = in.symbol();
      switch (operator) {
        case "=", "!=", "<", ">", "<=", ">=" -> {
          in.next();
          operand = Call.of(operator, operand, arithmetic());
          if (in.is("<") || in.is("<=") || in.is(">") || in.is(">=")) {
            throw in.unexpected("'&&' or '||' between two comparisons");
          }
        }
        case "IN", "NOT" -> operand = membership(operand);
        default -> {}
      }
      if (in.accept("&&")) {
        conjuncts = with(conjuncts, operand);
        continue;
      }
      operand = junction("&&", conjuncts, operand);
      conjuncts = null;
      if (!in.accept("||")) {
        return junction("||", disjuncts, operand);
      }
      disjuncts = with(disjuncts, operand);
    }
  }

  private Expr membership(Expr needle) {
    String operator = in.accept("NOT") ? "NOT IN" : "IN";
    in.expect("IN");
    in.expect("(");
    return new Call(operator, arguments(with(null, needle)));
  }

  private Expr arithmetic() {
    Chain sum = null;
    Chain product = null;
    while (true) {
      String sign = in.is("!") || in.is("-") || in.is("+") ? in.symbol() : null;
      if (sign != null) {
        in.next();
      }
      Expr operand = sign == null ? primary() : Call.of(sign, primary());
      if (in.is("*") || in.is("/")) {
        product = link(product, operand);
        continue;
      }
      operand = product == null ? operand : product.end(operand);
      product = null;
      in.splitSign();
      if (!in.is("+") && !in.is("-")) {
        return sum == null ? operand : sum.end(operand);
      }
      sum = link(sum, operand);
    }
  }

  /** Operands, each with the operator after it. */
  private record Chain(List<Expr> operands, List<String> operators) {
    Expr end(Expr last) {
      operands.add(last);
      return operators.size() == 1
          ? new Call(operators.get(0), List.copyOf(operands))
          : new Expr.Arithmetic(List.copyOf(operands), List.copyOf(operators));
    }
  }

  private Chain link(@Nullable Chain before, Expr operand) {
    Chain chain = before == null ? new Chain(new ArrayList<>(), new ArrayList<>()) : before;
    chain.operands().add(operand);
    chain.operators().add(in.symbol());
    in.next();
    return chain;
  }

  private static List<Expr> with(@Nullable List<Expr> before, Expr operand) {
    List<Expr> operands = before == null ? new ArrayList<>() : before;
    operands.add(operand);
    return operands;
  }

  private static Expr junction(String operator, @Nullable List<Expr> before, Expr last) {
    return before == null ? last : new Call(operator, List.copyOf(with(before, last)));
  }

  private Expr primary() {
    int start = in.start();
    if (terms.atVariable()) {
      return variable();
    } else if (in.accept("(")) {
      Expr inner = expression();
      in.expect(")", "an operator or ')'");
      return inner;
    } else if (in.accept("EXISTS")) {
      return new Expr.Exists(patterns.hiddenGroup());
    } else if (in.accept("NOT")) {
      in.expect("EXISTS");
      return Call.of("!", new Expr.Exists(patterns.hiddenGroup()));
    } else if (in.accept("BOUND")) {
      in.expect("(");
      Expr bound = Call.of("BOUND", variable());
      in.expect(")");
      return bound;
    }
    String name = in.symbol();
    Keywords.Arity arity = Keywords.arity(name);
    if (arity != null) {
      in.next();
      in.expect("(");
      return builtIn(name, arity, arguments(new ArrayList<>()), start);
    } else if (AGGREGATES.contains(name)) {
      in.next();
      in.expect("(");
      return aggregate(name, start);
    }
    Value value = terms.constant("an expression");
    return value instanceof IRI iri && in.accept("(")
        ? call(iri.stringValue(), start)
        : new Const(value);
  }

  /** Reads a variable, which the grouping must then provide. */
  Var variable() {
    int start = in.start();
    Var variable = terms.variable();
    if (grouping != null) {
      grouping.use(variable, start);
    }
    return variable;
  }

  /** Adds what stands before the closing bracket. */
  private List<Expr> arguments(List<Expr> arguments) {
    if (!in.accept(")")) {
      do {
        arguments.add(expression());
      } while (in.accept(","));
      in.expect(")", "an operator, ',' or ')'");
    }
    return List.copyOf(arguments);
  }

  private Expr builtIn(String name, Keywords.Arity arity, List<Expr> arguments, int start) {
    if (arguments.size() < arity.fewest() || arguments.size() > arity.most()) {
      String wanted = arity.fewest() + (arity.most() > arity.fewest() ? " or " + arity.most() : "");
      String noun = wanted.equals("1") ? " argument" : " arguments";
      throw in.error(start, name + " takes " + wanted + noun + ", not " + arguments.size());
    }
    varying += VARYING.contains(name) ? 1 : 0;
    return new Call(name, arguments);
  }

  private Expr call(String iri, int start) {
    if (CustomAggregateFunctionRegistry.getInstance().has(iri)) {
      return aggregate(iri, start);
    } else if (in.is("DISTINCT")) {
      return unknownAggregate(iri, start);
    } else if (!Functions.isKnown(iri)) {
      patterns.warn("unknown function <" + iri + ">: a call of it has no value");
    }
    return new Call(iri, arguments(new ArrayList<>()));
  }

  private Expr aggregate(String function, int start) {
    Grouping into = grouping(start);
    ExpressionGrammar inner = patterns.expressions;
    int varyingBefore = inner.varying;
    boolean distinct = in.accept("DISTINCT");
    Expr argument = function.equals("COUNT") && in.accept("*") ? null : inner.expression();
    String separator = function.equals("GROUP_CONCAT") && in.accept(";") ? separator() : " ";
    String text = inner.varying == varyingBefore ? in.text(start, in.start()) : null;
    in.expect(")", "an operator or ')'");
    return into.aggregate(text, function, distinct, argument, separator);
  }

  /** {@code DISTINCT} makes a call an aggregate. Like an unknown function, it has no value. */
  private Expr unknownAggregate(String iri, int start) {
    if (Functions.isKnown(iri)) {
      throw in.error("DISTINCT is for aggregates, and this function is not one");
    }
    Grouping into = grouping(start);
    patterns.warn("unknown function <" + iri + ">: a call of it has no value");
    in.next();
    if (in.is(")")) {
      throw in.unexpected("an expression");
    }
    Expr call = new Call(iri, patterns.expressions.arguments(new ArrayList<>()));
    return into.aggregate(null, "SAMPLE", false, call, " ");
  }

  private Grouping grouping(int start) {
    if (grouping == null) {
      throw in.error(
          start,
          "an aggregate can stand only in SELECT, HAVING or ORDER BY, and not within another");
    }
    return grouping;
  }

  private String separator() {
    in.expect("SEPARATOR");
    in.expect("=");
    if (in.token() != Token.STRING) {
      throw in.unexpected("a string");
    }
    String separator = in.value();
    in.next();
    return separator;
  }
}
