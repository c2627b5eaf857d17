package io.dredge.sail;

import static io.dredge.sail.Session.iri;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A bulk load starts reasoning before its commit, which nothing but its cost may show. */
class BulkLoadTest {
  private static final int MANY = 20_000;
  private static final String ANIMALS = Session.PREFIX + ":Animal[?x] :- :Dog[?x] .";
  private static final String ENDLESS =
      Session.PREFIX + ":count[?x, ?m] :- :count[?x, ?n], BIND(?n + 1 AS ?m) .";

  private final Session session = new Session(Settings.DEFAULT.withRuleset(Ruleset.NONE));

  @AfterEach
  void close() {
    session.close();
  }

  @Test
  void aLoadReasonsAsItGoes() {
    assertThat(deletedOnRetractingTheFirstDog(ANIMALS)).isEqualTo(2);
    assertThat(session.sail.status().inferred()).isEqualTo(MANY - 1);
  }

  @Test
  void itWaitsForTheCommitIfTheNewTriplesMayBeReplacingTheOld() {
    commit(session, connection -> addAll(connection, "Cat", MANY));
    assertThat(deletedOnRetractingTheFirstDog(ANIMALS)).isZero();
  }

  @Test
  void itWaitsIfLaterTriplesCouldUndoItsWork() {
    commit(
        session,
        connection -> {
          connection.addRules(
              Session.PREFIX + ":Stray[?x] :- :Dog[?x], NOT :Pet[?x] . :Fed[?x] :- :Stray[?x] .");
          addAll(connection, "Dog", MANY);
          IntStream.range(0, MANY)
              .forEach(i -> connection.addStatement(iri("Dog" + i), RDF.TYPE, iri("Pet")));
        });
    assertThat(session.sail.status().inferred()).isZero();
    assertThat(session.sail.status().lastCommit().ruleInstances()).isZero();
  }

  @Test
  void axiomsThatKeepComingDoNotRepeatARuleWithAVariableClass() {
    session.sail.setSettings(Settings.DEFAULT.withRuleset(Ruleset.RDFS));
    session.rules("[?x, <" + RDF.TYPE + ">, ?c] :- :Item[?x], :kind[?x, ?c] .");
    commit(
        session,
        connection -> {
          for (int i = 0; i < 2 * MANY; i++) {
            connection.addStatement(iri("s" + i), RDF.TYPE, iri("Item"));
            connection.addStatement(iri("s" + i), iri("kind"), iri("K"));
            if (i % 4000 == 0) {
              connection.addStatement(iri("D" + i), RDFS.SUBCLASSOF, iri("E"));
            }
          }
        });
    assertThat(session.sail.status().lastCommit().ruleInstances()).isBetween(2L * MANY, 3L * MANY);
  }

  @Test
  void aRuleThatNeverEndsDoesNoHarmIfItsCauseGoesBeforeTheCommit() {
    session.sail.setMaxInferredFacts(4 * MANY);
    session.insert(":rex a :Dog . GRAPH :old { :fido a :Dog }");
    commit(
        session,
        connection -> {
          connection.addStatement(iri("rex"), RDF.TYPE, iri("Dog"), iri("new"));
          connection.addStatement(iri("fido"), RDF.TYPE, iri("Dog"));
          startCounting(connection);
          connection.removeStatements(iri("sheep"), null, null);
        });
    assertThat(session.sail.status().lastCommit().ruleInstances()).isGreaterThan(2 * MANY);
    assertThat(session.sail.status().explicit()).isEqualTo(MANY + 4);
    assertThat(session.sail.status().inferred()).isEqualTo(MANY + 2);
    assertThat(session.select("SELECT ?g ?x { GRAPH ?g { ?x a :Dog } }"))
        .containsExactlyInAnyOrder("old fido", "new rex");
  }

  @Test
  void ifItsCauseStaysTheCommitNamesTheRealLimitAndTheRule() {
    session.sail.setMaxInferredFacts(4 * MANY);
    assertThatThrownBy(() -> commit(session, BulkLoadTest::startCounting))
        .isInstanceOf(RuleException.class)
        .hasMessageContainingAll("line 2", "limit of " + 4 * MANY, ":count");
    assertThat(session.triples()).isEmpty();
  }

  @Test
  void aRuleThatFailsOnlyAtTheCommitStillHasItsPosition() {
    session.sail.setMaxInferredFacts(10 * MANY);
    assertThatThrownBy(
            () ->
                commit(
                    session,
                    connection -> {
                      connection.addRules(ANIMALS);
                      connection.addRules(ENDLESS);
                      addAll(connection, "Dog", MANY);
                      connection.addStatement(iri("sheep"), iri("count"), Values.literal(0));
                    }))
        .hasMessageStartingWith("line 2");
  }

  @ParameterizedTest
  @EnumSource(names = {"RDFS", "OWL2_RL", "OWL2_UPPER"})
  void theResultIsThatOfReasoningAtTheEnd(Ruleset ruleset) {
    try (Session early = new Session(Settings.DEFAULT.withRuleset(ruleset))) {
      List<Change> changes = new ArrayList<>();
      early.sail.addCommitListener(changes::add);
      commit(early, BulkLoadTest::loadAMixture);
      commit(session, BulkLoadTest::loadAMixture);
      session.sail.setSettings(early.sail.getSettings());

      Set<Triple> triples = early.triples();
      assertThat(triples.equals(session.triples())).isTrue();
      assertThat(early.sail.status().inferred()).isEqualTo(session.sail.status().inferred());
      assertThat(early.sail.status().warnings()).isEqualTo(session.sail.status().warnings());
      assertThat(changes.get(0).added()).hasSameSizeAs(triples);
      assertThat(early.sail.status().lastCommit().overdeleted()).isGreaterThan(100);
      assertThat(early.update("CLEAR ALL").triples()).isEmpty();
    }
  }

  /** An axiom comes every so often. Inferences get asserted, and some of the data goes again. */
  private static void loadAMixture(DredgeConnection connection) {
    Random random = new Random(1);
    connection.addStatement(iri("p0"), RDFS.DOMAIN, iri("C0"));
    connection.addStatement(iri("p1"), OWL.INVERSEOF, iri("p0"));
    for (int i = 1; i < 2 * MANY; i++) {
      IRI subject = iri("n" + random.nextInt(MANY / 2));
      IRI graph = random.nextInt(4) == 0 ? iri("g" + random.nextInt(2)) : null;
      if (i % 9000 == 0) {
        connection.addStatement(iri("C" + i / 9000), RDFS.SUBCLASSOF, iri("C0"));
        connection.addStatement(
            subject,
            iri("age"),
            SimpleValueFactory.getInstance().createLiteral("old", XSD.INTEGER));
      } else if (i % 3 == 0) {
        connection.addStatement(subject, RDF.TYPE, iri("C" + random.nextInt(5)), graph);
      } else {
        connection.addStatement(subject, iri("p" + i % 2), iri("n" + random.nextInt(MANY)), graph);
      }
    }
    connection.clear(iri("g0"));
    connection.removeStatements(iri("C1"), null, null);
    addAll(connection, "C2", MANY / 4);
  }

  private long deletedOnRetractingTheFirstDog(String rules) {
    commit(
        session,
        connection -> {
          connection.addRules(rules);
          addAll(connection, "Dog", MANY);
          connection.removeStatements(iri("Dog0"), RDF.TYPE, iri("Dog"));
        });
    return session.sail.status().lastCommit().overdeleted();
  }

  private static void startCounting(DredgeConnection connection) {
    connection.addRules(ANIMALS);
    connection.addRules(ENDLESS);
    connection.addStatement(iri("sheep"), iri("count"), Values.literal(0));
    addAll(connection, "Dog", MANY);
  }

  private static void addAll(DredgeConnection connection, String type, int count) {
    for (int i = 0; i < count; i++) {
      connection.addStatement(iri(type + i), RDF.TYPE, iri(type));
    }
  }

  private static void commit(Session into, Consumer<DredgeConnection> writes) {
    try (DredgeConnection connection = into.sail.getConnection()) {
      connection.begin(IsolationLevels.SERIALIZABLE);
      try {
        writes.accept(connection);
        connection.commit();
      } finally {
        if (connection.isActive()) {
          connection.rollback();
        }
      }
    }
  }
}
