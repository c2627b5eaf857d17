package io.dredge.sail;

import static io.dredge.sail.Session.iri;
import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.sail.owl.Corpus;
import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProofsTest {
  static final List<String> ONTOLOGIES =
      Boolean.getBoolean("dredge.long")
          ? List.of("lubm1", "family", "brick", "pizza")
          : List.of("lubm1", "family", "pizza");

  private static List<String> lines(Proof proof) {
    return proof.steps().stream()
        .map(
            step ->
                Session.brief(step.triple())
                    + step.rule().map(rule -> " by " + rule + " " + step.premises()).orElse(""))
        .toList();
  }

  @Test
  void aStepNamesItsW3cRuleAndHasTheAxiomAsAPremiseInItsGraph() {
    try (Session session =
        new Session().insert("GRAPH :schema { :Dog rdfs:subClassOf :Animal } :rex a :Dog")) {
      Proof proof = session.sail.explain(iri("rex"), RDF.TYPE, iri("Animal")).orElseThrow();
      assertThat(lines(proof))
          .containsExactly(
              "rex type Animal by cax-sco [1, 2]", "rex type Dog", "Dog subClassOf Animal");
      assertThat(proof.steps().get(1).inDefaultGraph()).isTrue();
      assertThat(proof.steps().get(2).graphs()).containsExactly(iri("schema"));
      assertThat(session.sail.explain(iri("rex"), RDF.TYPE, iri("Cat"))).isEmpty();
    }
  }

  @Test
  void negationBuiltInsAggregatesAndHelpersShowAsConditions() {
    try (Session session =
        new Session()
            .insert(":ann :child :bo, :cy ; :age 40")
            .rules(
                """
        aged(?x, ?a) :- :age[?x, ?a] .
        :Busy[?x] :- aged(?x, ?a), FILTER(?a < 50), NOT :Retired[?x], AGGREGATE(:child[?x, ?c] ON ?x BIND COUNT(?c) AS ?n) .
        """)) {
      Proof proof = session.sail.explain(iri("ann"), RDF.TYPE, iri("Busy")).orElseThrow();
      assertThat(lines(proof)).hasSize(2).endsWith("ann age 40");
      assertThat(String.join("\n", proof.steps().get(0).conditions()))
          .contains(
              "FILTER(?a < 50) with ?a = 40",
              "NOT :Retired[?x] with ?x = :ann",
              "?n = 2",
              "aged(:ann, 40) by aged(?x, ?a)");
    }
  }

  @Test
  void furtherProofsShowWhyARetractedTripleWouldStay() {
    try (Session session =
        new Session()
            .insert(
                ":Dog rdfs:subClassOf :Pet . :Cat rdfs:subClassOf :Pet . :Pet owl:equivalentClass :Loved . :rex a :Dog, :Cat, :Pet")) {
      List<Proof> proofs = session.sail.explain(iri("rex"), RDF.TYPE, iri("Pet"), 10);
      assertThat(proofs)
          .extracting(proof -> lines(proof).get(Math.min(1, proof.steps().size() - 1)))
          .containsExactlyInAnyOrder("rex type Pet", "rex type Dog", "rex type Cat");
    }
  }

  @Test
  void eachTripleOfAnInconsistencyHasAProof() {
    try (Session session =
        new Session()
            .insert(
                ":Dog rdfs:subClassOf :Animal . :Animal owl:disjointWith :Stone . :rex a :Dog, :Stone")) {
      assertThat(session.sail.inconsistencies().get(0).triples())
          .hasSize(3)
          .allSatisfy(triple -> leaves(session, triple));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {20_000, 120_000})
  void aVeryDeepProofIsCutAndSaysSo(int length) {
    try (Session session =
        new Session().rules(":On[?y] :- :On[?x], :next[?x, ?y] .").insert(":n0 a :On")) {
      session.add(
          IntStream.range(0, length)
              .mapToObj(
                  i ->
                      SimpleValueFactory.getInstance()
                          .createStatement(iri("n" + i), iri("next"), iri("n" + (i + 1))))
              .toList());
      Proof proof = session.sail.explain(iri("n" + length), RDF.TYPE, iri("On")).orElseThrow();
      assertThat(proof.truncated()).isTrue();
      assertThat(proof.steps().size()).isBetween(9_990, 10_000);
    }
  }

  @Property(tries = 60, seed = "8")
  void underRandomProgramsLeavesAreAssertedAndAloneDeriveTheGoal(
      @ForAll long seed, @ForAll boolean monotone) {
    RandomEdits edits = new RandomEdits(new Random(seed));
    String rules = edits.rules(monotone);
    try (Session session =
        new Session(Settings.DEFAULT.withAlgorithm(seed % 2 == 0 ? Algorithm.AUTO : Algorithm.BF))
            .rules(rules)
            .insert(edits.statements(15))
            .update(edits.update())) {
      for (Triple goal : sample(session, 10)) {
        List<Statement> leaves = leaves(session, goal);
        if (monotone) {
          checkDerives(leaves, rules, goal);
        }
      }
    }
  }

  @ParameterizedTest
  @FieldSource("ONTOLOGIES")
  void inRealOntologiesLeavesAreAssertedAndAloneDeriveTheGoal(String name) throws IOException {
    List<Statement> input = Corpus.input(name);
    try (Session session = new Session().add(input)) {
      // Rows are in the order of derivation only until something is deleted, so the search must not
      // rely on it.
      List<Statement> some =
          IntStream.range(0, input.size() / 50).mapToObj(i -> input.get(i * 50)).toList();
      try (RepositoryConnection connection = session.repository.getConnection()) {
        connection.remove(some);
      }
      session.add(some);
      List<Triple> goals = sample(session, Boolean.getBoolean("dredge.long") ? 500 : 20);
      assertThat(goals.size()).isPositive();
      goals.forEach(goal -> checkDerives(leaves(session, goal), "", goal));
    }
  }

  private static List<Triple> sample(Session session, int size) {
    try (RepositoryConnection connection = session.repository.getConnection()) {
      List<Statement> inferred =
          connection.getStatements(null, null, null, Values.iri("urn:dredge:inferred")).asList();
      Collections.shuffle(inferred, new Random(1));
      return inferred.stream()
          .limit(size)
          .map(found -> new Triple(found.getSubject(), found.getPredicate(), found.getObject()))
          .toList();
    }
  }

  /** Checks that the proof is whole and has no cycle, and that its leaves are asserted. */
  private static List<Statement> leaves(Session session, Triple goal) {
    Proof proof =
        session.sail.explain(goal.subject(), goal.predicate(), goal.object()).orElseThrow();
    assertThat(proof.truncated()).as("%s is cut", goal).isFalse();
    assertThat(proof.steps().get(0).triple()).isEqualTo(goal);
    Set<Integer> grounded = new HashSet<>();
    for (int pass = 0; pass < proof.steps().size(); pass++) {
      IntStream.range(0, proof.steps().size())
          .filter(id -> grounded.containsAll(proof.steps().get(id).premises()))
          .forEach(grounded::add);
    }
    assertThat(grounded).hasSameSizeAs(proof.steps());
    List<Statement> leaves =
        proof.steps().stream()
            .filter(step -> step.rule().isEmpty())
            .map(Proof.Step::triple)
            .map(
                leaf ->
                    SimpleValueFactory.getInstance()
                        .createStatement(
                            (Resource) leaf.subject(), (IRI) leaf.predicate(), leaf.object()))
            .toList();
    try (RepositoryConnection connection = session.repository.getConnection()) {
      assertThat(leaves).allMatch(leaf -> connection.hasStatement(leaf, false));
    }
    return leaves;
  }

  private static void checkDerives(List<Statement> leaves, String rules, Triple goal) {
    try (Session fresh = new Session().rules(rules).add(leaves)) {
      assertThat(fresh.triples().contains(goal)).as("%s follows from %s", goal, leaves).isTrue();
    }
  }
}
