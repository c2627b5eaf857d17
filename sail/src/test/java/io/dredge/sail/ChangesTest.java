package io.dredge.sail;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.reasoner.update.Counters;
import io.dredge.store.graph.Snapshot;
import io.dredge.store.table.Table;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.junit.jupiter.api.Test;

/** Previews and commit listeners. */
class ChangesTest {
  @Property(tries = 20, seed = "8")
  void aPreviewIsWhatTheCommitDoesAndReplayingTheFeedGivesTheStore(@ForAll long seed) {
    RandomEdits edits = new RandomEdits(new Random(seed));
    try (Session session =
        new Session(Settings.DEFAULT.withAlgorithm(Algorithm.values()[Math.floorMod(seed, 6)]))) {
      List<Change> feed = new ArrayList<>();
      session.sail.addCommitListener(feed::add);
      session.rules(edits.rules(false)).insert(edits.statements(12));
      for (int step = 0; step < 10; step++) {
        String update = edits.update();
        Map<Triple, List<Long>> before = counters(session);
        int commits = feed.size();
        Change preview = session.sail.preview(Session.PREFIX + update);
        assertThat(counters(session)).isEqualTo(before);
        assertThat(feed).hasSize(commits);
        session.update(update);
        if (feed.size() == commits) {
          assertThat(contents(preview)).allMatch(Set::isEmpty);
        } else {
          assertThat(contents(preview)).isEqualTo(contents(feed.get(commits)));
          assertThat(preview.commit()).isEqualTo(session.sail.status().commit());
        }
        assertThat(replay(feed)).isEqualTo(session.triples());
        assertThat(session.sail.status().inferred())
            .isEqualTo(session.select("SELECT * FROM <urn:dredge:inferred> { ?s ?p ?o }").size());
      }
    }
  }

  @Test
  void aTripleThatIsOverdeletedAndRederivedIsNoChange() {
    try (Session session =
        new Session(Settings.DEFAULT.withAlgorithm(Algorithm.DRED))
            .insert(":Dog rdfs:subClassOf :Pet . :Cat rdfs:subClassOf :Pet . :rex a :Dog, :Cat")) {
      List<Change> feed = new ArrayList<>();
      session.sail.addCommitListener(feed::add);
      assertThat(session.delete(":rex a :Cat").sail.status().lastCommit().overdeleted())
          .isEqualTo(2);
      assertThat(feed.get(0).removed())
          .extracting(entry -> Session.brief(entry.triple()))
          .containsExactly("rex type Cat");
      assertThat(feed.get(0).added()).isEmpty();
    }
  }

  @Test
  void aListenerThatThrowsStopsNeitherTheCommitNorOtherListeners() {
    try (Session session = new Session()) {
      List<Long> heard = new ArrayList<>();
      session.sail.addCommitListener(
          change -> {
            throw new IllegalStateException("A listener that fails on purpose");
          });
      session.sail.addCommitListener(change -> heard.add(change.commit()));
      assertThat(session.insert(":a :b :c").holds(":a :b :c")).isTrue();
      assertThat(heard).containsExactly(1L);
    }
  }

  @Test
  void aListenerCanAskWhyATripleCame() {
    try (Session session = new Session().insert(":Dog rdfs:subClassOf :Pet")) {
      List<Proof> proofs = new ArrayList<>();
      session.sail.setWriterTimeout(Duration.ZERO);
      session.sail.addCommitListener(
          change ->
              proofs.add(
                  session
                      .sail
                      .explain(Session.iri("rex"), RDF.TYPE, Session.iri("Pet"))
                      .orElseThrow()));
      session.insert(":rex a :Dog");
      assertThat(proofs).hasSize(1);
    }
  }

  @Test
  void rdf4jsListenersHearOfANewCopyOfATripleAndCannotFailTheCommit() {
    try (Session session = new Session().insert(":a :b :c")) {
      List<List<Boolean>> heard = new ArrayList<>();
      session.sail.addSailChangedListener(
          event -> {
            heard.add(List.of(event.statementsAdded(), event.statementsRemoved()));
            throw new IllegalStateException("A listener that fails on purpose");
          });
      session.insert("GRAPH :g { :a :b :c }").update("DROP GRAPH :g");
      assertThat(heard).containsExactly(List.of(true, false), List.of(false, true));
    }
  }

  private static List<Set<?>> contents(Change change) {
    return List.of(
        Set.copyOf(change.added()),
        Set.copyOf(change.removed()),
        Set.copyOf(change.inconsistencies()));
  }

  /** Also checks that each entry is a real change. */
  private static Set<Triple> replay(List<Change> feed) {
    Set<Triple> copy = new HashSet<>();
    for (Change change : feed) {
      change.removed().forEach(entry -> assertThat(copy.remove(entry.triple())).isTrue());
      change.added().forEach(entry -> assertThat(copy.add(entry.triple())).isTrue());
    }
    return copy;
  }

  /** Every triple, hidden ones too, with its flags and counters. */
  private static Map<Triple, List<Long>> counters(Session session) {
    Snapshot snapshot = session.sail.database().state().snapshot();
    Table table = snapshot.triples().table();
    Map<Triple, List<Long>> counters = new HashMap<>();
    table
        .current()
        .match(0, 0, 0)
        .forEach(
            row -> {
              List<Value> terms =
                  IntStream.of(table.terms(row)).mapToObj(snapshot.dictionary()::value).toList();
              counters.put(
                  new Triple(terms.get(0), terms.get(1), terms.get(2)),
                  List.of(
                      (long) table.flags(row),
                      Counters.nonrecursive(table, row),
                      Counters.recursive(table, row)));
            });
    return counters;
  }
}
