package io.dredge.server.input;

import java.io.IOException;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.rio.nquads.NQuadsParser;
import org.eclipse.rdf4j.rio.ntriples.NTriplesParser;
import org.eclipse.rdf4j.rio.trig.TriGParser;
import org.eclipse.rdf4j.rio.turtle.TurtleParser;

/** Rio's parsers for Turtle and its kin, given a nesting limit and the column of an error. */
final class Parsers {
  private Parsers() {}

  /** A parser that reads a line ahead of its text, and so has to give the position itself. */
  interface ByLine {
    String here(String name);
  }

  /** Rio reads a lone dot or sign as an integer, so a missing object would be stored as one. */
  private static Literal number(Literal parsed) {
    if (parsed.getLabel().chars().noneMatch(Character::isDigit)) {
      throw new IllegalArgumentException("expected an RDF term here");
    }
    return parsed;
  }

  static final class Turtle extends TurtleParser {
    private final Nesting nesting;

    Turtle(Nesting nesting) {
      this.nesting = nesting;
    }

    @Override
    protected void parseObject() throws IOException {
      nesting.enter();
      super.parseObject();
      nesting.leave();
    }

    @Override
    protected Literal parseNumber() throws IOException {
      return number(super.parseNumber());
    }
  }

  static final class Trig extends TriGParser {
    private final Nesting nesting;

    Trig(Nesting nesting) {
      this.nesting = nesting;
    }

    @Override
    protected void parseObject() throws IOException {
      nesting.enter();
      super.parseObject();
      nesting.leave();
    }

    @Override
    protected Literal parseNumber() throws IOException {
      return number(super.parseNumber());
    }
  }

  static final class Triples extends NTriplesParser implements ByLine {
    private int column;

    /** The parser forgets its place on the way out of a failure. */
    @Override
    protected void clear() {
      column = currentIndex;
      super.clear();
    }

    @Override
    public String here(String name) {
      return Document.at(name, lineNo, Math.max(column, currentIndex) + 1L);
    }
  }

  static final class Quads extends NQuadsParser implements ByLine {
    private int column;

    /** The parser forgets its place on the way out of a failure. */
    @Override
    protected void clear() {
      column = currentIndex;
      super.clear();
    }

    @Override
    public String here(String name) {
      return Document.at(name, lineNo, Math.max(column, currentIndex) + 1L);
    }
  }
}
