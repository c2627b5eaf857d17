package io.dredge.sail;

import static io.dredge.sail.Session.iri;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.sail.SailConflictException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TransactionsTest {
  private final Session session = new Session().insert(":Dog rdfs:subClassOf :Animal");

  @AfterEach
  void close() {
    session.close();
  }

  private static boolean isAnimal(RepositoryConnection connection, String name) {
    return connection.hasStatement(iri(name), RDF.TYPE, iri("Animal"), true);
  }

  @Test
  void aTransactionAloneReadsItsOwnInferencesAndARollbackLeavesNone() {
    try (RepositoryConnection writer = session.repository.getConnection();
        RepositoryConnection reader = session.repository.getConnection()) {
      writer.begin();
      writer.add(iri("rex"), RDF.TYPE, iri("Dog"));
      assertThat(List.of(isAnimal(writer, "rex"), isAnimal(reader, "rex")))
          .containsExactly(true, false);
      writer.rollback();
      assertThat(isAnimal(writer, "rex")).isFalse();
    }
  }

  @Test
  void anUpdateThatFailsHalfWayChangesNothing() {
    Set<Triple> before = session.triples();
    assertThatThrownBy(
            () ->
                session.update(
                    "INSERT DATA { :rex a :Dog } ; INSERT { ?x a :Fed } WHERE { ?x a :Animal } ; INSERT DATA { GRAPH <urn:dredge:inferred> { :a :b :c } }"))
        .isInstanceOf(RuntimeException.class);
    assertThat(session.triples()).isEqualTo(before);
    assertThat(
            session
                .update("INSERT DATA { :rex a :Dog } ; INSERT { ?x a :Fed } WHERE { ?x a :Animal }")
                .holds(":rex a :Fed"))
        .isTrue();
  }

  @Test
  void theWritesOfALongTransactionKeepTheirOrderAndFailTogether() {
    try (RepositoryConnection connection = session.repository.getConnection()) {
      connection.begin();
      for (int i = 0; i < 2500; i++) {
        connection.remove((Resource) null, RDF.TYPE, iri("Dog"));
        connection.add(iri("dog" + i), RDF.TYPE, iri("Dog"));
      }
      connection.add(iri("last"), RDF.TYPE, iri("Animal"));
      connection.commit();
      assertThat(session.select("SELECT ?x { ?x a :Animal }")).hasSize(2);
      connection.begin();
      assertThatThrownBy(
              () -> {
                connection.add(iri("rex"), iri("name"), Values.literal("half " + (char) 0xD800));
                IntStream.range(0, 5000)
                    .forEach(i -> connection.add(iri("cat" + i), RDF.TYPE, iri("Animal")));
                connection.commit();
              })
          .hasMessageContaining("surrogate");
      connection.rollback();
    }
    assertThat(session.insert(":rex a :Dog").select("SELECT ?x { ?x a :Animal }")).hasSize(3);
  }

  @Test
  void anUpdateThatFailsInItsWhereCannotBeCommittedByHalves() {
    try (RepositoryConnection connection = session.repository.getConnection()) {
      connection.begin();
      var update =
          connection.prepareUpdate(
              Session.PREFIX
                  + "DELETE { ?s ?p ?o } WHERE { { ?s ?p ?o } UNION { SERVICE <urn:t:elsewhere> { ?s ?p ?o } } }");
      assertThatThrownBy(update::execute).hasMessageContaining("SERVICE");
      assertThatThrownBy(connection::commit).hasMessageContaining("rolled back");
      connection.rollback();
    }
    assertThat(session.triples()).hasSize(1);
  }

  @Test
  void aGetterDoesNotReopenAStoreThatWasShutDown() {
    session.repository.shutDown();
    assertThatThrownBy(session.sail::status).hasMessageContaining("shut down");
  }

  @Test
  void allDeletionsOfAnUpdateComeBeforeItsInsertions() {
    session.insert(
        IntStream.range(0, 3000).mapToObj(i -> ":c :at " + i + " .").collect(Collectors.joining()));
    session.update(
        "DELETE { :c :at ?n } INSERT { :c :at ?m } WHERE { :c :at ?n BIND(2999 - ?n AS ?m) }");
    assertThat(session.select("SELECT (COUNT(*) AS ?n) { :c :at ?v }")).containsExactly("3000");
  }

  @Test
  void anOpenResultKeepsItsSnapshotThroughCommitsAndReclaiming() {
    session.insert(":rex a :Dog . :tom a :Dog . :max a :Dog");
    try (RepositoryConnection reader = session.repository.getConnection();
        RepositoryConnection writer = session.repository.getConnection();
        var animals = reader.getStatements(null, RDF.TYPE, iri("Animal"))) {
      animals.next();
      writer.begin(IsolationLevels.SERIALIZABLE);
      IntStream.range(0, 40_000).forEach(i -> writer.add(iri("dog" + i), RDF.TYPE, iri("Dog")));
      writer.commit();
      writer.remove((Resource) null, RDF.TYPE, iri("Dog"));
      assertThat(session.insert(":new a :Dog").select("SELECT ?x { ?x a :Animal }"))
          .containsExactly("new");
      assertThat(animals.stream().map(statement -> Session.brief(statement.getSubject())))
          .hasSize(2)
          .isSubsetOf("rex", "tom", "max");
    }
  }

  @Test
  void aReaderNeverSeesHalfOfACommit() throws Exception {
    int dogs = 50;
    IntFunction<String> litter =
        n ->
            IntStream.range(0, dogs)
                .mapToObj(i -> ":dog" + n + "x" + i + " a :Dog ; :litter " + n + " .")
                .collect(Collectors.joining());
    session.insert(litter.apply(0));
    CompletableFuture<?> writer =
        CompletableFuture.runAsync(
            () -> {
              for (int n = 1; n <= 400; n++) {
                session.update(
                    "DELETE WHERE { ?x a :Dog ; :litter ?n } ; INSERT DATA { "
                        + litter.apply(n)
                        + " }");
              }
            });
    Set<String> litters = new HashSet<>();
    while (!writer.isDone()) {
      List<String> animals =
          session.select("SELECT ?n { ?x a :Animal OPTIONAL { ?x a :Dog ; :litter ?n } }");
      assertThat(animals).hasSize(dogs).containsOnly(animals.get(0)).doesNotContain("-");
      litters.add(animals.get(0));
    }
    writer.get();
    assertThat(litters).hasSizeGreaterThan(1);
  }

  @Test
  void aSnapshotTransactionRepeatsItsReadsOrReportsAConflict() {
    try (RepositoryConnection connection = session.repository.getConnection()) {
      connection.begin(IsolationLevels.SNAPSHOT);
      assertThat(isAnimal(connection, "rex")).isFalse();
      session.insert(":rex a :Dog");
      assertThat(isAnimal(connection, "rex")).isFalse();
      connection.add(iri("tom"), RDF.TYPE, iri("Dog"));
      assertThatThrownBy(() -> isAnimal(connection, "rex"))
          .isInstanceOf(SailConflictException.class);
      connection.rollback();
    }
    assertThat(session.holds(":tom a :Dog")).isFalse();
  }

  @Test
  void aWriterThatCannotGetItsTurnIsToldWhichLimitItMet() {
    try (RepositoryConnection holder = session.repository.getConnection()) {
      holder.begin(IsolationLevels.SERIALIZABLE);
      session.sail.setWriterTimeout(Duration.ofMillis(1));
      assertThatThrownBy(() -> session.sail.addRules("h(1) ."))
          .isInstanceOf(BusyException.class)
          .hasMessageContaining("timeout");
      session.sail.setMaxWaitingWriters(0);
      assertThatThrownBy(() -> session.sail.addRules("h(1) ."))
          .isInstanceOf(BusyException.class)
          .hasMessageContaining("0 waiting writers");
      holder.commit();
    }
    assertThat(session.insert(":rex a :Dog").holds(":rex a :Animal")).isTrue();
  }

  @Test
  void anInconsistencyIsListedUntilItsCauseGoesOrIsRejected() {
    session.insert(":Animal owl:disjointWith :Stone . :rex a :Dog, :Stone");
    assertThat(session.sail.inconsistencies())
        .extracting(Inconsistency::rule)
        .containsExactly("cax-dw");
    assertThat(session.delete(":rex a :Dog").sail.inconsistencies()).isEmpty();
    session.sail.setSettings(Settings.DEFAULT.withRejectInconsistent(true));
    assertThatThrownBy(() -> session.insert(":rex a :Dog"))
        .hasRootCauseInstanceOf(InconsistencyException.class);
    assertThat(session.holds(":rex a :Dog")).isFalse();
  }

  @Test
  void anErrorFromAListenerNeitherFailsTheCommitNorKeepsItFromTheOthers() {
    try (Session own = new Session()) {
      List<String> heard = new ArrayList<>();
      own.sail.addCommitListener(
          change -> {
            throw new StackOverflowError("a commit listener");
          });
      own.sail.addCommitListener(change -> heard.add("commit"));
      own.sail.addSailChangedListener(
          event -> {
            throw new AssertionError("a SAIL listener");
          });
      own.sail.addSailChangedListener(event -> heard.add("SAIL"));
      assertThat(own.insert(":a :p :b").holds(":a :p :b")).isTrue();
      assertThat(heard).containsExactly("commit", "SAIL");
    }
  }
}
