package io.dredge.sail;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.store.control.Tuning;
import io.dredge.store.graph.Snapshot;
import io.dredge.store.table.Access;
import io.dredge.store.table.Table;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.Update;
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

  @Test
  void rulesWithManyConstantsDoNotMakeEachCommitACompaction() {
    Tuning usual = Tuning.DEFAULT;
    Tuning.Compaction early = new Tuning.Compaction(50, 1 << 20, 1 << 20, 1 << 21, 64);
    Tuning tuning =
        new Tuning(usual.indexes(), early, usual.loading(), usual.searching(), usual.afresh());
    try (Session session = new Session(new DredgeSail(tuning))) {
      session.rules(
          IntStream.range(0, 500)
              .mapToObj(i -> ":C" + i + "[?x] :- :p[?x, " + i + "] .")
              .collect(Collectors.joining("\n")));
      Set<Object> stores = new HashSet<>();
      for (int i = 0; i < 20; i++) {
        stores.add(
            session.insert(":s :p " + i).sail.database().state().snapshot().triples().table());
      }

      assertThat(stores).hasSize(1);
      assertThat(session.select("SELECT ?c { :s a ?c }")).hasSize(20);
    }
  }

  @Test
  void aRequestThatRewritesOnePropertyManyTimesDoesNotWalkItsEarlierValues() {
    try (Session session = new Session().insert(":n rdfs:domain :Counter . :c :n 0");
        RepositoryConnection connection = session.repository.getConnection()) {
      String step =
          "DELETE { ?c ?p ?v } INSERT { ?c ?p ?w } WHERE { ?c ?p ?v BIND(?v + 1 AS ?w) };";
      Update update = connection.prepareUpdate(step.repeat(500));
      update.setBinding("c", Session.iri("c"));
      update.setBinding("p", Session.iri("n"));
      connection.begin();
      update.execute();
      Snapshot snapshot = session.sail.database().state().snapshot();
      Table triples = snapshot.triples().table();
      int[] key = {
        snapshot.dictionary().find(Session.iri("c")), snapshot.dictionary().find(Session.iri("n"))
      };
      Access chain = triples.access(new int[] {0, 1});
      assertThat(
              IntStream.iterate(
                      chain.first(key, 0, triples.inOrder(), 0),
                      row -> row != 0,
                      row -> chain.next(row, 0))
                  .count())
          .isBetween(2L, 20L);
      connection.commit();
      assertThat(session.select("SELECT ?v { :c :n ?v }")).containsExactly("500");
    }
  }
}
