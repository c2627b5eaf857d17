package io.dredge.server.cli;

import io.dredge.query.algebra.Element;
import io.dredge.query.algebra.Expr;
import io.dredge.query.algebra.Expr.Const;
import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.algebra.Op;
import io.dredge.query.algebra.SparqlQuery;
import io.dredge.query.source.Request;
import io.dredge.sail.DredgeConnection;
import io.dredge.sail.connection.SparqlConnection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.BNode;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.impl.SimpleDataset;

/** Whether a graph holds in a store, with its blank nodes standing for any terms. */
final class Entailment {
  private static final IRI MENTIONS = Values.iri("urn:dredge:mentions");

  private final Model conclusion;

  Entailment(Collection<Statement> conclusion) {
    this.conclusion = new LinkedHashModel(conclusion);
    // An ontology's header names the file, and claims nothing.
    this.conclusion.remove(null, RDF.TYPE, OWL.ONTOLOGY);
  }

  /** The triples that do not hold. It writes to the transaction, which the caller rolls back. */
  List<Statement> missingFrom(DredgeConnection connection) {
    // The rules equate only the spellings of a value that they have seen.
    for (Value object : conclusion.objects()) {
      if (object.isLiteral()) {
        connection.addStatement(Values.bnode(), MENTIONS, object);
      }
    }
    List<Statement> missing = new ArrayList<>();
    Set<Statement> seen = new HashSet<>();
    for (Statement statement : conclusion) {
      if (seen.add(statement)) {
        List<Statement> group = group(statement, seen);
        if (!holds(group, connection)) {
          missing.addAll(group);
        }
      }
    }
    return missing;
  }

  /**
   * The triples that blank nodes tie to one. Groups are matched apart, which avoids their product.
   */
  private List<Statement> group(Statement first, Set<Statement> seen) {
    List<Statement> group = new ArrayList<>(List.of(first));
    Set<BNode> nodes = new HashSet<>();
    for (int i = 0; i < group.size(); i++) {
      for (Value term : List.of(group.get(i).getSubject(), group.get(i).getObject())) {
        if (term instanceof BNode node && nodes.add(node)) {
          conclusion.filter(node, null, null).stream().filter(seen::add).forEach(group::add);
          conclusion.filter(null, null, node).stream().filter(seen::add).forEach(group::add);
        }
      }
    }
    return group;
  }

  private boolean holds(List<Statement> group, DredgeConnection connection) {
    List<Element> triples =
        group.stream()
            .<Element>map(
                each ->
                    new Op.Triple(
                        term(each.getSubject()), term(each.getPredicate()), term(each.getObject())))
            .toList();
    SparqlQuery ask =
        new SparqlQuery(
            new SparqlQuery.Ask(),
            new Op.Sequence(triples, List.of()),
            null,
            null,
            Map.of(),
            List.of());
    // Both kinds of triple in all graphs, whatever the default graph is set to.
    SimpleDataset all = new SimpleDataset();
    all.addDefaultGraph(Values.iri("urn:dredge:explicit"));
    all.addDefaultGraph(Values.iri("urn:dredge:inferred"));
    Request request = new Request(all, Request.DEFAULT.bindings(), true);
    try (CloseableIteration<BindingSet> matches =
        ((SparqlConnection) connection).evaluate(ask, "entailment", request, Duration.ZERO)) {
      return matches.hasNext();
    }
  }

  private static Expr.Node term(Value term) {
    return term.isBNode() ? Var.hidden(term.stringValue()) : new Const(term);
  }
}
