package io.dredge.reasoner.syntax;

import io.dredge.reasoner.rule.Aggregate;
import io.dredge.reasoner.rule.Aggregation;
import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Bind;
import io.dredge.reasoner.rule.Call;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Expression;
import io.dredge.reasoner.rule.Filter;
import io.dredge.reasoner.rule.Negation;
import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.rule.Term;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/** Writes rules on one line each. After {@link #prefixes()}, the text parses to equal rules. */
public final class RulePrinter {
  /** How tightly a form holds together, loosest first. */
  private enum Binding {
    OR,
    AND,
    COMPARISON,
    SUM,
    PRODUCT,
    UNARY,
    PRIMARY
  }

  private final TermPrinter terms;

  /**
   * Abbreviates with these prefixes, given without their colon, and with rdf, rdfs, owl and xsd.
   */
  public RulePrinter(Map<String, String> prefixes) {
    terms = new TermPrinter(prefixes);
  }

  /** The PREFIX lines, each ending in a line feed. */
  public String prefixes() {
    return terms.declarations();
  }

  /** The rule, with its final dot and no line feed. */
  public String print(Rule rule) {
    return conditions(rule.head())
        + (rule.body().isEmpty() ? "" : " :- " + conditions(rule.body()))
        + " .";
  }

  public String print(Condition condition) {
    if (condition instanceof Atom atom) {
      return atom(atom);
    } else if (condition instanceof Negation negation) {
      return negation(negation);
    } else if (condition instanceof Filter filter) {
      return "FILTER(" + print(filter.expression()) + ")";
    } else if (condition instanceof Bind bind) {
      return "BIND(" + print(bind.expression()) + " AS " + print(bind.variable()) + ")";
    }
    return aggregate((Aggregate) condition);
  }

  public String print(Expression expression) {
    if (expression instanceof Term term) {
      return terms.term(term);
    }
    Call call = (Call) expression;
    String function = call.function();
    List<Expression> arguments = call.arguments();
    Binding binding = binding(call);
    if (binding == Binding.PRIMARY) {
      return (function.indexOf(':') < 0 ? function : terms.iri(function))
          + "("
          + list(arguments, ", ")
          + ")";
    } else if (binding == Binding.UNARY) {
      // Without parentheses, a sign and a number would read as one literal.
      Expression operand = arguments.get(0);
      return function
          + (operand instanceof Constant
              ? "(" + print(operand) + ")"
              : operand(operand, binding, false));
    }
    boolean leftAssociative = binding == Binding.SUM || binding == Binding.PRODUCT;
    StringBuilder out = new StringBuilder(operand(arguments.get(0), binding, leftAssociative));
    List<Expression> rest = arguments.subList(1, arguments.size());
    if (function.endsWith("IN")) {
      return out + " " + function + " (" + list(rest, ", ") + ")";
    }
    rest.forEach(next -> out.append(" " + function + " " + operand(next, binding, false)));
    return out.toString();
  }

  private String operand(Expression operand, Binding outer, boolean mayBindEqually) {
    int order = binding(operand).compareTo(outer);
    return order > 0 || (order == 0 && mayBindEqually)
        ? print(operand)
        : "(" + print(operand) + ")";
  }

  private static Binding binding(Expression expression) {
    if (!(expression instanceof Call call)) {
      return Binding.PRIMARY;
    }
    return switch (call.function()) {
      case "||" -> Binding.OR;
      case "&&" -> Binding.AND;
      case "=", "!=", "<", ">", "<=", ">=", "IN", "NOT IN" -> Binding.COMPARISON;
      case "+", "-" -> call.arguments().size() == 1 ? Binding.UNARY : Binding.SUM;
      case "*", "/" -> Binding.PRODUCT;
      case "!" -> Binding.UNARY;
      default -> Binding.PRIMARY;
    };
  }

  private String atom(Atom atom) {
    List<Term> at = atom.terms();
    if (!atom.relation().isTriples()) {
      return TermPrinter.relation(atom.relation().name()) + "(" + list(at, ", ") + ")";
    }
    boolean type = at.get(1).equals(new Constant(RDF.TYPE));
    if (type && isIri(at.get(2))) {
      return print(at.get(2)) + "[" + print(at.get(0)) + "]";
    } else if (isIri(at.get(1))) {
      return print(at.get(1)) + "[" + print(at.get(0)) + ", " + print(at.get(2)) + "]";
    }
    return "[" + list(at, ", ") + "]";
  }

  private static boolean isIri(Term term) {
    return term instanceof Constant constant && constant.value() instanceof IRI;
  }

  private String negation(Negation negation) {
    String atoms = conditions(negation.atoms());
    if (!negation.local().isEmpty()) {
      return "NOT EXISTS " + list(negation.local(), ", ") + " IN (" + atoms + ")";
    }
    return negation.atoms().size() == 1 ? "NOT " + atoms : "NOT (" + atoms + ")";
  }

  private String aggregate(Aggregate aggregate) {
    StringBuilder out = new StringBuilder("AGGREGATE(").append(conditions(aggregate.body()));
    if (!aggregate.group().isEmpty()) {
      out.append(" ON ").append(list(aggregate.group(), " "));
    }
    for (Aggregation result : aggregate.results()) {
      out.append(" BIND ").append(result.kind()).append(result.distinct() ? "(DISTINCT " : "(");
      out.append(result.argument() == null ? "*" : print(result.argument()));
      out.append(") AS ").append(print(result.variable()));
    }
    return out.append(')').toString();
  }

  private String conditions(List<? extends Condition> conditions) {
    return conditions.stream().map(this::print).collect(Collectors.joining(", "));
  }

  private String list(List<? extends Expression> expressions, String separator) {
    return expressions.stream().map(this::print).collect(Collectors.joining(separator));
  }
}
