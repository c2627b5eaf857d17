package io.dredge.query.syntax;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Longs;
import io.dredge.query.algebra.Element;
import io.dredge.query.algebra.Expr;
import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.algebra.Op;
import io.dredge.query.syntax.Grouping.Use;
import io.dredge.query.syntax.SparqlLexer.Token;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The clauses around the pattern of one query or subquery, put together by sections 18.2.4 and
 * 18.2.5. The forms other than {@code SELECT} have all but the first.
 */
final class SelectGrammar {
  /** An entry of the {@code SELECT} clause. A plain variable has no expression, and uses itself. */
  private record Column(Var variable, int offset, @Nullable Expr expression, List<Use> uses) {}

  private final PatternGrammar patterns;
  private final SparqlLexer in;
  private final TermGrammar terms;
  private final Grouping grouping;
  private final ExpressionGrammar expressions;
  private final List<Column> columns = new ArrayList<>();
  private final Set<String> assigned = new HashSet<>();
  private final List<Element> beforeGroup = new ArrayList<>();
  private final List<Element> afterGroup = new ArrayList<>();

  /** By the name that the text knows it by, what each key is in the input. */
  private final Map<String, Var> keys = new LinkedHashMap<>();

  private final List<Expr> having = new ArrayList<>();
  private final List<Op.Key> order = new ArrayList<>();
  private Map<String, Var> inScope = Map.of();
  private List<Var> variables = List.of();
  private boolean selects;
  private boolean distinct;
  private boolean havingUsesColumn;
  private int star = -1;
  private long offset;
  private long limit = Long.MAX_VALUE;

  SelectGrammar(PatternGrammar patterns) {
    this.patterns = patterns;
    in = patterns.in;
    terms = patterns.terms;
    grouping = new Grouping(terms);
    expressions = new ExpressionGrammar(patterns, grouping);
  }

  /** Those that the finished query has in scope. */
  List<Var> variables() {
    return variables;
  }

  Op subquery() {
    selectClause();
    int mark = patterns.scopeMark();
    if (!in.is("{")) {
      in.expect("WHERE", "WHERE or '{'");
    }
    Op query = modifiers(patterns.group(), mark);
    patterns.bringIntoScope(variables);
    return query;
  }

  void selectClause() {
    in.expect("SELECT");
    selects = true;
    distinct = in.accept("DISTINCT");
    if (!distinct) {
      in.accept("REDUCED");
    }
    if (in.is("*")) {
      star = in.start();
      in.next();
      return;
    }
    while (terms.atVariable() || in.is("(")) {
      Expr expression = null;
      if (in.accept("(")) {
        expression = expressions.expression();
        in.expect("AS", "an operator or AS");
      }
      int start = in.start();
      Var variable = expression == null ? expressions.variable() : terms.variable();
      if (expression != null) {
        if (!assigned.add(variable.name())) {
          throw in.error(start, "SELECT assigns " + Excerpt.of(variable) + " twice");
        }
        in.expect(")");
      }
      columns.add(new Column(variable, start, expression, grouping.takeUses()));
    }
    if (columns.isEmpty() || expressions.atConstraint()) {
      throw in.unexpected(
          (columns.isEmpty() ? "'*', " : "") + "a variable or (expression AS ?name)");
    }
  }

  /** Reads all that follows the pattern, whose variables came into scope after the mark. */
  Op modifiers(Op pattern, int mark) {
    inScope = patterns.leaveScope(mark);
    if (in.accept("GROUP")) {
      in.expect("BY");
      do {
        groupKey();
      } while (terms.atVariable() || expressions.atConstraint());
    }
    if (in.accept("HAVING")) {
      do {
        having.add(expressions.constraint());
      } while (expressions.atConstraint());
      havingUsesColumn =
          grouping.takeUses().stream().anyMatch(use -> assigned.contains(use.variable().name()));
    }
    if (in.accept("ORDER")) {
      in.expect("BY");
      do {
        order.add(orderKey());
      } while (terms.atVariable() || in.is("ASC") || in.is("DESC") || expressions.atConstraint());
    }
    slice();
    Op.Values values =
        in.accept("VALUES")
            ? patterns.values()
            : in.accept("BINDINGS") ? patterns.bindings() : null;
    if (values != null) {
      patterns.leaveScope(mark);
    }
    return assemble(pattern, values);
  }

  private void groupKey() {
    Expr expression;
    Var name = null;
    int start = in.start();
    if (terms.atVariable()) {
      expression = terms.variable();
    } else if (in.accept("(")) {
      expression = patterns.expressions.expression();
      if (in.accept("AS")) {
        start = in.start();
        name = terms.variable();
      }
      in.expect(")", name == null ? "an operator, AS or ')'" : "')'");
    } else if (expressions.atConstraint()) {
      expression = patterns.expressions.constraint();
    } else {
      throw in.unexpected("a variable or an expression to group by");
    }
    if (expression instanceof Var plain && (name == null || name.equals(plain))) {
      keys.putIfAbsent(plain.name(), plain);
      return;
    }
    // A name that the pattern has too is the key's only once the groups are made.
    boolean shadows = name != null && inScope.containsKey(name.name());
    Var key = name == null || shadows ? Var.hidden(terms.freshLabel()) : name;
    if (keys.put((name == null ? key : name).name(), key) != null) {
      throw in.error(start, "GROUP BY already has " + Excerpt.of(requireNonNull(name)));
    }
    beforeGroup.add(new Element.Extend(key, expression));
    if (name != null && shadows) {
      afterGroup.add(new Element.Extend(name, key));
    }
  }

  private Op.Key orderKey() {
    boolean descending = in.is("DESC");
    if (in.accept("ASC") || in.accept("DESC")) {
      if (!in.is("(")) {
        throw in.unexpected("'(', as in DESC(?x)");
      }
    } else if (terms.atVariable()) {
      return new Op.Key(terms.variable(), false);
    } else if (!expressions.atConstraint()) {
      throw in.unexpected("a variable or an expression to order by");
    }
    return new Op.Key(expressions.constraint(), descending);
  }

  private void slice() {
    boolean limited = in.accept("LIMIT");
    if (limited) {
      limit = count();
    }
    if (in.accept("OFFSET")) {
      offset = count();
    }
    if (!limited && in.accept("LIMIT")) {
      limit = count();
    }
  }

  /** No result has more rows than a long can count, so a greater number means the same. */
  private long count() {
    String digits = in.value();
    if (in.token() != Token.INTEGER || !NameCharacters.isDigit(digits.charAt(0))) {
      throw in.unexpected("a whole number without a sign");
    }
    in.next();
    Long count = Longs.tryParse(digits);
    return count == null ? Long.MAX_VALUE : count;
  }

  private Op assemble(Op pattern, Op.@Nullable Values values) {
    boolean grouped = !keys.isEmpty() || grouping.hasAggregates();
    Map<String, Var> visible = grouped ? groupedScope() : inScope;
    List<Element> extensions = extensions(visible, grouped);
    Op result = grouped ? group(pattern) : pattern;
    // The specification assigns the columns after HAVING and VALUES, where neither could use them.
    // RDF4J and Jena assign them before, so a query that counts on that gets it.
    boolean early =
        havingUsesColumn
            || (values != null
                && values.variables().stream().anyMatch(each -> assigned.contains(each.name())));
    if (early) {
      afterGroup.addAll(extensions);
    }
    result = sequence(result, afterGroup, having);
    List<Element> rest = new ArrayList<>();
    if (values != null) {
      rest.add(values);
      values.variables().forEach(variable -> visible.putIfAbsent(variable.name(), variable));
    }
    if (!early) {
      rest.addAll(extensions);
    }
    result = sequence(result, rest, List.of());
    if (!order.isEmpty()) {
      result = new Op.Order(result, List.copyOf(order));
    }
    if (!columns.isEmpty()) {
      visible.clear();
      columns.forEach(column -> visible.putIfAbsent(column.variable().name(), column.variable()));
    }
    variables = List.copyOf(visible.values());
    result = selects ? new Op.Project(result, variables) : result;
    result = distinct ? new Op.Distinct(result) : result;
    return offset == 0 && limit == Long.MAX_VALUE ? result : new Op.Slice(result, offset, limit);
  }

  private Map<String, Var> groupedScope() {
    if (star >= 0 && (keys.isEmpty() || !keys.keySet().containsAll(inScope.keySet()))) {
      throw in.error(star, "SELECT * cannot be used with groups. Name the keys and aggregates");
    }
    Map<String, Var> visible = new LinkedHashMap<>();
    for (String name : keys.keySet()) {
      Var key = new Var(name);
      if (!key.isHidden()) {
        visible.put(name, key);
      }
    }
    return visible;
  }

  /** Checks the columns against what is in scope before them, and adds them to it. */
  private List<Element> extensions(Map<String, Var> visible, boolean grouped) {
    List<Element> extensions = new ArrayList<>();
    for (Column column : columns) {
      for (Use use : column.uses()) {
        if (grouped && !visible.containsKey(use.variable().name())) {
          throw in.error(
              use.offset(),
              Excerpt.of(use.variable())
                  + " has no single value in a group. Add it to GROUP BY, or put it in an"
                  + " aggregate such as SAMPLE");
        }
      }
      if (column.expression() != null) {
        if (visible.put(column.variable().name(), column.variable()) != null) {
          throw in.error(
              column.offset(),
              "SELECT cannot assign "
                  + Excerpt.of(column.variable())
                  + ", which is already in use");
        }
        extensions.add(new Element.Extend(column.variable(), column.expression()));
      }
    }
    return extensions;
  }

  private Op group(Op pattern) {
    Predicate<String> lost =
        name -> inScope.containsKey(name) && !keys.containsKey(name) && !assigned.contains(name);
    having.replaceAll(condition -> grouping.sampled(condition, lost));
    order.replaceAll(key -> new Op.Key(grouping.sampled(key.expression(), lost), key.descending()));
    return new Op.Group(
        sequence(pattern, beforeGroup, List.of()),
        List.copyOf(keys.values()),
        grouping.aggregates());
  }

  private static Op sequence(Op first, List<Element> rest, List<Expr> filters) {
    if (rest.isEmpty() && filters.isEmpty()) {
      return first;
    }
    List<Element> elements = new ArrayList<>(List.of(first));
    elements.addAll(rest);
    return new Op.Sequence(List.copyOf(elements), List.copyOf(filters));
  }
}
