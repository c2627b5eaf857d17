package io.dredge.sail;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.store.graph.Snapshot;
import java.util.List;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.junit.jupiter.api.Test;

class ReclaimingTest {
  @Test
  void rowsAndTermsFollowTheLiveDataWhileRulesAndAxiomsKeepWorking() {
    try (Session session =
        new Session()
            .insert(
                ":reading rdfs:domain :Sensor . :Sensor owl:disjointWith :Stone . :odd a :Sensor, :Stone")
            .rules(":High[?x] :- :reading[?x, ?v], FILTER(?v > 59990) .")) {
      int mostRows = 0;
      int mostTerms = 0;
      try (RepositoryConnection connection = session.repository.getConnection()) {
        for (int i = 0; i < 60_000; i++) {
          connection.begin();
          connection.remove(Session.iri("s" + (i - 10)), null, null);
          connection.add(Session.iri("s" + i), Session.iri("reading"), Values.literal(i));
          connection.commit();
          Snapshot snapshot = session.sail.database().state().snapshot();
          mostRows = Math.max(mostRows, snapshot.triples().limit());
          mostTerms = Math.max(mostTerms, snapshot.dictionary().size());
        }
      }
      assertThat(List.of(mostRows, mostTerms)).allMatch(most -> most < 40_000);
      assertThat(session.select("SELECT ?x { ?x a :Sensor, :High }")).hasSize(9);
      assertThat(session.sail.inconsistencies()).hasSize(1);
      assertThat(
              session.delete(":reading rdfs:domain :Sensor").select("SELECT ?x { ?x a :Sensor }"))
          .containsExactly("odd");
    }
  }
}
