package io.dredge.benchmarks.query;

import io.dredge.benchmarks.data.Bsbm;
import io.dredge.benchmarks.data.DataSource;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.peer.JenaInMemory;
import io.dredge.benchmarks.race.Contender;
import io.dredge.benchmarks.race.Race;
import io.dredge.benchmarks.race.RepositoryContender;
import io.dredge.sail.DredgeRepository;
import io.dredge.sail.DredgeSail;
import io.dredge.sail.Ruleset;
import io.dredge.sail.Settings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.RepositoryResult;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.memory.MemoryStore;

/** Dredge and its peers in this Java, with the same triples. */
final class InProcess implements AutoCloseable {
  private final Bench bench;
  private final List<Contender> stores = new ArrayList<>();
  private final Deque<Runnable> closers = new ArrayDeque<>();

  /** Loads Dredge, and unless it runs alone a MemoryStore with what it asserts and infers. */
  InProcess(Bench bench, Ruleset ruleset, DataSource data) {
    this.bench = bench;
    DredgeSail sail = new DredgeSail();
    sail.setSettings(Settings.DEFAULT.withRuleset(ruleset));
    sail.setMaxInferredFacts(Long.MAX_VALUE);
    RepositoryConnection dredge = open("Dredge", new DredgeRepository(sail));
    dredge.begin();
    data.accept(dredge::add);
    dredge.commit();
    if (!bench.alone()) {
      RepositoryConnection memory = open("MemoryStore", new SailRepository(new MemoryStore()));
      memory.begin(IsolationLevels.NONE);
      if (ruleset == Ruleset.NONE) {
        data.accept(memory::add);
      } else {
        try (RepositoryResult<Statement> closure = dredge.getStatements(null, null, null, true)) {
          closure.forEach(memory::add);
        }
      }
      memory.commit();
    }
  }

  /** Dredge without reasoning, a MemoryStore and Jena. */
  static InProcess of(Bench bench, Bsbm bsbm) {
    InProcess all = new InProcess(bench, Ruleset.NONE, bsbm.data());
    if (!bench.alone()) {
      all.stores.add(new JenaInMemory(bsbm.file()));
    }
    return all;
  }

  Race race(int capSeconds) {
    // Loading leaves garbage, whose collection would fall on whichever store runs first.
    System.gc();
    return new Race(bench, stores, capSeconds);
  }

  @Override
  public void close() {
    closers.forEach(Runnable::run);
  }

  private RepositoryConnection open(String name, Repository repository) {
    RepositoryConnection connection = repository.getConnection();
    closers.push(repository::shutDown);
    closers.push(connection::close);
    stores.add(new RepositoryContender(name, connection));
    return connection;
  }
}
