package io.dredge.sail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.rdf4j.query.Update;
import org.eclipse.rdf4j.query.UpdateExecutionException;
import org.eclipse.rdf4j.query.impl.SimpleDataset;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UpdatesTest {
  private static final String DOGS = ":Dog rdfs:subClassOf :Animal . :rex a :Dog . ";

  /** The asserted statements, as a graph or a dash before each triple. */
  private static List<String> asserted(Session session) {
    try (RepositoryConnection connection = session.repository.getConnection()) {
      return connection.getStatements(null, null, null, false).stream()
          .map(
              each ->
                  Stream.of(
                          each.getContext(),
                          each.getSubject(),
                          each.getPredicate(),
                          each.getObject())
                      .map(Session::brief)
                      .collect(Collectors.joining(" ")))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      DELETE DATA { :a :p 1 }                                             | g b p 2, h c p 3
      DELETE { GRAPH ?x { :a :p 1 } } WHERE { }                           | - a p 1, g a p 1, g b p 2, h c p 3
      INSERT { ?o :p 1 . :a ?o 1 . GRAPH ?o { :a :p 9 } } WHERE { :b :p ?o } | - a p 1, g a p 1, g b p 2, h c p 3
      WITH :g DELETE { ?s :p ?o } WHERE { ?s :p ?o }                      | - a p 1, h c p 3
      WITH :new INSERT { ?s :q ?o } WHERE { GRAPH :h { ?s :p ?o } }       | - a p 1, g a p 1, g b p 2, h c p 3, new c q 3
      WITH :h INSERT { ?s :q ?o } USING :g WHERE { ?s :p 2, ?o }          | - a p 1, g a p 1, g b p 2, h b q 2, h c p 3
      WITH rdf4j:nil DELETE { ?s :p ?o } WHERE { ?s :p ?o }               | g a p 1, g b p 2, h c p 3
      DELETE { ?s :p ?o } USING NAMED :h WHERE { GRAPH ?g { ?s :p ?o } }  | - a p 1, g a p 1, g b p 2
      WITH :g DELETE { ?s :p ?o } INSERT { ?t :p ?n } WHERE { ?s :p ?o . ?t :p ?n } | - a p 1, g a p 1, g b p 2, h c p 3
      CLEAR DEFAULT                                                       | g a p 1, g b p 2, h c p 3
      DROP NAMED                                                          | - a p 1
      DROP GRAPH :none ; CREATE GRAPH :none ; CREATE SILENT GRAPH :g ; DROP GRAPH :g ; CREATE GRAPH :g | - a p 1, h c p 3
      COPY DEFAULT TO :h                                                  | - a p 1, g a p 1, g b p 2, h a p 1
      MOVE :h TO DEFAULT                                                  | - c p 3, g a p 1, g b p 2
      MOVE :g TO :g ; COPY :none TO :h                                    | - a p 1, g a p 1, g b p 2
      MOVE <urn:dredge:explicit> TO :g                                    | g a p 1, g b p 2, g c p 3
      CLEAR ALL ; DROP NAMED ; INSERT DATA { GRAPH :g { :z :p 0 } } ; ADD :g TO :h | g z p 0, h z p 0
      """)
  void anUpdateLeavesWhatTheSpecificationSays(String update, String expected) {
    try (Session session =
        new Session().insert(":a :p 1 GRAPH :g { :a :p 1 . :b :p 2 } GRAPH :h { :c :p 3 }")) {
      assertThat(asserted(session.update(update))).containsExactly(expected.split(", "));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void bothRepositoriesKeepASeparateDefaultGraphAndTransferNoInferences(boolean plain) {
    try (Session session = new Session(Settings.DEFAULT.withDefaultGraph(DefaultGraph.SEPARATE))) {
      session.insert(DOGS + ":a :p 1 GRAPH :g { :a :p 1 }");
      Repository repository = plain ? new SailRepository(session.sail) : session.repository;
      try (RepositoryConnection connection = repository.getConnection()) {
        connection
            .prepareUpdate(Session.PREFIX + "DELETE DATA { :a :p 1 } ; MOVE DEFAULT TO :h")
            .execute();
      }
      assertThat(asserted(session))
          .containsExactly("g a p 1", "h Dog subClassOf Animal", "h rex type Dog");
    }
  }

  @Test
  void anOperationSeesTheInferencesOfThoseBeforeIt() {
    try (Session session = new Session()) {
      session.update(
          "INSERT DATA { " + DOGS + "} ; INSERT { ?x :fed true } WHERE { ?x a :Animal }");
      assertThat(asserted(session)).contains("- rex fed true");
    }
  }

  @Test
  void aRenameOfExplicitTriplesLeavesInferencesAlone() {
    try (Session session = new Session().insert(DOGS)) {
      session.update(
          "DELETE { :rex ?p ?o } INSERT { :max ?p ?o } USING <urn:dredge:explicit> WHERE { :rex ?p ?o }");
      assertThat(asserted(session)).containsExactly("- Dog subClassOf Animal", "- max type Dog");
    }
  }

  @Test
  void blankNodesAreNewForEachSolutionAndEachExecution() {
    try (Session session = new Session();
        RepositoryConnection connection = session.repository.getConnection()) {
      Update update =
          connection.prepareUpdate(
              Session.PREFIX
                  + "INSERT DATA { _:a :p 0 ; :q 0 } ; INSERT { _:b :p ?n ; :q ?n } WHERE { VALUES ?n { 1 2 } }");
      update.execute();
      update.execute();
      assertThat(session.select("SELECT DISTINCT ?s { ?s :p ?n ; :q ?n }")).hasSize(6);
      assertThat(connection.size()).isEqualTo(12);
    }
  }

  @Test
  void theCallersDatasetAndBindingsApply() {
    try (Session session =
            new Session().insert("GRAPH :g { :a :p 1 } GRAPH :h { :a :p 1 . :b :p 2 }");
        RepositoryConnection connection = session.repository.getConnection()) {
      SimpleDataset dataset = new SimpleDataset();
      dataset.addDefaultGraph(Session.iri("g"));
      dataset.addDefaultRemoveGraph(Session.iri("h"));
      dataset.setDefaultInsertGraph(Session.iri("i"));
      Update update =
          connection.prepareUpdate(
              Session.PREFIX + "DELETE { ?s :p ?o } INSERT { ?s ?given ?o } WHERE { ?s :p ?o }");
      update.setDataset(dataset);
      update.setBinding("given", Session.iri("q"));
      update.execute();
      assertThat(asserted(session)).containsExactly("g a p 1", "h b p 2", "i a q 1");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CREATE GRAPH :g",
        "LOAD <nowhere:at:all>",
        "COPY :none TO <urn:dredge:explicit>",
        "INSERT { :a :p ?x } WHERE { SERVICE :off { ?x ?y ?z } }"
      })
  void noPartOfAFailedUpdateCanBeCommitted(String failing) {
    try (Session session = new Session().insert(":a :p 1");
        RepositoryConnection connection = session.repository.getConnection()) {
      Update update =
          connection.prepareUpdate(
              Session.PREFIX + "INSERT DATA { GRAPH :g { :a :p 2 } } ; " + failing);
      assertThatThrownBy(update::execute).isInstanceOf(UpdateExecutionException.class);
      connection.begin();
      assertThatThrownBy(update::execute).isInstanceOf(UpdateExecutionException.class);
      assertThatThrownBy(connection::commit).hasMessageContaining("rolled back");
      connection.rollback();
      assertThat(asserted(session)).containsExactly("- a p 1");
    }
  }

  @Test
  void loadReadsAFileAndASilentFailureAddsNothing(@TempDir Path folder) throws IOException {
    Path good = Files.writeString(folder.resolve("good.ttl"), "@prefix t: <urn:t:> . t:a t:p 1 .");
    Path bad = Files.writeString(folder.resolve("bad.ttl"), "<urn:t:b> <urn:t:p> 2 . oops");
    try (Session session = new Session();
        RepositoryConnection connection = session.repository.getConnection()) {
      session.update(
          "LOAD <" + good.toUri() + "> INTO GRAPH :g ; LOAD SILENT <" + bad.toUri() + ">");
      assertThat(asserted(session)).containsExactly("g a p 1");
      assertThat(connection.getNamespace("t")).isEqualTo("urn:t:");
    }
  }

  @Test
  void aHundredThousandOperationsAreOneCommit() {
    String request =
        IntStream.range(0, 25_000)
            .mapToObj(
                i ->
                    "INSERT DATA { GRAPH :g { :s :p # } } ; MOVE :g TO :g# ; CREATE GRAPH :g ; DELETE DATA { :s :q # }"
                        .replace("#", "" + i))
            .collect(Collectors.joining(" ;\n"));
    try (Session session = new Session().insert(":s :q 7")) {
      long before = session.sail.status().commit();
      assertThat(session.update(request).sail.status().commit()).isEqualTo(before + 1);
      assertThat(session.sail.status().explicit()).isEqualTo(25_000);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void bothRepositoriesSkipAQuadWhoseGraphIsUnbound(boolean plain) {
    try (Session session =
        new Session()
            .insert(":a :q 2 . :b :q 3 ; :home :h GRAPH :g { :a :p 1 } GRAPH :h { :b :p 1 }")) {
      Repository repository = plain ? new SailRepository(session.sail) : session.repository;
      try (RepositoryConnection connection = repository.getConnection()) {
        connection
            .prepareUpdate(
                Session.PREFIX
                    + "DELETE { ?s :q ?o GRAPH ?g { ?s :p 1 } } INSERT { GRAPH ?g { ?s :new 1 } } WHERE { ?s :q ?o OPTIONAL { ?s :home ?g } }")
            .execute();
      }
      assertThat(asserted(session)).containsExactly("- b home h", "g a p 1", "h b new 1");
    }
  }
}
