package io.dredge.query.syntax;

import io.dredge.query.algebra.Op;
import io.dredge.query.algebra.Operation;
import io.dredge.query.algebra.QuadPattern;
import io.dredge.query.algebra.SparqlUpdate;
import io.dredge.query.syntax.QuadGrammar.Clause;
import io.dredge.query.syntax.SparqlLexer.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.query.impl.SimpleDataset;
import org.jspecify.annotations.Nullable;

/** The operations of an update request. */
final class UpdateGrammar {
  private static final Set<String> OPENINGS =
      Set.of("INSERT", "DELETE", "WITH", "LOAD", "CLEAR", "DROP", "CREATE", "ADD", "COPY", "MOVE");
  private static final Set<String> QUERIES = Set.of("SELECT", "ASK", "CONSTRUCT", "DESCRIBE");
  private static final String GRAPH = "the IRI of a graph";

  private final SparqlLexer in;
  private final TermGrammar terms;
  private final Map<String, Integer> labelsInData = new HashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  UpdateGrammar(SparqlLexer in, TermGrammar terms) {
    this.in = in;
    this.terms = terms;
  }

  /** Whether an operation starts at the cursor. */
  static boolean starts(SparqlLexer in) {
    return OPENINGS.contains(in.symbol());
  }

  SparqlUpdate update() {
    List<Operation> operations = new ArrayList<>();
    terms.prologue();
    // As in RDF4J, a semicolon may come first.
    if (in.accept(";")) {
      terms.prologue();
    }
    while (in.token() != Token.END) {
      operations.add(operation());
      if (in.token() != Token.END) {
        in.expect(";", "';' or the end of the update");
        terms.prologue();
      }
    }
    return new SparqlUpdate(List.copyOf(operations), List.copyOf(warnings));
  }

  private Operation operation() {
    String keyword = in.symbol();
    if (!starts(in)) {
      throw in.unexpected(
          "INSERT, DELETE, WITH, LOAD, CLEAR, DROP, CREATE, ADD, COPY or MOVE"
              + (QUERIES.contains(keyword) ? ": this is a query, not an update" : ""));
    }
    in.next();
    return switch (keyword) {
      case "INSERT" ->
          in.accept("DATA")
              ? new Operation.InsertData(
                  new QuadGrammar(in, terms, Clause.INSERT_DATA, labelsInData).statements())
              : modify(null, false);
      case "DELETE" -> delete();
      case "WITH" -> {
        IRI with = terms.iri(GRAPH);
        boolean deletes = in.is("DELETE");
        in.expect(deletes ? "DELETE" : "INSERT", "DELETE or INSERT");
        yield modify(with, deletes);
      }
      default -> onGraphs(keyword, in.accept("SILENT"));
    };
  }

  private Operation delete() {
    if (in.accept("DATA")) {
      return new Operation.DeleteData(block(Clause.DELETE_DATA).statements());
    } else if (in.accept("WHERE")) {
      QuadGrammar block = block(Clause.DELETE_WHERE);
      return new Operation.Modify(
          null, block.quads(), List.of(), null, block.pattern(), terms.base());
    }
    return modify(null, true);
  }

  /** What follows the first {@code DELETE} or {@code INSERT}. */
  private Operation modify(@Nullable IRI with, boolean deletes) {
    if (with == null && !in.is("{")) {
      throw in.unexpected(deletes ? "DATA, WHERE or '{'" : "DATA or '{'");
    }
    List<QuadPattern> delete = deletes ? block(Clause.DELETE).quads() : List.of();
    boolean inserts = !deletes || in.accept("INSERT");
    List<QuadPattern> insert = inserts ? block(Clause.INSERT).quads() : List.of();
    SimpleDataset using = null;
    while (in.accept("USING")) {
      using = using == null ? new SimpleDataset() : using;
      if (in.accept("NAMED")) {
        using.addNamedGraph(terms.iri(GRAPH));
      } else {
        using.addDefaultGraph(terms.iri(GRAPH + ", or NAMED"));
      }
    }
    in.expect("WHERE", inserts ? "USING or WHERE" : "INSERT, USING or WHERE");
    PatternGrammar patterns = new PatternGrammar(in, terms);
    Op where = patterns.group();
    warnings.addAll(patterns.warnings());
    return new Operation.Modify(with, delete, insert, using, where, terms.base());
  }

  private QuadGrammar block(Clause clause) {
    return new QuadGrammar(in, terms, clause, new HashMap<>());
  }

  private Operation onGraphs(String keyword, boolean silent) {
    return switch (keyword) {
      case "LOAD" ->
          new Operation.Load(
              terms.iri("the IRI of a document"),
              in.accept("INTO") ? graph("GRAPH") : null,
              silent);
      case "CREATE" -> new Operation.Create(graph("GRAPH"), silent);
      case "CLEAR", "DROP" -> clear();
      default -> {
        IRI from = graphOrDefault();
        in.expect("TO");
        yield new Operation.Transfer(Operation.Mode.valueOf(keyword), from, graphOrDefault());
      }
    };
  }

  private Operation clear() {
    boolean all = in.accept("ALL");
    if (all || in.accept("NAMED")) {
      return new Operation.ClearNamed(all);
    }
    return new Operation.Clear(in.accept("DEFAULT") ? null : graph("GRAPH, DEFAULT, NAMED or ALL"));
  }

  private IRI graph(String expected) {
    in.expect("GRAPH", expected);
    return terms.iri(GRAPH);
  }

  private @Nullable IRI graphOrDefault() {
    if (in.accept("DEFAULT")) {
      return null;
    }
    return terms.iri(in.accept("GRAPH") ? GRAPH : GRAPH + ", or DEFAULT");
  }
}
