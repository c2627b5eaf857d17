package io.dredge.sail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.eclipse.rdf4j.sail.SailException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Work that would never end can be stopped, and leaves nothing behind. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CancellationTest {
  private static final String BACKTRACKING = "'^(.*a){40}$'";
  private static final String CROSS_PRODUCT =
      ":Found[?a] :- :n[?a, ?i], :n[?b, ?j], :n[?c, ?k], :n[?d, ?l], :n[?e, ?m] .";

  private final Session session = new Session();
  private final DredgeSail sail = session.sail;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private Set<Triple> before;

  static Stream<String> endlessRules() {
    return Stream.of(
        CROSS_PRODUCT,
        ":Found[?x] :- :text[?x, ?t], FILTER(REGEX(?t, " + BACKTRACKING + ")) .",
        ":clean[?x, ?c] :- :text[?x, ?t], BIND(REPLACE(?t, " + BACKTRACKING + ", '') AS ?c) .",
        ":n[?x, ?j] :- :n[?x, ?i], BIND(?i + 1 AS ?j) .");
  }

  static Stream<String> endlessQueries() {
    return Stream.of(
        "SELECT (COUNT(*) AS ?n) { ?a :n ?i . ?b :n ?j . ?c :n ?k . ?d :n ?l . ?e :n ?m }",
        "SELECT * { ?x :text ?t FILTER(REGEX(?t, " + BACKTRACKING + ")) }",
        "SELECT (REPLACE(?t, " + BACKTRACKING + ", '') AS ?c) { ?x :text ?t }",
        "SELECT * { FILTER(REGEX('" + "a".repeat(60) + "!', " + BACKTRACKING + ")) }");
  }

  @BeforeEach
  void load() {
    sail.setMaxInferredFacts(Long.MAX_VALUE);
    session.insert(":x :text '" + "a".repeat(60) + "!'");
    session.insert(
        IntStream.range(0, 300).mapToObj(i -> ":s" + i + " :n 0 .").collect(Collectors.joining()));
    before = session.triples();
  }

  @AfterEach
  void nothingIsLeftAndWritingGoesOn() {
    threads.shutdownNow();
    assertThat(sail.activity()).isEmpty();
    assertThat(session.triples()).isEqualTo(before);
    assertThat(session.insert(":later a :Write").holds(":later a :Write")).isTrue();
    session.close();
  }

  @ParameterizedTest
  @MethodSource("endlessRules")
  void reasoningCanBeCancelled(String rule) {
    Future<?> commit = threads.submit(() -> session.rules(rule));
    Activity transaction = awaitWork("writing or reasoning");
    pause();
    transaction.cancel();
    assertFails(commit, CancelledException.class, "The transaction was cancelled");
  }

  @Test
  void aCancelledTransactionReadsNoMoreRules() {
    try (DredgeConnection connection = sail.getConnection()) {
      connection.begin();
      sail.activity().forEach(Activity::cancel);

      assertThatThrownBy(() -> connection.addRules("a() :- b() . a syntax error"))
          .isInstanceOf(CancelledException.class);
    }
  }

  @ParameterizedTest
  @MethodSource("endlessRules")
  void reasoningPastTheTimeoutIsRolledBackAndNamesItsBusiestRule(String rule) {
    sail.setReasoningTimeout(Duration.ofMillis(300));
    assertThatThrownBy(() -> session.rules(rule))
        .isInstanceOf(CancelledException.class)
        .hasMessageContaining("reasoning timeout of 0.3 s")
        .hasMessageContaining(rule.substring(0, rule.indexOf(":-")));
    sail.setReasoningTimeout(Duration.ZERO);
  }

  @Test
  void anInterruptStopsReasoning() {
    Future<?> commit = threads.submit(() -> session.rules(CROSS_PRODUCT));
    awaitWork("writing or reasoning");
    pause();
    threads.shutdownNow();
    assertThatThrownBy(commit::get).hasCauseInstanceOf(SailException.class);
  }

  @ParameterizedTest
  @MethodSource("endlessQueries")
  void aQueryCanBeCancelled(String query) {
    Future<?> rows = threads.submit(() -> session.select(query));
    Activity running = await(each -> each.kind().equals("query"));
    pause();
    running.cancel();
    assertFails(rows, QueryInterruptedException.class, "The query was cancelled");
  }

  @Test
  void aCancelledIterationDoesNotPassForComplete() {
    try (DredgeConnection connection = sail.getConnection();
        var statements = connection.getStatements(null, null, null, true)) {
      statements.next();
      sail.activity().get(0).cancel();
      assertThatThrownBy(statements::hasNext).isInstanceOf(QueryInterruptedException.class);
    }
  }

  @Test
  void anIdleTransactionGivesUpTheTurnWhenItIsCancelledAndAWaitingOneNeverCommits() {
    try (DredgeConnection idle = sail.getConnection()) {
      idle.begin(IsolationLevels.SERIALIZABLE);
      idle.addStatement(Session.iri("idle"), RDF.TYPE, Session.iri("Write"));
      Future<?> waiting = threads.submit(() -> session.insert(":waiting a :Write"));
      awaitWork("waiting for the writer's turn").cancel();
      assertFails(waiting, CancelledException.class, "cancelled");

      awaitWork("holding the writer's turn").cancel();
      session.insert(":next a :Write").delete(":next a :Write");
      assertThatThrownBy(idle::commit).isInstanceOf(CancelledException.class);
      idle.rollback();
    }
  }

  @Test
  void reasoningOnTheSecondThreadOfALoadEndsWithARollback() {
    try (DredgeConnection connection = sail.getConnection()) {
      connection.begin(IsolationLevels.SERIALIZABLE);
      connection.addRules(Session.PREFIX + CROSS_PRODUCT);
      for (int i = 0; i < 10_000; i++) {
        connection.addStatement(Session.iri("more" + i), Session.iri("p"), Session.iri("o"));
      }
      pause();
      connection.rollback();
    }
  }

  @Test
  void aProofReadsTheLastCommitWhileAnotherTransactionWrites() {
    session.rules("low(?x, ?n) :- :n[?x, ?n] . :Low[?x] :- low(?x, ?n), NOT :High[?x] .");
    before = session.triples();
    sail.setWriterTimeout(Duration.ZERO);
    try (DredgeConnection writer = sail.getConnection()) {
      writer.begin(IsolationLevels.SERIALIZABLE);
      writer.removeStatements(Session.iri("s1"), null, null);
      writer.addStatement(Session.iri("s1"), RDF.TYPE, Session.iri("High"));
      writer.replaceRules("");
      writer.preview();
      Proof proof = sail.explain(Session.iri("s1"), RDF.TYPE, Session.iri("Low")).orElseThrow();
      assertThat(proof.steps())
          .extracting(step -> Session.brief(step.triple()) + " " + step.asserted())
          .containsExactly("s1 type Low false", "s1 n 0 true");
      assertThat(sail.explain(Session.iri("s1"), RDF.TYPE, Session.iri("High"))).isEmpty();
      writer.rollback();
    }
  }

  private Activity awaitWork(String text) {
    return await(each -> each.kind().equals("transaction") && each.text().equals(text));
  }

  private Activity await(Predicate<Activity> wanted) {
    while (true) {
      Optional<Activity> found = sail.activity().stream().filter(wanted).findFirst();
      if (found.isPresent()) {
        return found.get();
      }
      LockSupport.parkNanos(1_000_000);
    }
  }

  /** Lets the work get past its first checks, into the loop that never ends. */
  private static void pause() {
    Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(200));
  }

  private static void assertFails(Future<?> work, Class<?> kind, String message) {
    assertThatThrownBy(work::get).rootCause().isInstanceOf(kind).hasMessageContaining(message);
  }
}
