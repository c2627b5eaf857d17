package io.dredge.benchmarks.peer;

import io.dredge.benchmarks.data.DataSource;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.reasoner.InfGraph;
import org.apache.jena.reasoner.ReasonerRegistry;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;

/**
 * Apache Jena's OWL Micro reasoner, with the schema bound beforehand as its documentation advises.
 */
public final class JenaMicro {
  private final InfGraph graph;

  public JenaMicro(DataSource ontology, DataSource data) {
    graph = ReasonerRegistry.getOWLMicroReasoner().bindSchema(graph(ontology)).bind(graph(data));
    graph.prepare();
  }

  public void add(Statement statement) {
    graph.add(triple(statement));
  }

  public void remove(Statement statement) {
    graph.delete(triple(statement));
  }

  /** Part of its reasoning happens only when it is asked. */
  public boolean holds(Statement statement) {
    return graph.contains(triple(statement));
  }

  private static Graph graph(DataSource source) {
    Graph graph = GraphMemFactory.createDefaultGraph();
    source.accept(statement -> graph.add(triple(statement)));
    return graph;
  }

  private static Triple triple(Statement statement) {
    return Triple.create(
        node(statement.getSubject()), node(statement.getPredicate()), node(statement.getObject()));
  }

  private static Node node(Value term) {
    if (term.isLiteral()) {
      return NodeFactory.createLiteralString(term.stringValue());
    }
    return term.isIRI()
        ? NodeFactory.createURI(term.stringValue())
        : NodeFactory.createBlankNode(term.stringValue());
  }
}
