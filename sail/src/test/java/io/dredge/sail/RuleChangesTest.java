package io.dredge.sail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.repository.sail.SailRepositoryConnection;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RuleChangesTest {
  private final Session session =
      new Session().insert(":Dog rdfs:subClassOf :Animal . :rex :barks true");

  @AfterEach
  void close() {
    session.close();
  }

  @Test
  void usersRulesAndTheOntologyFeedEachOther() {
    session.rules(
        ":Dog[?x] :- :barks[?x, true] . :Fed[?x] :- :Animal[?x] . rdfs:subClassOf[:Fed, :Content] .");
    assertThat(session.holds(":rex a :Content")).isTrue();
    session.sail.removeRules(Session.PREFIX + ":Dog[?x] :- :barks[?x, true] .");
    assertThat(session.holds(":rex a ?any")).isFalse();
  }

  @Test
  void theListedRulesCanBeSubmittedAgainWithoutChangingAnything() {
    session
        .rules(":Dog[?x] :- :barks[?x, true] .")
        .rules("PREFIX x: <urn:x:> x:Loud[?x] :- :barks[?x, ?v] .");
    long commit = session.sail.status().commit();
    session.sail.replaceRules(session.sail.rules());
    assertThat(session.sail.status().commit()).isEqualTo(commit);
  }

  @Test
  void aCycleThroughNegationIsShownWithItsPositionAndLeavesTheOldRules() {
    String before = session.rules(":Dog[?x] :- :barks[?x, true] .").sail.rules();
    assertThatThrownBy(() -> session.rules("\n  :Dog[?x] :- :barks[?x, ?v], NOT :Animal[?x] ."))
        .isInstanceOfSatisfying(
            RuleException.class,
            e -> {
              assertThat(List.of(e.line(), e.column())).containsExactly(3, 3);
              assertThat(e)
                  .hasMessageContainingAll(
                      "line 3, column 3", "NOT :Animal[?x]", "cax-sco", "Hint");
            });
    assertThat(session.sail.rules()).isEqualTo(before);
    assertThat(session.holds(":rex a :Animal")).isTrue();
  }

  @Test
  void anAxiomThatWouldCloseSuchACycleRollsBack() {
    session.rules(":Stray[?x] :- :barks[?x, true], NOT :Animal[?x] .");
    assertThatThrownBy(() -> session.insert(":Stray rdfs:subClassOf :Dog . :tom a :Dog"))
        .hasMessageContaining("cycle");
    assertThat(session.holds(":tom a :Dog")).isFalse();
    assertThat(session.holds(":rex a :Stray")).isTrue();
  }

  @Test
  void aCycleThroughAnInferredAxiomThatGoesInTheSameCommitIsNoCycle() {
    session.insert(":kindOf rdfs:subPropertyOf rdfs:subClassOf . :Stray :kindOf :Dog");
    try (SailRepositoryConnection connection = session.repository.getConnection()) {
      connection.begin();
      connection.remove(Session.iri("Stray"), null, null);
      ((DredgeConnection) connection.getSailConnection())
          .addRules(Session.PREFIX + ":Stray[?x] :- :barks[?x, true], NOT :Animal[?x] .");
      connection.commit();
    }
    assertThat(session.select("SELECT ?c { :rex a ?c }")).containsExactly("Stray");
  }

  @Test
  void aProgramThatNeverEndsMeetsTheLimitAndNamesItsRule() {
    session.sail.setMaxInferredFacts(5000);
    session
        .rules(":steps[?y, ?m] :- :steps[?x, ?n], :next[?x, ?y], BIND(?n + 1 AS ?m) .")
        .insert(":a :steps 0 ; :next :b");
    Set<Triple> before = session.triples();
    assertThatThrownBy(() -> session.insert(":b :next :a"))
        .hasMessageContainingAll("limit of 5000", "BIND(?n + 1 AS ?m)");
    assertThat(session.triples()).isEqualTo(before);
    assertThat(session.insert(":b :next :c").holds(":c :steps 2")).isTrue();
  }

  @Test
  void assertedStatementsInNamedGraphsDoNotCountAgainstTheLimit() {
    session.sail.setMaxInferredFacts(50);
    session.insert(
        "GRAPH :g { :tom a :Dog . "
            + IntStream.range(0, 500)
                .mapToObj(i -> ":tom :saw " + i + " . ")
                .collect(Collectors.joining())
            + "}");
    assertThat(session.holds(":tom a :Animal")).isTrue();
  }

  @Test
  void theLastCommitReportsItsWorkRuleByRule() {
    session
        .rules(":Dog[?x] :- :barks[?x, true] .")
        .insert(":tom :barks true . :max :barks true")
        .delete(":rex :barks true . :tom :barks true");
    Status.LastCommit last = session.sail.status().lastCommit();
    assertThat(
            List.of(
                last.inferredAdded(),
                last.inferredRemoved(),
                last.overdeleted(),
                last.ruleInstances(),
                last.backwardSteps()))
        .containsExactly(0L, 4L, 6L, 4L, 0L);
    assertThat(last.profile())
        .extracting(work -> work.name().orElse(work.rule()) + " " + work.instances())
        .containsExactlyInAnyOrder(":Dog[?x] :- :barks[?x, true] . 2", "cax-sco 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"` edges urn:t:p`", "`edges urn:t:p`", "`hidden edges urn:t:p`"})
  void noNameInARuleReachesTheReasonersOwnRelations(String name) {
    try (Session own = new Session().insert(":p a owl:TransitiveProperty . :a :p :b . :b :q :c")) {
      own.rules(name + "(?x, ?y) :- :q[?x, ?y] . :saw[?x, ?y] :- " + name + "(?x, ?y) .");
      assertThat(own.select("SELECT ?s ?o { ?s :p ?o }")).containsExactly("a b");
      assertThat(own.select("SELECT ?s ?o { ?s :saw ?o }")).containsExactly("b c");
    }
  }

  @Test
  void noNameInARuleReachesTheTranslatorsRelations() {
    try (Session own = new Session().insert(":a owl:differentFrom :a")) {
      own.rules("`owl_merged`(:a) . owl_present('equality') . ` ill-typed`(:a, :b, :c) .");
      assertThat(own.sail.inconsistencies()).hasSize(1);
      assertThat(own.sail.generatedRules()).doesNotContain("eq-rep");
      assertThat(own.sail.status().warnings()).isEmpty();
    }
  }
}
