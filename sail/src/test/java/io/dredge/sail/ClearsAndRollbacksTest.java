package io.dredge.sail;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import io.dredge.store.control.Tuning;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.LongStream;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Statements;
import org.eclipse.rdf4j.model.util.Values;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Under shrunken thresholds, rollbacks truncate and fork the dictionary, and a clear that is read
 * moves to a new store. What users were handed before is decoded only at the end.
 */
class ClearsAndRollbacksTest {
  private static final IRI STEP = Session.iri("step");
  private static final IRI JUMP = Session.iri("jump");
  private static final String RULES =
      """
      link(?x, ?y) :- :step[?x, ?y] .
      :jump[?x, ?z] :- link(?x, ?y), link(?y, ?z) .
      """;

  private record Shown(Triple triple, boolean inferred) {}

  @TempDir Path directory;
  private final List<Runnable> lateChecks = new ArrayList<>();
  private final Random random = new Random();
  private Set<Statement> committed = Set.of();
  private Set<Statement> written = new LinkedHashSet<>();

  static LongStream seeds() {
    return LongStream.range(0, Boolean.getBoolean("dredge.long") ? 600 : 8);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void readsProofsChangesPreviewsAndTheLogAllFollowTheModel(long seed) {
    random.setSeed(new SplittableRandom(seed).nextLong());
    DredgeSail sail = new DredgeSail(Tuning.shrunk(random));
    sail.setDataDir(directory.toFile());
    sail.setSettings(Settings.DEFAULT.withRuleset(seed % 4 == 0 ? Ruleset.RDFS : Ruleset.NONE));
    sail.addRules(Session.PREFIX + RULES);
    sail.addCommitListener(this::checkLater);
    AtomicBoolean over = new AtomicBoolean();
    CompletableFuture<Void> reader = CompletableFuture.runAsync(() -> readUntil(over, sail));
    try {
      for (int i = 0; i < 60; i++) {
        transact(sail);
        assertThat(sail.status().inferred()).isEqualTo(jumps(committed).size());
        proveAll(sail, committed).forEach(proofs -> check(Iterables.getOnlyElement(proofs)));
      }
    } finally {
      over.set(true);
      reader.join();
      sail.shutDown();
    }
    lateChecks.forEach(Runnable::run);
    DredgeSail reopened = new DredgeSail(directory);
    try (DredgeConnection connection = reopened.getConnection()) {
      assertThat(read(connection, STEP)).containsExactlyInAnyOrderElementsOf(committed);
    } finally {
      reopened.shutDown();
    }
  }

  private void transact(DredgeSail sail) {
    try (DredgeConnection connection = sail.getConnection()) {
      connection.begin();
      if (random.nextInt(4) == 0) {
        clear(connection);
        look(connection);
      }
      for (int i = random.nextInt(random.nextInt(3) == 0 ? 80 : 10); i > 0; i--) {
        switch (random.nextInt(60)) {
          case 0 -> clear(connection);
          case 1, 2 -> look(connection);
          default -> edit(connection);
        }
      }
      if (random.nextBoolean()) {
        connection.commit();
        committed = new LinkedHashSet<>(written);
      } else {
        look(connection);
        connection.rollback();
        written = new LinkedHashSet<>(committed);
      }
    }
  }

  private void clear(DredgeConnection connection) {
    List<@Nullable Resource> graphs = new ArrayList<>();
    if (random.nextBoolean()) {
      written.stream().map(Statement::getContext).forEach(graphs::add);
      graphs.removeIf(graph -> random.nextInt(20) == 0);
    }
    connection.clear(graphs.toArray(Resource[]::new));
    written.removeIf(each -> graphs.isEmpty() || graphs.contains(each.getContext()));
  }

  private void edit(DredgeConnection connection) {
    Value object = random.nextInt(6) == 0 ? Values.literal(random.nextInt(100)) : node();
    Statement edited =
        committed.isEmpty() || random.nextInt(3) > 0
            ? Statements.statement(node(), STEP, object, random.nextBoolean() ? null : node())
            : List.copyOf(committed).get(random.nextInt(committed.size()));
    if (written.add(edited)) {
      connection.addStatement(edited.getSubject(), STEP, edited.getObject(), edited.getContext());
    } else {
      written.remove(edited);
      connection.removeStatements(
          edited.getSubject(), STEP, edited.getObject(), edited.getContext());
    }
  }

  private IRI node() {
    return Session.iri("n" + random.nextInt(random.nextBoolean() ? 5 : 500));
  }

  private void look(DredgeConnection connection) {
    if (random.nextBoolean()) {
      checkLater(connection.preview());
    } else {
      List<Statement> found = read(connection, STEP);
      Set<Statement> expected = Set.copyOf(written);
      lateChecks.add(() -> assertThat(found).hasSameSizeAs(expected).allMatch(expected::contains));
    }
  }

  private void checkLater(Change change) {
    Set<Shown> before = shown(committed);
    Set<Shown> after = shown(written);
    lateChecks.add(
        () -> {
          compare(change.added(), Sets.difference(after, before));
          compare(change.removed(), Sets.difference(before, after));
        });
  }

  private static void compare(List<Change.Entry> entries, Set<Shown> expected) {
    assertThat(entries.stream().map(entry -> new Shown(entry.triple(), entry.inferred())))
        .hasSameSizeAs(expected)
        .doesNotHaveDuplicates()
        .allMatch(expected::contains);
  }

  private static void readUntil(AtomicBoolean over, DredgeSail sail) {
    while (!over.get()) {
      List<Statement> steps;
      try (DredgeConnection connection = sail.getConnection()) {
        connection.begin(IsolationLevels.SNAPSHOT);
        steps = read(connection, STEP);
        assertThat(new HashSet<>(triples(read(connection, JUMP)))).isEqualTo(jumps(steps));
        connection.rollback();
      }
      proveAll(sail, steps).forEach(proofs -> proofs.forEach(ClearsAndRollbacksTest::check));
      sail.backup(OutputStream.nullOutputStream());
      assertThat(sail.status().warnings()).isEmpty();
    }
  }

  private static List<List<Proof>> proveAll(DredgeSail sail, Collection<Statement> steps) {
    return jumps(steps).stream()
        .limit(4)
        .map(jump -> sail.explain(jump.subject(), JUMP, jump.object(), 1))
        .toList();
  }

  private static void check(Proof proof) {
    assertThat(proof.truncated()).isFalse();
    assertThat(proof.steps().subList(1, proof.steps().size()))
        .isNotEmpty()
        .allMatch(Proof.Step::asserted);
  }

  private static List<Statement> read(DredgeConnection connection, IRI predicate) {
    try (var found = connection.getStatements(null, predicate, null, true)) {
      return found.stream().map(Statement.class::cast).toList();
    }
  }

  private static Set<Shown> shown(Set<Statement> steps) {
    Set<Shown> shown = new HashSet<>();
    triples(steps).forEach(triple -> shown.add(new Shown(triple, false)));
    jumps(steps).forEach(triple -> shown.add(new Shown(triple, true)));
    return shown;
  }

  private static List<Triple> triples(Collection<Statement> statements) {
    return statements.stream()
        .map(each -> new Triple(each.getSubject(), each.getPredicate(), each.getObject()))
        .toList();
  }

  private static Set<Triple> jumps(Collection<Statement> steps) {
    Set<Triple> jumps = new HashSet<>();
    for (Statement first : steps) {
      for (Statement second : steps) {
        if (first.getObject().equals(second.getSubject())) {
          jumps.add(new Triple(first.getSubject(), JUMP, second.getObject()));
        }
      }
    }
    return jumps;
  }
}
