package io.dredge.sail.naive;

import com.google.common.collect.Sets;
import io.dredge.query.algebra.Element;
import io.dredge.query.algebra.Expr;
import io.dredge.query.algebra.Expr.Const;
import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.algebra.Op;
import io.dredge.query.algebra.Variables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a pattern in one active graph as section 18.5 defines it: bottom-up, by nested loops.
 *
 * @param fixed the row that an enclosing {@code EXISTS} tests. It is joined into every basic
 *     pattern and group
 * @param given the bindings that come with the request. They are fixed even in a subquery that
 *     hides them
 */
record NaivePatterns(
    NaiveDataset dataset,
    List<Statement> graph,
    NaiveRow fixed,
    NaiveRow given,
    NaiveBudget budget) {
  NaivePatterns(NaiveDataset dataset) {
    this(dataset, NaiveRow.EMPTY);
  }

  NaivePatterns(NaiveDataset dataset, NaiveRow given) {
    this(dataset, dataset.defaultGraph(), given, given, new NaiveBudget());
  }

  NaivePatterns fixing(NaiveRow row) {
    return new NaivePatterns(dataset, graph, withGiven(row), given, budget);
  }

  NaiveRow withGiven(NaiveRow row) {
    return given.bindings().isEmpty() ? row : row.merge(given);
  }

  List<NaiveRow> evaluate(Op op) {
    List<NaiveRow> rows = new ArrayList<>();
    if (op instanceof Op.Triple triple) {
      budget.steps(graph.size());
      List<Expr.Node> places = List.of(triple.subject(), triple.predicate(), triple.object());
      Value subject = fixed.get(triple.subject());
      Value predicate = fixed.get(triple.predicate());
      Value object = fixed.get(triple.object());
      for (Statement each : graph) {
        if (agree(predicate, each.getPredicate())
            && agree(subject, each.getSubject())
            && agree(object, each.getObject())) {
          bind(places, List.of(each.getSubject(), each.getPredicate(), each.getObject()), rows);
        }
      }
    } else if (op instanceof Op.Path path) {
      for (List<Value> ends :
          new NaivePaths(graph, budget)
              .ends(fixed.get(path.subject()), path.path(), fixed.get(path.object()))) {
        bind(List.of(path.subject(), path.object()), ends, rows);
      }
    } else if (op instanceof Op.Values values) {
      values.rows().forEach(row -> bind(values.variables(), row, rows));
    } else if (op instanceof Op.Union union) {
      union.branches().forEach(branch -> rows.addAll(evaluate(branch)));
    } else if (op instanceof Op.Graph named) {
      return graphByGraph(named);
    } else if (op instanceof Op.Sequence sequence) {
      return sequence(sequence);
    } else if (op instanceof Op.Group group) {
      return new NaiveGroups(this).evaluate(group);
    } else {
      new NaiveModifiers(this).evaluate(op).forEach(tie -> rows.addAll(tie.decided()));
    }
    return rows;
  }

  private void bind(
      List<? extends Expr.Node> places, List<@Nullable Value> terms, List<NaiveRow> rows) {
    budget.rows(1);
    NaiveRow row = fixed;
    for (int i = 0; i < places.size() && row != null; i++) {
      row = row.and(places.get(i), terms.get(i));
    }
    if (row != null) {
      rows.add(row);
    }
  }

  private List<NaiveRow> graphByGraph(Op.Graph op) {
    List<NaiveRow> rows = new ArrayList<>();
    for (Value name :
        op.name() instanceof Const iri ? Set.of(iri.value()) : dataset.named().keySet()) {
      if (dataset.has(name) && agree(fixed.get(op.name()), name)) {
        for (NaiveRow row :
            new NaivePatterns(dataset, dataset.graph(name), fixed, given, budget)
                .evaluate(op.pattern())) {
          rows.add(row.and(op.name(), name));
        }
      }
    }
    rows.removeIf(Objects::isNull);
    return rows;
  }

  private List<NaiveRow> sequence(Op.Sequence sequence) {
    List<NaiveRow> rows = List.of(fixed);
    Set<Var> inScope = new HashSet<>();
    for (Element element : sequence.elements()) {
      rows = apply(element, rows, inScope);
      Variables.addInScope(element, inScope);
    }
    return filter(rows, sequence.filters());
  }

  private List<NaiveRow> apply(Element element, List<NaiveRow> left, Set<Var> inScope) {
    List<NaiveRow> rows = new ArrayList<>();
    if (element instanceof Element.Extend extend) {
      left.forEach(row -> rows.add(row.and(extend.variable(), value(extend.expression(), row))));
      rows.removeIf(Objects::isNull);
    } else if (element instanceof Element.LeftJoin optional) {
      pair(
          left,
          evaluate(optional.right()),
          (row, partners) -> {
            List<NaiveRow> extended =
                filter(partners.stream().map(row::merge).toList(), optional.conditions());
            rows.addAll(extended.isEmpty() ? List.of(row) : extended);
          });
    } else if (element instanceof Element.Minus minus) {
      Set<Var> shared = Sets.intersection(inScope, Variables.inScope(minus.right()));
      pair(
          left,
          evaluate(minus.right()),
          (row, partners) -> {
            if (partners.stream()
                .noneMatch(
                    other ->
                        shared.stream()
                            .anyMatch(each -> row.get(each) != null && other.get(each) != null))) {
              rows.add(row);
            }
          });
    } else {
      return join(left, evaluate((Op) element));
    }
    return rows;
  }

  List<NaiveRow> join(List<NaiveRow> left, List<NaiveRow> right) {
    List<NaiveRow> rows = new ArrayList<>();
    pair(left, right, (row, partners) -> partners.forEach(other -> rows.add(row.merge(other))));
    return rows;
  }

  /** Hands over each left row with the right ones that are compatible with it. */
  private void pair(
      List<NaiveRow> left, List<NaiveRow> right, BiConsumer<NaiveRow, List<NaiveRow>> action) {
    budget.steps((long) left.size() * right.size());
    List<Var> common = List.copyOf(Sets.intersection(variables(left), variables(right)));
    List<Value[]> rightTerms = right.stream().map(row -> terms(row, common)).toList();
    for (NaiveRow row : left) {
      Value[] terms = terms(row, common);
      List<NaiveRow> partners = new ArrayList<>();
      for (int i = 0; i < right.size(); i++) {
        if (compatible(terms, rightTerms.get(i))) {
          partners.add(right.get(i));
        }
      }
      budget.rows(partners.size());
      action.accept(row, partners);
    }
  }

  private static Set<Var> variables(List<NaiveRow> rows) {
    Set<Var> all = new HashSet<>();
    rows.forEach(row -> all.addAll(row.bindings().keySet()));
    return all;
  }

  private static Value[] terms(NaiveRow row, List<Var> variables) {
    Value[] terms = new Value[variables.size()];
    Arrays.setAll(terms, i -> row.get(variables.get(i)));
    return terms;
  }

  private static boolean compatible(Value[] one, Value[] other) {
    for (int i = 0; i < one.length; i++) {
      if (!agree(one[i], other[i])) {
        return false;
      }
    }
    return true;
  }

  static boolean agree(@Nullable Value one, @Nullable Value other) {
    return one == null || other == null || one.equals(other);
  }

  private List<NaiveRow> filter(List<NaiveRow> rows, List<Expr> conditions) {
    List<NaiveRow> kept = new ArrayList<>(rows);
    conditions.forEach(
        condition -> kept.removeIf(row -> !NaiveExpressions.isTrue(value(condition, row))));
    return kept;
  }

  @Nullable Value value(Expr expression, NaiveRow row) {
    budget.rows(1);
    return new NaiveExpressions(this, withGiven(row)).value(expression);
  }
}
