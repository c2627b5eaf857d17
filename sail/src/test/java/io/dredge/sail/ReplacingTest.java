package io.dredge.sail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import java.io.ByteArrayInputStream;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.BNode;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.sail.SailRepositoryConnection;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;
import org.eclipse.rdf4j.sail.NotifyingSailConnection;
import org.eclipse.rdf4j.sail.SailConnectionListener;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplacingTest {
  private static final IRI GRAPH = Session.iri("g");
  private static final String TREE = ":A :sub [ :on :p ; :some [ :or (:B :C) ] ] . ";

  private final Session session = new Session(Settings.DEFAULT.withRuleset(Ruleset.NONE));
  private final SailRepositoryConnection connection = session.repository.getConnection();

  @TempDir Path directory;

  @AfterEach
  void close() {
    connection.close();
    session.close();
  }

  static Stream<Arguments> edits() {
    String zeros = "0 ".repeat(7000);
    String bits =
        new Random(1).ints(500, 0, 2).mapToObj(bit -> bit + " ").collect(Collectors.joining());
    String twins = ":A :sub [ :on :p ; :some [ :not :B ] ] . ".repeat(1000);
    String axiom = ":A :sub _:r . _:r :on :p . [ :source :A ; :target _:r ; :note %s ] .";
    String pairs = "[ :l _:a#, _:b# ; :r _:c#, _:d# ] . _:a# :to _:c# . _:b# :to _:d# . ";
    String ring = "_:a :to _:b . _:b :to _:c . _:c :to _:a . ";
    return Stream.of(
        edit("a leaf", TREE, TREE.replace(":C", ":D"), 2),
        edit("the root", TREE, TREE.replace(":p", ":q"), 2),
        edit("the parent", TREE, TREE.replace(":A", ":Z"), 2),
        edit(
            "one of two parents",
            TREE + TREE.replace(":A", ":Y"),
            TREE.replace(":A", ":Z") + TREE,
            2),
        edit("a member of a deep list", list(zeros + "0 " + zeros), list(zeros + "1 " + zeros), 2),
        edit("an insertion in a list", list(bits + bits), list(bits + "2 " + bits), 4),
        edit("both ends of a list", list("2 " + bits + "3"), list("4 " + bits + "5"), 4),
        edit(
            "one more of many twins", twins, twins + ":A :sub [ :on :p ; :some [ :not :B ] ] .", 4),
        edit("the note on an axiom", axiom.formatted(1), axiom.formatted(2), 2),
        edit(
            "a tree without a parent",
            "[ :members (:A :B) ] . [ :members (:A :C) ] .",
            "[ :members (:A :C) ] . [ :members (:A :D) ] .",
            2),
        edit("a node of a cycle", ring + "_:a :is 1 .", ring + "_:b :is 2 .", 2),
        edit(
            "nothing among shared twins",
            pairs.replace("#", "1") + pairs.replace("#", "2"),
            pairs.replace("#", "2").replace("_:a2, _:b2", "_:b2, _:a2") + pairs.replace("#", "1"),
            0));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("edits")
  void anEditChangesNoMoreStatementsThanItMust(String before, String after, int changed)
      throws IOException {
    put(before);
    assertThat(changedBy(() -> put(after))).hasSize(changed);
    assertThat(connection.size()).isEqualTo(parse(after).size());
    assertThat(changedBy(() -> put(after))).isEmpty();
  }

  @Test
  void graphsThatNoHashTellsApartStayDifferent() throws IOException {
    String path = "_:a :to _:b . _:b :to _:c . _:d :to _:e . _:e :to _:f . ";
    put(path + "_:c :to _:a . _:f :to _:d . _:hub :has _:a, _:b, _:c, _:d, _:e, _:f .");
    String hexagon = path + "_:c :to _:d . _:f :to _:a . _:hub :has _:a, _:b, _:c, _:d, _:e, _:f .";
    put(hexagon);
    assertThat(Isomorphism.holds(asserted(), parse(hexagon))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DROP GRAPH :g ; LOAD <FILE> INTO GRAPH :g",
        "DROP SILENT GRAPH :g ; CREATE GRAPH :g ; LOAD SILENT <FILE> INTO GRAPH :g",
        "CLEAR NAMED ; INSERT DATA { GRAPH :g { TREE } }",
        "CLEAR DEFAULT ; LOAD <FILE>",
        "DROP ALL ; LOAD <FILE> ; LOAD <FILE> INTO GRAPH :g",
        "DROP DEFAULT ; DROP NAMED ; INSERT DATA { TREE GRAPH :g { TREE } }",
        "DROP DEFAULT ; LOAD <FILE> ; DROP GRAPH :g ; LOAD <FILE> INTO GRAPH :g"
      })
  void anUpdateThatPutsTheSameBackIsNoCommit(String update) throws IOException {
    Path file = Files.writeString(directory.resolve("tree.ttl"), Session.PREFIX + TREE);
    session.insert(TREE + "GRAPH :g { " + TREE + " }");
    connection.setNamespace("", "urn:t:");
    long commit = session.sail.status().commit();
    session.update(update.replace("TREE", TREE).replace("FILE", file.toUri().toString()));
    assertThat(session.sail.status().commit()).isEqualTo(commit);
  }

  @Test
  void filesUrlsAndStreamsAreMatchedToo() throws IOException {
    Path file = Files.writeString(directory.resolve("tree.ttl"), Session.PREFIX + TREE);
    put(TREE);

    for (Step add :
        List.<Step>of(
            () -> connection.add(file.toFile(), GRAPH),
            () -> connection.add(file.toUri().toURL(), GRAPH),
            () ->
                connection.add(
                    new ByteArrayInputStream(Files.readAllBytes(file)), RDFFormat.TURTLE, GRAPH))) {
      assertThat(changedBy(() -> replace(add))).isEmpty();
    }
  }

  @Test
  void aCallersOwnNodesKeepTheirLabels() throws IOException {
    put("[] :on :p .");
    BNode own = Values.bnode();
    replace(() -> connection.add(own, Session.iri("on"), Session.iri("p"), GRAPH));
    assertThat(asserted().subjects()).containsExactly(own);

    BNode graph = Values.bnode();
    connection.clear();
    connection.add(text("[] :on :p ."), RDFFormat.TURTLE, Values.bnode());
    connection.begin();
    connection.clear();
    connection.add(text("[] :on :p ."), RDFFormat.TURTLE, graph);
    connection.commit();
    assertThat(asserted().contexts()).containsExactly(graph);
  }

  @Test
  void anOldNodeThatNamesTheDocumentsGraphIsNotReused() throws IOException {
    put(":a :has [] .");
    Resource old = (Resource) Iterables.getOnlyElement(asserted().objects());
    replace(() -> connection.add(text(":a :has [] ."), RDFFormat.TURTLE, old));
    assertThat(asserted().objects()).hasSize(1).doesNotContain(old);
  }

  @Test
  void labelsThatAreToBePreservedAre() throws IOException {
    put("[] :on :p .");
    connection.getParserConfig().set(BasicParserSettings.PRESERVE_BNODE_IDS, true);
    put("_:put :on :p .");
    assertThat(asserted().subjects()).containsExactly(Values.bnode("put"));
    Path file =
        Files.writeString(directory.resolve("one.ttl"), Session.PREFIX + "_:loaded :on :p .");
    connection
        .prepareUpdate("DROP ALL ; LOAD <" + file.toUri() + "> INTO GRAPH <" + GRAPH + ">")
        .execute();
    assertThat(asserted().subjects()).containsExactly(Values.bnode("loaded"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ":C[_:old] :- :D[?x] .",
        ":C[?x] :- :on[?x, ?y], NOT :D[_:old] .",
        ":C[?x] :- :on[?x, ?y], FILTER(?x = _:old) .",
        ":is[?x, ?y] :- :D[?x], BIND(_:old AS ?y) .",
        ":n[:a, ?n] :- AGGREGATE(:on[_:old, ?y] BIND COUNT(?y) AS ?n) ."
      })
  void aNodeThatARuleMentionsIsNotReused(String rule) throws IOException {
    connection.add(Values.bnode("old"), Session.iri("on"), Session.iri("p"), GRAPH);
    session.rules(rule);
    put("[] :on :p .");
    assertThat(asserted().subjects()).hasSize(1).doesNotContain(Values.bnode("old"));
  }

  @Test
  void aNodeThatARuleInventsIsNotReused() throws IOException {
    session.rules(":Link[?e] :- :D[?x], SKOLEM(?x, ?e) .").insert(":d a :D");
    session.update("INSERT { GRAPH :g { ?e :on :p } } WHERE { ?e a :Link }");
    put("[] :on :p .");
    assertThat(session.holds("?e a :Link ; :on :p")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"?x :is 1", "GRAPH :h { :a :has ?x }", "GRAPH ?x { :a :is 1 }"})
  void aNodeThatAnotherGraphMentionsIsNotReusedUntilThatEnds(String mention) throws IOException {
    put(TREE);
    session.update("INSERT { " + mention + " } WHERE { ?x :on :p }");
    assertThat(changedBy(() -> put(TREE))).hasSize(6);
    assertThat(session.holds("?x :on :p . " + mention)).isFalse();
    session.update(
        "INSERT { " + mention + " } WHERE { ?x :on :p } ; DELETE WHERE { " + mention + " }");
    assertThat(changedBy(() -> put(TREE))).isEmpty();
  }

  @Test
  void aReadInTheMiddleOfADocumentDoesNotSplitItsNodes() throws IOException {
    String document = "_:a :on :p . _:b :on :q . _:a :to _:b . ";
    put(document);
    Reader reading =
        new FilterReader(text(document)) {
          @Override
          public int read() throws IOException {
            assertThat(connection.size()).isLessThan(4);
            return super.read();
          }
        };
    replace(() -> connection.add(reading, RDFFormat.TURTLE, GRAPH));
    assertThat(Isomorphism.holds(asserted(), parse(document))).isTrue();
  }

  @Test
  void aConnectionsListenerCanMirrorTheStore() throws IOException {
    put(TREE);
    Model mirror = asserted();
    ((NotifyingSailConnection) connection.getSailConnection())
        .addConnectionListener(
            new SailConnectionListener() {
              @Override
              public void statementAdded(Statement statement) {
                mirror.add(statement);
              }

              @Override
              public void statementRemoved(Statement statement) {
                mirror.remove(statement);
              }
            });
    put(TREE);
    assertThat(mirror).containsExactlyInAnyOrderElementsOf(asserted());
  }

  @Test
  void aFailureOrCancellationHalfWayChangesNothing() throws IOException {
    put(TREE);
    Set<Statement> before = new HashSet<>(asserted());
    assertThatThrownBy(() -> put(":Z :sub [ :on :p ] . :broken"))
        .isInstanceOf(RDFParseException.class);
    connection.rollback();
    Step cancelled =
        () -> {
          connection.add(text(":Z :sub [ :on :p ] ."), RDFFormat.TURTLE, GRAPH);
          session.sail.activity().forEach(Activity::cancel);
        };
    assertThatThrownBy(() -> replace(cancelled)).hasCauseInstanceOf(CancelledException.class);
    connection.rollback();
    assertThat(asserted()).containsExactlyInAnyOrderElementsOf(before);
  }

  private interface Step {
    void run() throws IOException;
  }

  private static Arguments edit(String name, String before, String after, int changed) {
    return Arguments.of(Named.of(name, before), after, changed);
  }

  private static String list(String members) {
    return ":A :is (" + members + ") .";
  }

  private static Reader text(String turtle) {
    return new StringReader(Session.PREFIX + turtle);
  }

  private static Model parse(String turtle) throws IOException {
    return Rio.parse(text(turtle), RDFFormat.TURTLE, GRAPH);
  }

  private void put(String turtle) throws IOException {
    replace(() -> connection.add(text(turtle), RDFFormat.TURTLE, GRAPH));
  }

  private void replace(Step add) throws IOException {
    connection.begin();
    connection.clear(GRAPH);
    add.run();
    connection.commit();
  }

  private Set<Statement> changedBy(Step step) throws IOException {
    Set<Statement> before = new HashSet<>(asserted());
    step.run();
    return Sets.symmetricDifference(before, new HashSet<>(asserted()));
  }

  private Model asserted() {
    return QueryResults.asModel(connection.getStatements(null, null, null, false));
  }
}
