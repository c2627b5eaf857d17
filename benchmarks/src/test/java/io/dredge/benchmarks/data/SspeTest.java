package io.dredge.benchmarks.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Statement;
import org.junit.jupiter.api.Test;

class SspeTest {
  @Test
  void theGraphIsAcyclicWithThreeTriplesAnEdgeAndLengthsFromOneToTen() {
    List<Statement> triples = new ArrayList<>();
    Sspe.graph(200).accept(triples::add);
    assertThat(triples).hasSize(3 * 2000);
    Set<Integer> lengths = new TreeSet<>();
    for (int i = 0; i < triples.size(); i += 3) {
      assertThat(node(triples.get(i))).isLessThan(node(triples.get(i + 1)));
      lengths.add(((Literal) triples.get(i + 2).getObject()).intValue());
    }
    assertThat(lengths).containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
  }

  private static int node(Statement statement) {
    return Integer.parseInt(((IRI) statement.getObject()).getLocalName().substring(1));
  }
}
