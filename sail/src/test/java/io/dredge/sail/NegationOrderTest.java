package io.dredge.sail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.repository.sail.SailRepositoryConnection;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rules that negate or aggregate wait for the axioms and equalities below them. */
class NegationOrderTest {
  private static final String MERGE =
      "owl:sameAs[?x, ?y] :- :duplicateOf[?x, ?y], NOT :DoNotMerge[?x] .";
  private static final String DISTANCE =
      ":distance[?y, ?d] :- :distance[?x, ?a], :road[?x, ?y], NOT :Terminus[?x], BIND(?a + 1 AS ?d) .";

  @TempDir Path directory;
  private Session session;

  @BeforeEach
  void open() {
    session = new Session(new DredgeSail(directory));
    session.sail.setMaxInferredFacts(100_000);
  }

  @AfterEach
  void close() {
    session.close();
  }

  private void restart() {
    close();
    open();
  }

  private void rules(String... rules) {
    session.sail.addRules(RandomTheories.PREFIXES + String.join("\n", rules));
  }

  private long work() {
    Status.LastCommit last = session.sail.status().lastCommit();
    return last.ruleInstances() + last.backwardSteps();
  }

  @Test
  void aNegationWaitsForAnInferredAxiom() {
    session.insert(
        ":broader rdfs:subPropertyOf rdfs:subClassOf . :Test :broader :DoNotMerge . :a a :Test ; :duplicateOf :b");
    rules(MERGE);
    restart();
    assertThat(session.holds(":a owl:sameAs :b")).isFalse();
    assertThat(session.holds(":a a :DoNotMerge")).isTrue();
  }

  @Test
  void anAggregateWaitsForAnInferredAxiom() {
    session.insert(
        ":broader rdfs:subPropertyOf rdfs:subClassOf . :Test :broader :Seen . :a a :Test . :b a :Seen");
    rules("owl:sameAs[:a, :b] :- AGGREGATE(:Seen[?x] BIND COUNT(?x) AS ?n), FILTER(?n = 1) .");
    restart();
    assertThat(session.holds(":a owl:sameAs :b")).isFalse();
  }

  @Test
  void aRecursionThatOnlyAnEqualityEndsOpensAgain() {
    session.insert(
        ":home :distance 0 ; :road :mill . :mill :road :home . :old a :Terminus ; owl:sameAs :mill");
    rules(DISTANCE);
    restart();
    assertThat(session.select("SELECT ?d { :mill :distance ?d }")).containsExactly("1");
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void aRecursionWaitsForAnEqualityThatTheSameChangeOfDataInfers(Algorithm algorithm) {
    session.sail.setSettings(Settings.DEFAULT.withAlgorithm(algorithm));
    session.insert(
        ":id a owl:InverseFunctionalProperty . :home :distance 0 ; :road :mill . :old a :Terminus ; :id :one");
    rules(DISTANCE);
    session.insert(":mill :road :home ; :id :one");
    assertThat(session.select("SELECT ?d { ?x :distance ?d }")).containsOnly("0", "1");
  }

  @Test
  void aRecursionWaitsEvenIfTheNegationThatGuardsItHasNothingNew() {
    session.insert(
        ":id a owl:InverseFunctionalProperty . :home a :Place ; :distance 0 ; :road :mill . :mill a :Place . :old a :Terminus ; :id :one");
    rules(
        "open(?x) :- :Place[?x], NOT :Terminus[?x] .",
        "far(?x, ?d) :- :distance[?x, ?d] .",
        "far(?y, ?d) :- far(?x, ?a), :road[?x, ?y], open(?x), BIND(?a + 1 AS ?d) .",
        ":far[?x, ?d] :- far(?x, ?d) .");
    session.insert(":mill :road :home ; :id :one");
    assertThat(session.select("SELECT ?d { ?x :far ?d }")).containsOnly("0", "1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rdfs:subClassOf", ":broader"})
  void aNegationWaitsForAnAxiomThatAnotherNegationGives(String predicate) {
    session.insert(
        ":broader rdfs:subPropertyOf rdfs:subClassOf . :a a :Test ; :duplicateOf :b . :c a :DoNotMerge");
    rules(MERGE, "[:Test, " + predicate + ", :DoNotMerge] :- :Test[?x], NOT :Real[?x] .");
    assertThat(session.holds(":a owl:sameAs :b")).isFalse();
    restart();
    assertThat(session.holds(":a owl:sameAs :b")).isFalse();
    assertThatThrownBy(() -> session.insert(":a a :Real")).hasMessageContaining("cycle");
  }

  @Test
  void ofTwoRulesThatDefeatEachOtherTheSameOneWinsWhicheverCameFirst() {
    String data = ":x a :A, :C ; :p :y";
    List<String> rules =
        List.of(
            "[:A, rdfs:subClassOf, :B] :- :C[?x], NOT :q[?x, :y] .",
            "[:p, rdfs:subPropertyOf, :q] :- :C[?x], NOT :B[?x] .");
    Set<Set<Triple>> results = new HashSet<>();
    for (List<String> order : List.of(rules, List.of(rules.get(1), rules.get(0)))) {
      try (Session other = new Session(Settings.DEFAULT.withRuleset(Ruleset.RDFS)).insert(data)) {
        order.forEach(rule -> other.sail.addRules(RandomTheories.PREFIXES + rule));
        assertThat(other.holds(":x a :B")).isNotEqualTo(other.holds(":x :q :y"));
        results.add(other.triples());
      }
    }
    assertThat(results).hasSize(1);
  }

  @Test
  void anAxiomThatFeedsTheNegationThatGaveItIsACycle() {
    session.insert(":a a :A");
    assertThatThrownBy(() -> rules("[:A, rdfs:subClassOf, :B] :- :A[?x], NOT :B[?x] ."))
        .isInstanceOf(RuleException.class)
        .hasMessageContaining("cycle");
  }

  @Test
  void aCommitThatTakesAnInferredAxiomAwayMayAddARuleThatItWouldHaveMadeACycle() {
    session.insert(":a a :A . :b :flag true");
    rules("[:B, rdfs:subClassOf, :C] :- :flag[?x, true] .", ":D[?x] :- :A[?x], NOT :Gone[?x] .");
    session.insert(":C rdfs:subClassOf :Gone");
    try (SailRepositoryConnection connection = session.repository.getConnection()) {
      connection.begin();
      connection.remove(Session.iri("b"), null, null);
      connection.remove(Session.iri("C"), null, null);
      ((DredgeConnection) connection.getSailConnection())
          .addRules(Session.PREFIX + ":B[?x] :- :A[?x], NOT :C[?x] .");
      connection.commit();
    }
    assertThat(session.holds(":a a :B, :D")).isTrue();
  }

  @Test
  void aNegationThatLeadsToNoAxiomIsNotDerivedAgainWhenOneChanges() {
    session.insert(many(":item%d a :Item .") + ":R owl:onProperty [] . [] owl:onProperty :p");
    rules(":Open[?x] :- :Item[?x], NOT :Closed[?x] .");
    session.insert(":Done rdfs:subClassOf :Closed . :item7 a :Done");
    assertThat(work()).isLessThan(20);
    assertThat(session.holds(":item7 a :Open")).isFalse();
  }

  @Test
  void aNegationThatCanLeadToAnEqualityIsNotDerivedAgainWhenDataChanges() {
    session.insert(":owner a owl:FunctionalProperty . " + many(":item%d :claimant :ann ."));
    rules(":owner[?x, ?y] :- :claimant[?x, ?y], NOT :Disputed[?x] .");
    session.insert(":item7 a :Disputed");
    assertThat(work()).isLessThan(20);
    assertThat(session.holds(":item7 :owner :ann")).isFalse();
  }

  /** Each history ends with what it began with, and so must infer what it did then. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rdfs:subClassOf rdfs:subPropertyOf :broader | :R owl:onProperty :p |
          rdfs:subClassOf rdfs:subPropertyOf :broader | :p rdfs:range owl:Nothing |
          rdfs:subClassOf rdfs:subPropertyOf owl:onProperty | :R owl:onProperty :p |
          :a :p :b | owl:sameAs rdfs:subPropertyOf :q | [owl:sameAs, rdfs:subPropertyOf, :q] :- owl:sameAs[:a, :a] .
          :a a :A . :A a owl:Class | owl:Thing rdfs:subClassOf :T | [owl:Thing, rdfs:subClassOf, :T] :- [:a, a, owl:Thing] .
          """)
  void aGeneratedFactDoesNotKeepItselfAlive(String data, String axiom, String rule) {
    session.insert(data);
    rules(rule == null ? "" : rule);
    Set<Triple> before = session.triples();
    session.insert(axiom).delete(axiom);
    assertThat(session.triples()).isEqualTo(before);
  }

  private static String many(String template) {
    return IntStream.range(0, 500).mapToObj(template::formatted).collect(Collectors.joining(" "));
  }
}
