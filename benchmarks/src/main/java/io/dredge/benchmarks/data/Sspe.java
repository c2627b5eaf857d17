package io.dredge.benchmarks.data;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Random;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/**
 * Single-Source Path Enumeration, after the evaluation of Hu, Motik and Horrocks: a random acyclic
 * graph with ten edges for each node, and the lengths of all paths from its first node.
 */
public final class Sspe {
  public static final String RULES =
      """
      PREFIX : <http://example.org/sspe/>
      edge(?x, ?y, ?n) :- :from[?e, ?x], :to[?e, ?y], :length[?e, ?n] .
      :distance[?y, ?n] :- edge(:n0, ?y, ?n) .
      :distance[?y, ?d] :- :distance[?x, ?a], edge(?x, ?y, ?b), BIND(?a + ?b AS ?d) .
      """;

  private static final int EDGES_PER_NODE = 10;
  private static final int LONGEST = 10;

  private Sspe() {}

  /**
   * Each edge joins two random nodes, from the lower to the higher, and is three triples. The paper
   * has 100,000 nodes.
   */
  public static DataSource graph(int nodes) {
    return sink -> {
      ValueFactory values = SimpleValueFactory.getInstance();
      Random random = new Random(2018);
      LongSet pairs = new LongOpenHashSet();
      while (pairs.size() < nodes * EDGES_PER_NODE) {
        int one = random.nextInt(nodes);
        int other = random.nextInt(nodes);
        if (one < other && pairs.add((long) one * nodes + other)) {
          IRI edge = iri("e" + pairs.size());
          sink.accept(values.createStatement(edge, iri("from"), iri("n" + one)));
          sink.accept(values.createStatement(edge, iri("to"), iri("n" + other)));
          sink.accept(
              values.createStatement(
                  edge,
                  iri("length"),
                  values.createLiteral(
                      Integer.toString(1 + random.nextInt(LONGEST)), XSD.INTEGER)));
        }
      }
    };
  }

  private static IRI iri(String name) {
    return SimpleValueFactory.getInstance().createIRI("http://example.org/sspe/" + name);
  }
}
