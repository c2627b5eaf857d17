package io.dredge.store.graph;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.store.table.Cursor;
import io.dredge.store.table.QuadTable;
import io.dredge.store.table.TripleTable;
import io.dredge.store.term.Ids;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.eclipse.rdf4j.model.util.Values;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SoleGraphsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
  void aSoleGraphIsTheOnlyOneInEverySnapshot(int seed) {
    Random random = new Random(seed);
    Store store = new Store();
    List<Snapshot> pinned = new ArrayList<>();
    int known = 0;
    for (int step = 0; step < 60; step++) {
      for (int i = random.nextInt(12); i >= 0; i--) {
        int subject = id(store, "s" + random.nextInt(40));
        int graph = random.nextInt(4) == 0 ? Ids.NONE : id(store, "g" + random.nextInt(2));
        if (random.nextBoolean()) {
          store.assertions().add(subject, Ids.RDF_TYPE, subject, graph);
        } else {
          store.assertions().remove(subject, Ids.RDF_TYPE, subject, graph);
        }
      }
      Snapshot sealed = store.seal();
      if (random.nextInt(4) == 0) {
        store.rollback();
      } else {
        store.commit(sealed);
      }
      store = random.nextInt(10) == 0 ? store.compacted() : store;
      assertThat(store.committed().pin()).isTrue();
      pinned.add(store.committed());
      known += pinned.stream().mapToInt(SoleGraphsTest::check).sum();
    }
    assertThat(known).isGreaterThan(1000);
  }

  private static int id(Store store, String name) {
    return store.dictionary().intern(Values.iri("urn:" + name));
  }

  /** Also checks the count of triples, and returns how many have a sole graph. */
  private static int check(Snapshot snapshot) {
    TripleTable triples = (TripleTable) snapshot.triples().table();
    int known = 0;
    long asserted = 0;
    Cursor rows = snapshot.triples().match(0, 0, 0);
    for (int row = rows.next(); row != 0; row = rows.next()) {
      int sole = triples.soleGraphs().of(row);
      if (sole != Ids.NONE && Asserted.inSnapshot(triples, row, Asserted.graphs(false, true))) {
        List<Integer> graphs = new ArrayList<>();
        snapshot
            .quads()
            .match(Arrays.copyOf(triples.terms(row), 4))
            .forEach(quad -> graphs.add(snapshot.quads().table().term(quad, QuadTable.GRAPH)));
        assertThat(graphs).containsExactly(sole);
        known++;
      }
      asserted += Asserted.inSnapshot(triples, row) ? 1 : 0;
    }
    assertThat(snapshot.assertedTriples()).isEqualTo(asserted);
    return known;
  }
}
