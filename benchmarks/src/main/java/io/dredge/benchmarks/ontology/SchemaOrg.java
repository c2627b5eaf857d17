package io.dredge.benchmarks.ontology;

import io.dredge.benchmarks.data.RdfFiles;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Sample;
import io.dredge.benchmarks.harness.Scale;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.benchmarks.harness.Subject;
import io.dredge.sail.DredgeSail;
import io.dredge.sail.Ruleset;
import io.dredge.sail.Settings;
import io.dredge.sail.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.repository.RepositoryConnection;

/** Loading persons under schema.org, against the same load with no reasoning. */
public final class SchemaOrg implements Scenario {
  /** A way to add the persons in an open transaction. */
  private interface Route {
    void add(RepositoryConnection connection) throws IOException;
  }

  /** An ontology, and the number of triples that are inferred from it alone. */
  private record Vocabulary(List<Statement> triples, long inferred) {}

  @Override
  public void run(Bench bench) throws Exception {
    if (bench.skipsForLackOfCorpus()) {
      return;
    }
    Vocabulary vocabulary = countDerivations(bench, ontology(bench));
    Persons persons = new Persons(bench.size().of(100, 10_000, 1_000_000));
    if (bench.selects("from a file")) {
      Path file = persons.file(bench.work().resolve("persons-" + persons.count() + ".nt"));
      compare(bench, "from a file", vocabulary, persons, to -> to.add(file.toFile()));
    }
    if (bench.selects("from memory")) {
      compare(bench, "from memory", vocabulary, persons, to -> persons.accept(to::add));
    }
  }

  private static List<Statement> ontology(Bench bench) throws IOException {
    List<Statement> all = RdfFiles.read(List.of(bench.corpus("schemaorg/schemaorg.owl.gz")));
    if (bench.size() != Scale.TINY) {
      return all;
    }
    BlankTrees trees = new BlankTrees(all);
    return all.stream()
        .filter(triple -> triple.getSubject() instanceof IRI term && Persons.TERMS.contains(term))
        .flatMap(triple -> trees.from(triple).stream())
        .toList();
  }

  /** Hidden facts cannot be read, but each takes a rule instance, and those are counted. */
  private static Vocabulary countDerivations(Bench bench, List<Statement> ontology) {
    try (Subject dredge = Subject.dredge()) {
      dredge.load(ontology::forEach);
      Vocabulary vocabulary = new Vocabulary(ontology, dredge.inferred());
      Persons few = new Persons(bench.size().of(100, 1000, 1000));
      dredge.load(few);
      check(dredge, vocabulary, few);
      Status.LastCommit commit = dredge.sail().status().lastCommit();
      bench.line(
          "Hidden facts for each person, at most",
          Sample.number((double) (commit.ruleInstances() - commit.inferredAdded()) / few.count()));
      return vocabulary;
    }
  }

  private static void compare(
      Bench bench, String name, Vocabulary vocabulary, Persons persons, Route route)
      throws Exception {
    Sample plain = new Sample();
    Sample reasoning = new Sample();
    for (int round = 0; round < bench.repeats(); round++) {
      for (Ruleset ruleset : List.of(Ruleset.NONE, Ruleset.OWL2_RL)) {
        long before = round == 0 && bench.size() != Scale.TINY ? Bench.memoryInUse() : 0;
        // The limit on inferred facts stays at its default, since a refusal is a miss.
        DredgeSail sail = new DredgeSail();
        sail.setSettings(Settings.DEFAULT.withRuleset(ruleset));
        try (Subject dredge = new Subject(sail)) {
          (ruleset == Ruleset.NONE ? plain : reasoning).add(load(dredge, vocabulary, route));
          check(dredge, vocabulary, persons);
          if (before > 0) {
            bench.line(
                "%d persons %s under %s".formatted(persons.count(), name, ruleset),
                "fit a heap of %d MB, and keep %d MB on and off it"
                    .formatted(
                        Runtime.getRuntime().maxMemory() >> 20,
                        (Bench.memoryInUse() - before) >> 20));
          }
        }
      }
    }
    bench.line("Loading " + name, "owl2-rl " + reasoning + "; none " + plain);
    bench.atMost("owl2-rl / none, " + name, reasoning.median() / plain.median(), 2);
  }

  private static double load(Subject dredge, Vocabulary vocabulary, Route route) throws Exception {
    RepositoryConnection connection = dredge.connection();
    return Bench.millis(
        () -> {
          connection.begin(IsolationLevels.SERIALIZABLE);
          connection.add(vocabulary.triples());
          route.add(connection);
          connection.commit();
        });
  }

  /** Each person and employer is a {@code schema:Thing}, and each name an {@code rdfs:label}. */
  private static void check(Subject dredge, Vocabulary vocabulary, Persons persons) {
    Status status = dredge.sail().status();
    Bench.checkEqual(
        vocabulary.triples().size() + persons.triples(),
        status.explicit(),
        "the number of asserted triples");
    Bench.checkEqual(
        status.settings().ruleset() == Ruleset.NONE
            ? 0
            : vocabulary.inferred() + 2L * persons.count() + persons.employers(),
        status.inferred(),
        "the number of inferred triples");
  }
}
