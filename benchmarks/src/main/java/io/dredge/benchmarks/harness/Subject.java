package io.dredge.benchmarks.harness;

import io.dredge.sail.Algorithm;
import io.dredge.sail.DredgeSail;
import io.dredge.sail.Ruleset;
import io.dredge.sail.Settings;
import io.dredge.store.control.Tuning;
import it.unimi.dsi.fastutil.HashCommon;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.sail.SailRepositoryConnection;
import org.eclipse.rdf4j.sail.Sail;

/** A SAIL under test, Dredge or a peer, driven through RDF4J's repository API. */
public final class Subject implements AutoCloseable {
  private final SailRepository repository;
  private final SailRepositoryConnection connection;

  public Subject(Sail sail) {
    repository = new SailRepository(sail);
    connection = repository.getConnection();
  }

  public static Subject dredge(Ruleset ruleset, Algorithm algorithm, String rules) {
    return dredge(new DredgeSail(), ruleset, algorithm, rules);
  }

  /** Other thresholds are no part of the public API, so it takes them as tests do. */
  public static Subject tuned(Tuning tuning, Ruleset ruleset, String rules)
      throws ReflectiveOperationException {
    Constructor<DredgeSail> internal = DredgeSail.class.getDeclaredConstructor(Tuning.class);
    internal.setAccessible(true);
    return dredge(internal.newInstance(tuning), ruleset, Algorithm.AUTO, rules);
  }

  private static Subject dredge(
      DredgeSail sail, Ruleset ruleset, Algorithm algorithm, String rules) {
    sail.setSettings(Settings.DEFAULT.withRuleset(ruleset).withAlgorithm(algorithm));
    sail.setMaxInferredFacts(Long.MAX_VALUE);
    sail.addRules(rules);
    return new Subject(sail);
  }

  public static Subject dredge() {
    return dredge(Ruleset.OWL2_RL, Algorithm.AUTO, "");
  }

  public DredgeSail sail() {
    return (DredgeSail) repository.getSail();
  }

  public SailRepositoryConnection connection() {
    return connection;
  }

  public long inferred() {
    return sail().status().inferred();
  }

  /** Loads in one transaction. */
  public void load(Consumer<Consumer<Statement>> source) {
    connection.begin(IsolationLevels.SERIALIZABLE);
    source.accept(connection::add);
    connection.commit();
  }

  /**
   * Loads into Dredge, and returns the time of reasoning and committing, without that of storing
   * the triples.
   */
  public double materialise(Consumer<Consumer<Statement>> source) {
    load(source);
    return sail().status().lastCommit().millis();
  }

  /** The time of the whole transaction. */
  public double add(Iterable<Statement> statements) throws Exception {
    return Bench.millis(() -> connection.add(statements));
  }

  public double remove(Iterable<Statement> statements) throws Exception {
    return Bench.millis(() -> connection.remove(statements));
  }

  /** The number of triples, asserted and inferred, and a hash of them that ignores their order. */
  public List<Long> fingerprint() {
    return fingerprint(Value::hashCode);
  }

  public List<Long> fingerprint(ToIntFunction<Value> hash) {
    long[] sums = new long[2];
    forEach(
        statement -> {
          sums[0]++;
          sums[1] +=
              HashCommon.murmurHash3(
                  HashCommon.mix(
                          HashCommon.mix((long) hash.applyAsInt(statement.getSubject()))
                              + hash.applyAsInt(statement.getPredicate()))
                      + hash.applyAsInt(statement.getObject()));
        });
    return List.of(sums[0], sums[1]);
  }

  public void forEach(Consumer<Statement> action) {
    try (var statements = connection.getStatements(null, null, null, true)) {
      statements.forEach(action);
    }
  }

  @Override
  public void close() {
    connection.close();
    repository.shutDown();
  }
}
