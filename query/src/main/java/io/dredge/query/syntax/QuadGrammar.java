package io.dredge.query.syntax;

import io.dredge.query.algebra.Element;
import io.dredge.query.algebra.Expr.Const;
import io.dredge.query.algebra.Expr.Node;
import io.dredge.query.algebra.Op;
import io.dredge.query.algebra.PropertyPath;
import io.dredge.query.algebra.QuadPattern;
import io.dredge.query.syntax.SparqlLexer.Token;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/** One template or block of data, with its braces. */
final class QuadGrammar extends TripleGrammar {
  /** Where the block stands, which decides what it may hold. */
  enum Clause {
    CONSTRUCT,
    INSERT,
    DELETE,
    DELETE_WHERE,
    INSERT_DATA,
    DELETE_DATA;

    boolean isData() {
      return this == INSERT_DATA || this == DELETE_DATA;
    }

    String keywords() {
      return name().replace('_', ' ');
    }
  }

  private final Clause clause;
  private final List<QuadPattern> quads = new ArrayList<>();
  private final List<Statement> statements = new ArrayList<>();
  private final List<Element> pattern = new ArrayList<>();
  private final Map<String, Integer> labels;

  /** Data repeats its IRIs. Each is checked once, and held once. */
  private final Map<String, Const> checked = new HashMap<>();

  private final int start;
  private @Nullable Node graph;
  private int subjectStart;

  /**
   * Reads the block at the cursor.
   *
   * @param labels for each label of a blank node, where the block starts that it belongs to
   */
  QuadGrammar(SparqlLexer in, TermGrammar terms, Clause clause, Map<String, Integer> labels) {
    super(in, terms);
    this.clause = clause;
    this.labels = labels;
    start = in.start();
    block();
  }

  /** The lines of a template. */
  List<QuadPattern> quads() {
    return Collections.unmodifiableList(quads);
  }

  /** The lines of data. */
  List<Statement> statements() {
    return Collections.unmodifiableList(statements);
  }

  /** The template as a pattern, for the forms in which it is both. */
  Op pattern() {
    return new Op.Sequence(List.copyOf(pattern), List.of());
  }

  private void block() {
    boolean graphs = graph == null && clause != Clause.CONSTRUCT;
    boolean open = true;
    in.expect("{");
    while (!in.accept("}")) {
      subjectStart = in.start();
      if (graphs && in.accept("GRAPH")) {
        graph(graphName());
        open = true;
      } else if ((open || clause.isData()) && atSubject()) {
        // As in RDF4J, data may lack the dot between two triples.
        open = triplesOrGraph(graphs) || in.accept(".");
      } else if (open) {
        throw in.unexpected(graphs ? "a triple, GRAPH or '}'" : "a triple or '}'");
      } else {
        throw in.unexpected("'.', ';', ',' or '}'");
      }
    }
  }

  /** As in RDF4J, data may name its graphs as TriG does. Says whether this was such a graph. */
  private boolean triplesOrGraph(boolean graphs) {
    if (!graphs || !clause.isData() || !(terms.atIri() || in.token() == Token.BLANK_NODE)) {
      triples();
      return false;
    }
    Node first = node("a subject");
    if (in.is("{")) {
      graph(first);
      return true;
    }
    properties(first, true);
    return false;
  }

  private Node graphName() {
    if (terms.atVariable()
        || terms.atIri()
        || (clause.isData() && in.token() == Token.BLANK_NODE)) {
      return node("a graph");
    }
    throw in.unexpected(clause.isData() ? "the IRI of a graph" : "an IRI or a variable");
  }

  private void graph(Node name) {
    int first = pattern.size();
    graph = name;
    block();
    graph = null;
    in.accept(".");
    if (clause == Clause.DELETE_WHERE) {
      List<Element> inside = pattern.subList(first, pattern.size());
      Op whole = new Op.Graph(name, new Op.Sequence(List.copyOf(inside), List.of()));
      inside.clear();
      pattern.add(whole);
    }
  }

  @Override
  Node variable() {
    if (clause.isData()) {
      throw in.error(
          clause.keywords() + " cannot have variables. Leave out DATA, and add a WHERE clause");
    }
    return terms.variable();
  }

  @Override
  Node blankNode(String label, int offset) {
    if (clause == Clause.DELETE || clause == Clause.DELETE_WHERE || clause == Clause.DELETE_DATA) {
      throw in.error(
          offset,
          clause.keywords()
              + " cannot have blank nodes or lists. Match them with variables in a WHERE clause");
    }
    if (in.token() == Token.BLANK_NODE
        && offset == in.start()
        && labels.computeIfAbsent(label, unused -> start) != start) {
      throw in.error(
          "the blank node "
              + Excerpt.of("_:" + label)
              + " is already used in another INSERT DATA. Join the two, or rename it");
    }
    return new Const(TermGrammar.VALUES.createBNode(label));
  }

  @Override
  Node constant(String expected) {
    int offset = in.start();
    Value value = terms.constant(expected);
    if (clause.isData() && value instanceof Literal literal) {
      checked(literal.getDatatype(), offset);
    }
    return clause.isData() && value instanceof IRI iri ? checked(iri, offset) : new Const(value);
  }

  private Const checked(IRI iri, int offset) {
    Const known = checked.get(iri.stringValue());
    if (known == null) {
      terms.checkWellFormed(iri, offset);
      known = new Const(iri);
      checked.put(iri.stringValue(), known);
    }
    return known;
  }

  @Override
  PropertyPath predicate() {
    int offset = in.start();
    String expected =
        clause.isData() ? "a predicate: an IRI or 'a'" : "a predicate: an IRI, a variable or 'a'";
    IRI iri = in.accept("A") ? RDF.TYPE : terms.iri(expected);
    if (in.is("/") || in.is("|") || in.is("*")) {
      throw in.error(clause.keywords() + " cannot have a path in its triples");
    }
    return new PropertyPath.Link(clause.isData() ? (IRI) checked(iri, offset).value() : iri);
  }

  @Override
  void add(Op line) {
    Op.Triple triple = (Op.Triple) line;
    if (!clause.isData()) {
      quads.add(new QuadPattern(triple.subject(), triple.predicate(), triple.object(), graph));
      if (clause == Clause.DELETE_WHERE) {
        pattern.add(triple);
      }
    } else if (value(triple.subject()) instanceof Resource subject) {
      IRI predicate = (IRI) value(triple.predicate());
      Value object = value(triple.object());
      statements.add(
          graph == null
              ? TermGrammar.VALUES.createStatement(subject, predicate, object)
              : TermGrammar.VALUES.createStatement(
                  subject, predicate, object, (Resource) value(graph)));
    } else {
      throw in.error(subjectStart, "a literal cannot be the subject of a triple");
    }
  }

  private static Value value(Node node) {
    return ((Const) node).value();
  }
}
