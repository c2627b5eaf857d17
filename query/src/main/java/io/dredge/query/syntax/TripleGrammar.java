package io.dredge.query.syntax;

import static java.util.Objects.requireNonNull;

import io.dredge.query.algebra.Expr.Const;
import io.dredge.query.algebra.Expr.Node;
import io.dredge.query.algebra.Op;
import io.dredge.query.algebra.PropertyPath;
import io.dredge.query.syntax.SparqlLexer.Token;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/**
 * Triples with their abbreviations. Patterns, templates and data differ in what they make of a
 * variable, a blank node and a path.
 */
abstract class TripleGrammar {
  private static final Node FIRST = new Const(RDF.FIRST);
  private static final Node REST = new Const(RDF.REST);
  private static final Node NIL = new Const(RDF.NIL);

  final SparqlLexer in;
  final TermGrammar terms;

  TripleGrammar(SparqlLexer in, TermGrammar terms) {
    this.in = in;
    this.terms = terms;
  }

  /** Reads the variable at the cursor. */
  abstract Node variable();

  /** What stands for the blank node that starts at the offset. */
  abstract Node blankNode(String label, int offset);

  /** Reads a predicate that is not a variable. */
  abstract PropertyPath predicate();

  /** Takes an {@link Op.Triple} or an {@link Op.Path}. */
  abstract void add(Op triple);

  /** Reads the IRI or literal at the cursor. */
  Node constant(String expected) {
    return new Const(terms.constant(expected));
  }

  /** Whether a triple can start here. */
  final boolean atSubject() {
    return switch (in.token()) {
      case SYMBOL -> in.is("[") || in.is("(") || in.is("TRUE") || in.is("FALSE");
      case LANGUAGE, UNKNOWN, END -> false;
      default -> true;
    };
  }

  /** Reads a subject with all its predicates and objects. */
  final void triples() {
    int start = in.start();
    if (in.accept("[")) {
      boolean empty = in.is("]");
      properties(described(start), empty);
    } else if (in.accept("(")) {
      boolean empty = in.is(")");
      properties(collection(start), empty);
    } else {
      properties(node("a subject"), true);
    }
  }

  final void properties(Node subject, boolean required) {
    if (!required && !atPredicate()) {
      return;
    }
    boolean more = true;
    while (more) {
      Node predicate = terms.atVariable() ? variable() : null;
      PropertyPath path = predicate == null ? predicate() : null;
      if (path instanceof PropertyPath.Link link) {
        predicate = new Const(link.predicate());
      }
      do {
        Node object = node("an object: an IRI, a literal, a variable or a blank node");
        add(
            predicate != null
                ? new Op.Triple(subject, predicate, object)
                : new Op.Path(subject, requireNonNull(path), object));
      } while (in.accept(","));
      more = false;
      while (in.accept(";")) {
        more = atPredicate();
      }
    }
  }

  final Node node(String expected) {
    int start = in.start();
    if (terms.atVariable()) {
      return variable();
    } else if (in.token() == Token.BLANK_NODE) {
      Node node = blankNode(in.value(), start);
      in.next();
      return node;
    } else if (in.accept("[")) {
      return described(start);
    }
    return in.accept("(") ? collection(start) : constant(expected);
  }

  private boolean atPredicate() {
    return terms.atVariable()
        || terms.atIri()
        || in.is("A")
        || in.is("^")
        || in.is("!")
        || in.is("(");
  }

  private Node described(int start) {
    Node node = blankNode(terms.freshLabel(), start);
    if (!in.accept("]")) {
      properties(node, true);
      in.expect("]", "';', ',' or ']'");
    }
    return node;
  }

  private Node collection(int start) {
    if (in.accept(")")) {
      return NIL;
    }
    Node head = blankNode(terms.freshLabel(), start);
    Node cell = head;
    while (true) {
      add(new Op.Triple(cell, FIRST, node("a member of the list, or ')'")));
      if (in.accept(")")) {
        add(new Op.Triple(cell, REST, NIL));
        return head;
      }
      Node next = blankNode(terms.freshLabel(), start);
      add(new Op.Triple(cell, REST, next));
      cell = next;
    }
  }
}
