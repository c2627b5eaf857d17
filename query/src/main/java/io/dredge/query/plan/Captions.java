package io.dredge.query.plan;

import static java.util.Objects.requireNonNull;

import io.dredge.query.algebra.Expr;
import io.dredge.query.algebra.Expr.Const;
import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.goal.ActiveGraph;
import io.dredge.query.goal.Formula;
import io.dredge.query.goal.Goal;
import io.dredge.query.goal.Vars;
import io.dredge.query.operator.Execution;
import io.dredge.query.operator.PathSearch;
import io.dredge.store.term.Ids;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.jspecify.annotations.Nullable;

/**
 * What a plan calls each goal, in the words of the query.
 *
 * @param names each register's variable, or null
 */
public record Captions(
    Execution execution, IntFunction<@Nullable Var> names, Map<String, String> prefixes) {
  private static final int LONGEST = 200;

  String of(Goal goal) {
    String caption = caption(goal);
    return caption.codePointCount(0, caption.length()) <= LONGEST
        ? caption
        : caption.substring(0, caption.offsetByCodePoints(0, LONGEST)) + "...";
  }

  private String caption(Goal goal) {
    if (goal instanceof Goal.Match match) {
      return "Match "
          + place(match, 0)
          + " "
          + place(match, 1)
          + " "
          + place(match, 2)
          + graph(match.graph());
    } else if (goal instanceof Goal.Data data) {
      return "Values " + registers(data.registers());
    } else if (goal instanceof Goal.Test test) {
      return "Filter " + expression(test.formula().source());
    } else if (goal instanceof Goal.Assignment assignment) {
      return "Bind "
          + expression(assignment.formula().source())
          + " as "
          + register(assignment.register());
    } else if (goal instanceof Goal.Candidates candidates) {
      return "Look up " + register(candidates.register()) + " as " + formulas(candidates.sought());
    } else if (goal instanceof Goal.GraphNames graphs) {
      return "Graphs " + register(graphs.graph().register());
    } else if (goal instanceof Goal.Closure closure) {
      PathSearch.Shape shape = closure.shape();
      return "Path "
          + (!shape.many() ? "?" : shape.zero() ? "*" : "+")
          + " from "
          + register(shape.subject().register())
          + " to "
          + register(shape.object().register());
    } else if (goal instanceof Goal.Remote remote) {
      return "Service " + register(remote.endpoint());
    } else if (goal instanceof Goal.Existence existence) {
      return existence.negated() ? "Not exists" : "Exists";
    } else if (goal instanceof Goal.Difference difference) {
      return "Minus on " + registers(difference.shared().registers());
    } else if (goal instanceof Goal.Modifier modifier) {
      return modifier(modifier);
    } else if (goal instanceof Goal.Hidden hidden) {
      return "Group without " + registers(hidden.inner().signature().reads().registers());
    } else if (goal instanceof Goal.Conjunction) {
      return "Join";
    } else if (goal instanceof Goal.Alternatives) {
      return "Union";
    }
    return goal instanceof Goal.Optional ? "Optional" : "Subquery";
  }

  private String modifier(Goal.Modifier modifier) {
    if (modifier instanceof Goal.Grouped grouped) {
      return "Aggregate"
          + grouped.folds().stream()
              .map(fold -> " " + fold.function())
              .collect(Collectors.joining(","))
          + (grouped.keys().length == 0 ? "" : " by " + registers(grouped.keys()));
    } else if (modifier instanceof Goal.Sorted sorted) {
      return (sorted.wanted() == Long.MAX_VALUE ? "Order" : "Top " + sorted.wanted())
          + " by "
          + formulas(sorted.keys());
    } else if (modifier instanceof Goal.Sliced sliced) {
      return "Slice"
          + (sliced.offset() == 0 ? "" : " offset " + sliced.offset())
          + (sliced.limit() == Long.MAX_VALUE ? "" : " limit " + sliced.limit());
    }
    return "Distinct " + registers(((Goal.Unique) modifier).registers());
  }

  /** The variables by which a pattern is looked up, or null for none. */
  @Nullable String lookup(Goal.Match match, Vars bound) {
    Vars keys = match.signature().used().and(bound);
    return keys.isEmpty() ? null : "by " + registers(keys.registers());
  }

  private String graph(ActiveGraph graph) {
    if (graph instanceof ActiveGraph.Merge merge) {
      return !merge.isListed()
          ? ""
          : " in "
              + (merge.named().length == 1
                  ? term(merge.named()[0])
                  : merge.named().length + " graphs");
    }
    return " in " + register(graph.register());
  }

  private String place(Goal.Match match, int column) {
    int register = match.places().registers()[column];
    return register < 0 ? term(match.places().constants()[column]) : register(register);
  }

  private String registers(int[] registers) {
    return Arrays.stream(registers).mapToObj(this::register).collect(Collectors.joining(" "));
  }

  private String register(int register) {
    Var name = names.apply(register);
    if (execution.constant(register) != Ids.NONE) {
      return term(execution.constant(register));
    }
    return name == null ? "_:r" + register : expression(name);
  }

  private String formulas(List<Formula> formulas) {
    return expressions(formulas.stream().map(Formula::source).toList(), ", ");
  }

  private String expressions(List<Expr> expressions, String between) {
    StringJoiner text = new StringJoiner(between);
    for (int i = 0; i < expressions.size() && text.length() <= LONGEST; i++) {
      text.add(expression(expressions.get(i)));
    }
    return text.toString();
  }

  private String expression(Expr expression) {
    if (expression instanceof Var variable) {
      return variable.isHidden()
          ? "_:" + variable.name().substring(1).replace('-', 'v')
          : "?" + variable.name();
    } else if (expression instanceof Const term) {
      return term(term.value());
    } else if (expression instanceof Expr.Arithmetic chain) {
      StringBuilder text = new StringBuilder("(").append(expression(chain.operands().get(0)));
      for (int i = 0; i < chain.operators().size() && text.length() <= LONGEST; i++) {
        text.append(' ')
            .append(chain.operators().get(i))
            .append(' ')
            .append(expression(chain.operands().get(i + 1)));
      }
      return text.append(')').toString();
    } else if (expression instanceof Expr.Call call) {
      List<Expr> arguments = call.arguments();
      String name = call.function();
      if (name.equals("IN") || name.equals("NOT IN")) {
        return expression(arguments.get(0))
            + " "
            + name
            + " ("
            + expressions(arguments.subList(1, arguments.size()), ", ")
            + ")";
      } else if (!Character.isLetter(name.charAt(0)) && arguments.size() > 1) {
        return "(" + expressions(arguments, " " + name + " ") + ")";
      }
      return (name.contains(":") ? iri(name) : name) + "(" + expressions(arguments, ", ") + ")";
    }
    return "EXISTS {...}";
  }

  private String term(int id) {
    return term(requireNonNull(execution.terms().value(id)));
  }

  private String term(Value term) {
    if (!(term instanceof Literal literal)) {
      return term.isIRI() ? iri(term.stringValue()) : term.toString();
    }
    IRI type = literal.getDatatype();
    String label =
        literal
            .getLabel()
            .replace("\\", "\\\\")
            .replace("\"", "\\\"")
            .replace("\n", "\\n")
            .replace("\r", "\\r");
    if (type.equals(XSD.INTEGER) || type.equals(XSD.DECIMAL) || type.equals(XSD.BOOLEAN)) {
      return label;
    }
    return '"'
        + label
        + '"'
        + literal
            .getLanguage()
            .map(tag -> "@" + tag)
            .orElse(type.equals(XSD.STRING) ? "" : "^^" + iri(type.stringValue()));
  }

  private String iri(String iri) {
    String shortest = iri.equals(RDF.TYPE.stringValue()) ? "a" : "<" + iri + ">";
    for (Map.Entry<String, String> prefix : prefixes.entrySet()) {
      String name =
          iri.startsWith(prefix.getValue())
              ? prefix.getKey() + ":" + iri.substring(prefix.getValue().length())
              : shortest;
      shortest = name.length() < shortest.length() ? name : shortest;
    }
    return shortest;
  }
}
