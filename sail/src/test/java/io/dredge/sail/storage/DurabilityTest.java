package io.dredge.sail.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import io.dredge.sail.Algorithm;
import io.dredge.sail.DredgeSail;
import io.dredge.sail.DredgeSailConfig;
import io.dredge.sail.InconsistencyException;
import io.dredge.sail.RuleException;
import io.dredge.sail.Ruleset;
import io.dredge.sail.Settings;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.query.algebra.evaluation.function.FunctionRegistry;
import org.eclipse.rdf4j.query.algebra.evaluation.function.string.UpperCase;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.config.RepositoryConfig;
import org.eclipse.rdf4j.repository.manager.LocalRepositoryManager;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.sail.config.SailRepositoryConfig;
import org.eclipse.rdf4j.sail.SailConnection;
import org.eclipse.rdf4j.sail.SailException;
import org.eclipse.rdf4j.sail.config.SailConfigException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DurabilityTest {
  private static final Settings RDFS_ONLY = Settings.DEFAULT.withRuleset(Ruleset.RDFS);

  @TempDir Path directory;

  private final List<DredgeSail> opened = new ArrayList<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();

  @AfterEach
  void shutDown() {
    threads.shutdownNow();
    opened.forEach(DredgeSail::shutDown);
  }

  private DredgeSail open(String name) {
    opened.add(new DredgeSail(directory.resolve(name)));
    return opened.get(opened.size() - 1);
  }

  static void update(DredgeSail sail, String update) {
    try (RepositoryConnection connection = new SailRepository(sail).getConnection()) {
      connection.prepareUpdate("PREFIX : <urn:test:> " + update).execute();
    }
  }

  @Test
  void aRestartBringsBackEverything() {
    DredgeSail sail = open("data");
    sail.setSettings(RDFS_ONLY);
    update(
        sail,
        "INSERT DATA { :A rdfs:subClassOf :B . [] a :A ; :n 01, 'a'@en-GB . GRAPH :g { :x a :A, :Gone } }");
    update(sail, "DELETE DATA { GRAPH :g { :x a :Gone } }");
    sail.addRules("PREFIX : <urn:test:> :twin[?x, ?e] :- :B[?x], SKOLEM(?x, ?e) .");
    sail.setSettings(RDFS_ONLY.withAlgorithm(Algorithm.BF_C).withRejectInconsistent(true));
    Content before = Content.of(sail);
    sail.shutDown();

    DredgeSail again = open("data");
    assertThat(Content.of(again)).isEqualTo(before);
    assertThat(before.inferred()).hasSize(4);
    assertThat(again.status().commit()).isEqualTo(4);
    assertThat(again.status().inferred()).isEqualTo(4);
  }

  @Test
  void refusedCommitsAndPreviewsAreNotStored() {
    DredgeSail sail = open("data");
    sail.setSettings(Settings.DEFAULT.withRejectInconsistent(true));
    update(sail, "INSERT DATA { :A owl:disjointWith :B . :x a :A }");
    Content before = Content.of(sail);
    assertThatThrownBy(() -> update(sail, "INSERT DATA { :x a :B }"))
        .hasRootCauseInstanceOf(InconsistencyException.class);
    assertThatThrownBy(() -> sail.addRules("p() :- NOT p() .")).isInstanceOf(RuleException.class);
    assertThat(sail.preview("CLEAR ALL").removed()).hasSize(2);
    sail.shutDown();
    assertThat(Content.of(open("data"))).isEqualTo(before);
  }

  @Test
  void settingsGivenBeforeOpeningChangeAStoredRepositoryInOneCommit() {
    DredgeSail sail = open("data");
    update(sail, "INSERT DATA { :A owl:equivalentClass :B . :x a :A }");
    sail.shutDown();
    for (int i = 0; i < 2; i++) {
      sail = open("data");
      sail.setSettings(RDFS_ONLY);
      assertThat(sail.status().commit()).isEqualTo(2);
      assertThat(sail.status().inferred()).isZero();
      sail.shutDown();
    }
    sail.init();
    sail.setSettings(Settings.DEFAULT);
    sail.shutDown();
    sail.init();
    assertThat(sail.getSettings()).isEqualTo(Settings.DEFAULT);
  }

  @Test
  void aStoredRepositoryOpensWhateverTheLimitOnInferences() {
    DredgeSail sail = open("data");
    update(sail, "INSERT DATA { :A rdfs:subClassOf :B . :x a :A . :y a :A }");
    sail.shutDown();
    DredgeSail limited = open("data");
    limited.setMaxInferredFacts(0);
    assertThat(limited.status().inferred()).isEqualTo(2);
  }

  @Test
  void aFailedOpeningGivesUpTheDirectory() {
    var function =
        new UpperCase() {
          @Override
          public String getURI() {
            return "urn:test:shout";
          }
        };
    FunctionRegistry.getInstance().add(function);
    DredgeSail sail = open("data");
    sail.addRules("[<urn:s>, <urn:p>, ?x] :- BIND(<urn:test:shout>('a') AS ?x) .");
    assertThatThrownBy(open("data")::init)
        .isInstanceOf(SailException.class)
        .hasMessageContaining("is in use");
    sail.shutDown();

    FunctionRegistry.getInstance().remove(function);
    assertThatThrownBy(open("data")::init)
        .hasMessageContainingAll("cannot be opened", "unknown function");
    FunctionRegistry.getInstance().add(function);
    assertThat(open("data").status().inferred()).isEqualTo(1);
    FunctionRegistry.getInstance().remove(function);
  }

  @Test
  void eightClientsThatIncrementOneCounterLoseNoIncrement() throws Exception {
    DredgeSail sail = open("data");
    update(sail, "INSERT DATA { :counter :value 0 }");
    Callable<Object> client =
        Executors.callable(
            () -> {
              for (int i = 0; i < 125; i++) {
                update(
                    sail,
                    "DELETE { :counter :value ?n } INSERT { :counter :value ?m } WHERE { :counter :value ?n BIND(?n + 1 AS ?m) }");
              }
            });
    for (Future<Object> done : threads.invokeAll(Collections.nCopies(8, client))) {
      done.get();
    }
    sail.shutDown();
    assertThat(Content.of(open("data")).asserted())
        .extracting(s -> s.getObject().stringValue())
        .containsExactly("1000");
  }

  @Test
  void aBackupTakenUnderWritesRestoresToOneCommit() throws Exception {
    DredgeSail sail = open("data");
    sail.init();
    List<ByteArrayOutputStream> backups = new ArrayList<>();
    AtomicBoolean writing = new AtomicBoolean(true);
    Semaphore commits = new Semaphore(0);
    List<Future<?>> writers = new ArrayList<>();
    for (int i = 0; i < Workload.WRITERS; i++) {
      int writer = i;
      writers.add(
          threads.submit(
              () -> {
                while (writing.get()) {
                  Workload.step(sail, writer);
                  commits.release();
                }
              }));
    }
    while (backups.size() < 5) {
      // Commits go through between any two pieces of the backup.
      backups.add(
          new ByteArrayOutputStream() {
            @Override
            public void write(byte[] bytes, int start, int length) {
              commits.drainPermits();
              assertThat(
                      Uninterruptibles.tryAcquireUninterruptibly(
                          commits, 10, Duration.ofMinutes(1)))
                  .isTrue();
              super.write(bytes, start, length);
            }
          });
      sail.backup(backups.get(backups.size() - 1));
    }
    writing.set(false);
    for (Future<?> writer : writers) {
      writer.get();
    }

    Set<Integer> totals = new HashSet<>();
    for (ByteArrayOutputStream backup : backups) {
      String name = "restored" + totals.size();
      DredgeSail.restore(new ByteArrayInputStream(backup.toByteArray()), directory.resolve(name));
      assertThat(totals.add(IntStream.of(Workload.check(open(name))).sum())).isTrue();
    }
  }

  @Test
  void theDirectoryFollowsTheLiveDataUnderChurn() throws IOException {
    boolean full = Boolean.getBoolean("dredge.long");
    int commits = full ? 1_000_000 : 3_000;
    String padding = "x".repeat(full ? 20 : 1500);
    DredgeSail sail = open("data");
    long[] largest = new long[10];
    try (SailConnection connection = sail.getConnection()) {
      for (int i = 0; i < commits; i++) {
        connection.begin();
        connection.addStatement(
            Values.iri("urn:test:" + i), RDFS.LABEL, Values.literal(i + padding));
        connection.removeStatements(Values.iri("urn:test:" + (i - 100)), null, null);
        connection.commit();
        if (i % 50 == 0) {
          int tenth = i / (commits / 10);
          long size =
              Stream.of(directory.resolve("data").toFile().listFiles())
                  .mapToLong(File::length)
                  .sum();
          largest[tenth] = Math.max(largest[tenth], size);
        }
      }
    }
    sail.shutDown();
    System.out.println(
        "Largest size in bytes in each tenth of "
            + commits
            + " commits: "
            + Arrays.toString(largest));
    // With no reclaiming, the short run would leave 9 MB.
    assertThat(
            Stream.of(directory.resolve("data").toFile().listFiles()).mapToLong(File::length).sum())
        .isLessThan(3 << 20);
    assertThat(open("data").status().explicit()).isEqualTo(100);
  }

  @Test
  void rdf4jsRepositoryManagerMakesADurableRepository() {
    for (int run = 0; run < 2; run++) {
      LocalRepositoryManager manager = new LocalRepositoryManager(directory.toFile());
      manager.init();
      if (run == 0) {
        manager.addRepositoryConfig(
            new RepositoryConfig("kb", new SailRepositoryConfig(new DredgeSailConfig(RDFS_ONLY))));
      }
      DredgeSail sail = (DredgeSail) ((SailRepository) manager.getRepository("kb")).getSail();
      update(sail, "INSERT DATA { :A rdfs:subClassOf :B . :x" + run + " a :A }");
      assertThat(sail.getSettings()).isEqualTo(RDFS_ONLY);
      assertThat(sail.status().inferred()).isEqualTo(run + 1);
      manager.shutDown();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ruleset, owl2-rl",
    "algorithm, dred-c",
    "rejectInconsistent, rejectInconsistent",
    "defaultGraph, separate"
  })
  void aConfigWithABadValueIsRefused(String key, String mentioned) {
    Model model = new LinkedHashModel();
    Resource node = new DredgeSailConfig().export(model);
    model.add(node, Values.iri("urn:dredge:config:" + key), Values.literal("maybe"));
    assertThatThrownBy(() -> new DredgeSailConfig().parse(model, node))
        .isInstanceOf(SailConfigException.class)
        .hasMessageContaining(mentioned);
  }
}
