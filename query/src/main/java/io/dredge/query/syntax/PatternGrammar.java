package io.dredge.query.syntax;

import io.dredge.query.algebra.Element;
import io.dredge.query.algebra.Expr;
import io.dredge.query.algebra.Expr.Const;
import io.dredge.query.algebra.Expr.Node;
import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.algebra.Op;
import io.dredge.query.algebra.PropertyPath;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/** Group graph patterns. */
final class PatternGrammar extends TripleGrammar {
  private static final String ELEMENT =
      "a triple pattern, '{', OPTIONAL, FILTER, BIND, VALUES, GRAPH, MINUS, SERVICE or '}'";

  /** For the places where no aggregate may stand. */
  final ExpressionGrammar expressions;

  private final PathGrammar paths;

  /**
   * Each use of a variable that brings it into scope (section 18.2.1). What a group has in scope is
   * all from where it began, since a part that hides its variables takes them off again.
   */
  private final List<Var> scope = new ArrayList<>();

  /** For each label of a blank node, the number of its basic graph pattern. */
  private final Map<String, Integer> labels = new HashMap<>();

  private final Set<String> warnings = new LinkedHashSet<>();
  private int services;
  private int blocks;

  /** The group whose triples are being read. No other group can start within them. */
  private Group current = new Group();

  /** A group that is still open. */
  private final class Group {
    final List<Element> elements = new ArrayList<>();
    final List<Expr> filters = new ArrayList<>();
    final Set<String> bound = new HashSet<>();
    int boundUntil = scope.size();
    int block = ++blocks;

    boolean binds(Var variable) {
      for (; boundUntil < scope.size(); boundUntil++) {
        in.tick();
        bound.add(scope.get(boundUntil).name());
      }
      return bound.contains(variable.name());
    }
  }

  PatternGrammar(SparqlLexer in, TermGrammar terms) {
    super(in, terms);
    paths = new PathGrammar(in, terms);
    expressions = new ExpressionGrammar(this, null);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** What is within {@code SERVICE} is for the other endpoint to judge. */
  void warn(String warning) {
    if (services == 0) {
      warnings.add(warning);
    }
  }

  int scopeMark() {
    return scope.size();
  }

  void bringIntoScope(List<Var> variables) {
    scope.addAll(variables);
  }

  /** Takes what came into scope since the mark out of it, and gives it by name, in order. */
  Map<String, Var> leaveScope(int mark) {
    Map<String, Var> variables = new LinkedHashMap<>();
    for (int i = mark; i < scope.size(); i++) {
      in.tick();
      variables.putIfAbsent(scope.get(i).name(), scope.get(i));
    }
    scope.subList(mark, scope.size()).clear();
    return variables;
  }

  /** A group whose variables do not come into scope. */
  Op hiddenGroup() {
    int mark = scope.size();
    Op group = group();
    scope.subList(mark, scope.size()).clear();
    return group;
  }

  Op group() {
    in.expect("{");
    Op group = in.is("SELECT") ? new SelectGrammar(this).subquery() : elements();
    in.expect("}");
    return group;
  }

  /** Gives a sequence even for one element, so that an OPTIONAL can tell its own filters. */
  private Op elements() {
    Group group = new Group();
    boolean open = true;
    while (!in.is("}")) {
      if (open && (atSubject() || in.atQuotedTriple())) {
        current = group;
        triples();
        open = in.accept(".");
        continue;
      } else if (in.accept("FILTER")) {
        group.filters.add(expressions.constraint());
      } else if (in.accept("BIND")) {
        bind(group);
      } else if (in.accept("VALUES")) {
        group.elements.add(values());
      } else {
        group.elements.add(nested(open));
        group.block = ++blocks;
      }
      in.accept(".");
      open = true;
    }
    return new Op.Sequence(List.copyOf(group.elements), List.copyOf(group.filters));
  }

  private Element nested(boolean open) {
    if (in.is("{")) {
      List<Op> branches = new ArrayList<>();
      do {
        branches.add(group());
      } while (in.accept("UNION"));
      return branches.size() == 1 ? branches.get(0) : new Op.Union(List.copyOf(branches));
    } else if (in.accept("OPTIONAL")) {
      Op right = group();
      return right instanceof Op.Sequence own && !own.filters().isEmpty()
          ? new Element.LeftJoin(new Op.Sequence(own.elements(), List.of()), own.filters())
          : new Element.LeftJoin(right, List.of());
    } else if (in.accept("MINUS")) {
      return new Element.Minus(hiddenGroup());
    } else if (in.accept("GRAPH")) {
      Node name = terms.atVariable() ? variable() : new Const(terms.iri("an IRI or a variable"));
      return new Op.Graph(name, group());
    } else if (in.accept("SERVICE")) {
      return service();
    } else if (in.is("SELECT")) {
      throw in.unexpected("'{' before it, as a subquery needs braces of its own");
    }
    throw in.unexpected(open ? ELEMENT : "'.', ';', ',' or '}'");
  }

  private void bind(Group group) {
    in.expect("(");
    if (in.atQuotedTriple()) {
      current = group;
      Op.Triple quoted = quotedTriple();
      in.expect("AS");
      reification(quoted, variable());
      in.expect(")");
      return;
    }
    Expr expression = expressions.expression();
    in.expect("AS", "an operator or AS");
    int start = in.start();
    Var variable = terms.variable();
    if (group.binds(variable)) {
      throw in.error(
          start,
          "BIND cannot assign " + Excerpt.of(variable) + ", which its group has already used");
    }
    in.expect(")");
    scope.add(variable);
    group.elements.add(new Element.Extend(variable, expression));
  }

  private Op service() {
    boolean silent = in.accept("SILENT");
    Node endpoint =
        terms.atVariable() ? terms.variable() : new Const(terms.iri("an IRI or a variable"));
    Map<String, String> prefixes = new LinkedHashMap<>();
    Map<String, String> outer = terms.notePrefixesIn(prefixes);
    int from = in.start() + 1;
    services++;
    in.expect("{");
    Op pattern = in.is("SELECT") ? new SelectGrammar(this).subquery() : elements();
    int to = in.start();
    in.expect("}");
    services--;
    terms.notePrefixesIn(outer);
    if (outer != null) {
      outer.putAll(prefixes);
    }
    return new Op.Service(
        endpoint,
        pattern,
        silent,
        in.text(from, to),
        Collections.unmodifiableMap(prefixes),
        terms.base());
  }

  /** What follows {@code VALUES}. */
  Op.Values values() {
    if (terms.atVariable()) {
      Var variable = variable();
      List<List<@Nullable Value>> rows = new ArrayList<>();
      in.expect("{");
      while (!in.accept("}")) {
        rows.add(Collections.singletonList(cell("an IRI, a literal, UNDEF or '}'")));
      }
      return new Op.Values(List.of(variable), Collections.unmodifiableList(rows));
    }
    in.expect("(", "a variable or '('");
    List<Var> variables = columns();
    in.expect(")", "a variable or ')'");
    return rows(variables);
  }

  /** What follows {@code BINDINGS}, the drafts' form of {@code VALUES} that RDF4J still reads. */
  Op.Values bindings() {
    return rows(columns());
  }

  private List<Var> columns() {
    Map<String, Var> variables = new LinkedHashMap<>();
    while (terms.atVariable()) {
      int start = in.start();
      Var variable = variable();
      if (variables.put(variable.name(), variable) != null) {
        throw in.error(start, "VALUES names " + Excerpt.of(variable) + " twice");
      }
    }
    return List.copyOf(variables.values());
  }

  private Op.Values rows(List<Var> variables) {
    List<List<@Nullable Value>> rows = new ArrayList<>();
    in.expect("{");
    while (!in.accept("}")) {
      int start = in.start();
      in.expect("(", "'(' or '}'");
      List<@Nullable Value> row = new ArrayList<>(variables.size());
      while (!in.accept(")")) {
        row.add(cell("an IRI, a literal, UNDEF or ')'"));
      }
      if (row.size() != variables.size()) {
        throw in.error(
            start,
            "this row needs one value for each variable: "
                + variables.size()
                + ", not "
                + row.size()
                + ". UNDEF stands for none");
      }
      rows.add(Collections.unmodifiableList(row));
    }
    return new Op.Values(variables, Collections.unmodifiableList(rows));
  }

  private @Nullable Value cell(String expected) {
    return in.accept("UNDEF") ? null : terms.constant(expected);
  }

  @Override
  Node constant(String expected) {
    return in.atQuotedTriple()
        ? reification(quotedTriple(), Var.hidden(terms.freshLabel()))
        : super.constant(expected);
  }

  private Op.Triple quotedTriple() {
    in.openQuotedTriple();
    Node subject = node("a subject");
    Node predicate =
        terms.atVariable()
            ? variable()
            : new Const(in.accept("A") ? RDF.TYPE : terms.iri("a predicate"));
    Node object = node("an object");
    in.closeQuotedTriple();
    return new Op.Triple(subject, predicate, object);
  }

  /** What RDF4J makes of a quoted triple in a store that has none. */
  private Var reification(Op.Triple quoted, Var statement) {
    warn("RDF-star is not supported: << >> matches an rdf:Statement with these three terms");
    add(new Op.Triple(statement, new Const(RDF.SUBJECT), quoted.subject()));
    add(new Op.Triple(statement, new Const(RDF.PREDICATE), quoted.predicate()));
    add(new Op.Triple(statement, new Const(RDF.OBJECT), quoted.object()));
    add(new Op.Triple(statement, new Const(RDF.TYPE), new Const(RDF.STATEMENT)));
    return statement;
  }

  @Override
  Var variable() {
    Var variable = terms.variable();
    scope.add(variable);
    return variable;
  }

  @Override
  Node blankNode(String label, int offset) {
    Integer block = labels.putIfAbsent(label, current.block);
    if (block != null && block != current.block) {
      throw in.error(
          offset,
          "the blank node "
              + Excerpt.of("_:" + label)
              + " is already used in another basic graph pattern. Use a variable");
    }
    return Var.hidden(label);
  }

  @Override
  PropertyPath predicate() {
    return paths.path(PathGrammar.PREDICATE);
  }

  @Override
  void add(Op triple) {
    current.elements.add(triple);
  }
}
