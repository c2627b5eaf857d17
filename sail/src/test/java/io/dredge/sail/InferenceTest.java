package io.dredge.sail;

import static io.dredge.sail.Session.iri;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How asserted and inferred triples, graphs and the ontology behave. */
class InferenceTest {
  private final Session session =
      new Session().insert(":Dog rdfs:subClassOf :Animal . :rex a :Dog");

  @AfterEach
  void close() {
    session.close();
  }

  @Test
  void anInferenceFollowsItsDataAndItsAxiom() {
    assertThat(session.holds(":rex a :Animal")).isTrue();
    assertThat(session.delete(":rex a :Dog").holds(":rex a :Animal")).isFalse();
    assertThat(session.insert(":rex a :Dog").holds(":rex a :Animal")).isTrue();
    assertThat(session.delete(":Dog rdfs:subClassOf :Animal").holds(":rex a :Animal")).isFalse();
    assertThat(session.delete(":rex a :Dog").triples()).isEmpty();
  }

  @Test
  void aRetractedTripleThatStillFollowsStaysAsInferred() {
    session.insert(":rex a :Animal");
    assertThat(List.of(session.sail.status().explicit(), session.sail.status().inferred()))
        .containsExactly(3L, 0L);
    session.delete(":rex a :Animal");
    assertThat(List.of(session.sail.status().explicit(), session.sail.status().inferred()))
        .containsExactly(2L, 1L);
    assertThat(session.select("SELECT ?c FROM <urn:dredge:inferred> { :rex a ?c }"))
        .containsExactly("Animal");
  }

  @Test
  void deletingAnInferredTripleChangesNothing() {
    long commit = session.sail.status().commit();
    assertThat(session.delete(":rex a :Animal").holds(":rex a :Animal")).isTrue();
    assertThat(session.sail.status().commit()).isEqualTo(commit);
  }

  @Test
  void sizeAndReadsWithoutInferenceSeeAssertedTriples() {
    try (RepositoryConnection connection = session.repository.getConnection()) {
      assertThat(connection.size()).isEqualTo(2);
      assertThat(connection.hasStatement(iri("rex"), RDF.TYPE, iri("Animal"), false)).isFalse();
      var query = connection.prepareBooleanQuery(Session.PREFIX + "ASK { :rex a :Animal }");
      query.setIncludeInferred(false);
      assertThat(query.evaluate()).isFalse();
    }
  }

  @Test
  void aTripleInSeveralGraphsHoldsUntilItsLastCopyGoes() {
    session.insert("GRAPH :g { :tom a :Dog } GRAPH :h { :tom a :Dog }");
    assertThat(session.select("SELECT ?c { :tom a ?c }"))
        .containsExactlyInAnyOrder("Dog", "Animal");
    assertThat(session.select("SELECT ?g ?c { GRAPH ?g { :tom a ?c } }"))
        .containsExactlyInAnyOrder("g Dog", "h Dog");
    assertThat(
            session
                .update("DROP GRAPH :g")
                .select("SELECT ?g { GRAPH ?g { :tom a :Dog } :tom a :Animal }"))
        .containsExactly("h");
    assertThat(session.update("DROP GRAPH :h").holds(":tom ?p ?o")).isFalse();
  }

  @Test
  void inferredTriplesAreInTheDefaultGraphUnlessAssertedSomewhere() {
    session.insert("GRAPH :g { :tom a :Dog, :Animal . :max a :Dog }");
    try (RepositoryConnection connection = session.repository.getConnection()) {
      assertThat(
              connection.getStatements(null, RDF.TYPE, iri("Animal")).stream()
                  .map(
                      statement ->
                          Session.brief(statement.getSubject())
                              + " "
                              + Session.brief(statement.getContext())))
          .containsExactlyInAnyOrder("rex -", "max -", "tom g");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "urn:dredge:explicit, Dog",
    "http://www.ontotext.com/explicit, Dog",
    "urn:dredge:inferred, Animal",
    "http://www.ontotext.com/implicit, Animal"
  })
  void aSpecialGraphSelectsOneKindOfTriple(String graph, String type) {
    session.insert("GRAPH :g { :tom a :Dog . :other :p :q }");
    assertThat(session.select("SELECT ?c FROM <" + graph + "> { :tom a ?c }"))
        .containsExactly(type);
    assertThat(session.select("SELECT ?c FROM <" + graph + "> FROM :none { :tom a ?c }"))
        .containsExactly(type);
    assertThatThrownBy(() -> session.insert("GRAPH <" + graph + "> { :a :b :c }"))
        .hasMessageContaining("no graph");
  }

  @Test
  void illegalTriplesTakePartInReasoningAndNeverComeOut() {
    session
        .rules(":nameOf[?n, ?x] :- :name[?x, ?n] . :Named[?x] :- :nameOf[?n, ?x] .")
        .insert(":rex :name 'Rex'");
    assertThat(session.holds(":rex a :Named")).isTrue();
    assertThat(session.holds("?n :nameOf ?x")).isFalse();
    assertThat(session.sail.status().inferred()).isEqualTo(2);
  }

  @Test
  void literalsComeBackAsWrittenAndMatchByTerm() {
    session.insert(":rex :age '007'^^xsd:integer");
    assertThat(session.select("SELECT ?n { :rex :age ?n }")).containsExactly("007");
    assertThat(session.holds(":rex :age 7")).isFalse();
    assertThat(session.holds("?x :age ?n ; a :Animal FILTER(?n = 7)")).isTrue();
  }

  @Test
  void anIllTypedLiteralIsStoredAndReportedUntilItGoes() {
    assertThat(session.insert(":rex :age 'old'^^xsd:integer").sail.status().warnings())
        .singleElement()
        .asString()
        .contains("ill-typed", "\"old\"");
    assertThat(session.delete(":rex :age 'old'^^xsd:integer").sail.status().warnings()).isEmpty();
  }

  @Test
  void settingsChangeInOneCommitWithoutReloading() {
    for (Ruleset ruleset :
        List.of(Ruleset.OWL2_RL_STRICT, Ruleset.NONE, Ruleset.RDFS, Ruleset.OWL2_RL)) {
      Settings settings =
          Settings.DEFAULT
              .withRuleset(ruleset)
              .withAlgorithm(Algorithm.values()[ruleset.ordinal()]);
      session.sail.setSettings(settings);
      try (Session fresh =
          new Session(settings).insert(":Dog rdfs:subClassOf :Animal . :rex a :Dog")) {
        assertThat(session.triples()).isEqualTo(fresh.triples());
        assertThat(session.sail.status().inferred()).isEqualTo(fresh.triples().size() - 2);
      }
    }
  }

  @Test
  void aVariableThatAFilterFixesIsStillComparedWithItsOuterValue() {
    session.insert(":tom a :Dog . :rex :p :y . :y :r :w");
    assertThat(
            session.select(
                "SELECT ?x { ?x a :Dog FILTER EXISTS { ?x :p ?y . ?y :r ?w FILTER(?x = :rex) } }"))
        .containsExactly("rex");
  }

  @Test
  void aRandomFilterIsEvaluatedForEachSolution() {
    session.insert(
        IntStream.range(0, 200)
            .mapToObj(i -> ":n" + i + " :p :m" + i + " . :m" + i + " :q :z . ")
            .collect(Collectors.joining()));
    assertThat(session.select("SELECT ?s { ?s :p ?o . ?o :q ?z FILTER(RAND() < 0.5) }").size())
        .isBetween(1, 199);
  }

  @Test
  void aLanguageTagThatNoSyntaxCouldWriteIsNeverStored() {
    Value malformed = SimpleValueFactory.getInstance().createLiteral("Rex", "en US");
    assertThatThrownBy(
            () ->
                session.add(
                    List.of(
                        SimpleValueFactory.getInstance()
                            .createStatement(Session.iri("rex"), Session.iri("name"), malformed))))
        .hasMessageContaining("language tag");
    session.update("INSERT { :rex :name ?n } WHERE { BIND(STRLANG('Rex', 'en US') AS ?n) }");
    session
        .insert(":rex :speaks 'en US', 'en-US'")
        .rules(":name[?x, ?n] :- :speaks[?x, ?tag], BIND(STRLANG('Rex', ?tag) AS ?n) .");
    assertThat(session.select("SELECT (LANG(?n) AS ?tag) { :rex :name ?n }"))
        .containsExactly("en-US");
  }

  @Test
  void serviceIsRefusedUntilItIsAllowed() {
    assertThatThrownBy(() -> session.holds("SERVICE <urn:t:elsewhere> { ?s ?p ?o }"))
        .hasMessageContaining("SERVICE is not allowed");
  }
}
