package io.dredge.benchmarks.ontology;

import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Sample;
import io.dredge.benchmarks.harness.Scale;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.benchmarks.harness.Subject;
import io.dredge.sail.DredgeRepository;
import io.dredge.sail.Ruleset;
import java.net.URI;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.repository.RepositoryConnection;

/** Edits of the Financial Industry Business Ontology, and putting all of it again. */
public final class Fibo implements Scenario {
  private static final String OWN_AXIOM = "one of its own axioms";
  private static final String GRAPH = "GRAPH <urn:bench:fibo>";
  private static final Set<IRI> AXIOMS =
      Set.of(
          RDFS.SUBCLASSOF,
          RDFS.SUBPROPERTYOF,
          RDFS.DOMAIN,
          RDFS.RANGE,
          OWL.EQUIVALENTCLASS,
          OWL.EQUIVALENTPROPERTY,
          OWL.DISJOINTWITH,
          OWL.INVERSEOF,
          OWL.PROPERTYCHAINAXIOM);

  @Override
  public void run(Bench bench) throws Exception {
    if (bench.skipsForLackOfCorpus()) {
      return;
    }
    FiboFiles files = FiboFiles.of(bench);
    URI archive = files.write(bench.work().resolve("fibo.rdf.zip"));
    Set<Statement> triples = new LinkedHashSet<>();
    FiboFiles.parse(archive, triples::add);
    Sample loading =
        Bench.sample(
            bench.size().of(0, 1, 1),
            bench.repeats(),
            () -> {
              try (Subject fresh = Subject.dredge()) {
                double millis = put(fresh, archive);
                Bench.checkEqual(
                    (long) triples.size(), fresh.sail().status().explicit(), "the size of FIBO");
                return millis;
              }
            });
    bench.line("Loading " + files.texts().size() + " files", loading);
    edit(bench, List.copyOf(triples), loading.median());
    if (bench.selects("putting it again")) {
      putAgain(bench, files, archive);
    }
  }

  private static void edit(Bench bench, List<Statement> triples, double loading) throws Exception {
    List<Statement> roots =
        triples.stream()
            .filter(triple -> triple.getSubject().isIRI() && AXIOMS.contains(triple.getPredicate()))
            .toList();
    List<Statement> places =
        roots.stream()
            .filter(root -> root.getPredicate().equals(RDFS.SUBCLASSOF))
            .filter(root -> root.getObject().isIRI() && !root.getObject().equals(OWL.THING))
            .toList();
    BlankTrees trees = new BlankTrees(triples);
    List<Edit> axioms = roots.stream().map(root -> new Edit(trees.from(root), "", null)).toList();
    Random random = new Random(1);
    try (EditedStore fibo = new EditedStore(Ruleset.OWL2_RL, triples::forEach, places)) {
      Map<String, EditTimes> results = new LinkedHashMap<>();
      // The second pass replaces the times of the first, which warms up.
      for (double seconds : bench.size() == Scale.TINY ? List.of(0.0) : List.of(2.0, 4.0)) {
        for (EditKind kind : EditKind.values()) {
          if (bench.selects(kind.toString())) {
            EditTimes times = new EditTimes();
            EditTimes.repeat(bench, seconds, () -> fibo.edit(kind, times));
            results.put(kind.toString(), times);
          }
        }
        if (bench.selects(OWN_AXIOM)) {
          EditTimes times = new EditTimes();
          EditTimes.repeat(
              bench,
              2 * seconds,
              () ->
                  times.removeAndPutBack(fibo.store(), axioms.get(random.nextInt(axioms.size()))));
          results.put(OWN_AXIOM, times);
        }
      }
      if (!results.isEmpty()) {
        fibo.checkEdits();
        fibo.checkRemoving(
            new Random(2)
                .ints(0, axioms.size())
                .distinct()
                .limit(bench.size().of(2, 5, 10))
                .mapToObj(axioms::get)
                .toList());
      }
      bench.line("Loading its triples, already parsed", fibo.loading());
      results.forEach((name, times) -> report(bench, name, times, loading));
    }
  }

  private static void report(Bench bench, String name, EditTimes times, double loading) {
    double slow = times.slower(sample -> sample.percentile(0.9));
    bench.line(
        "FIBO, " + name,
        "%s; 90th percentile %s ms, which is %s times less than loading"
            .formatted(times, Sample.number(slow), Sample.number(loading / slow)));
    bench.atLeast("Loading / " + name, loading / times.slower(Sample::median), 1000);
  }

  /** Every other round undoes the change of the round before, so each changes one axiom. */
  private static void putAgain(Bench bench, FiboFiles files, URI original) throws Exception {
    Random random = new Random(1);
    Path file = bench.work().resolve("fibo-changed.rdf.zip");
    Sample parsing = new Sample();
    Sample putting = new Sample();
    int warmUps = bench.size().of(0, 2, 4);
    int rounds = warmUps + bench.size().of(1, 3, 11);
    try (Subject dredge = Subject.dredge();
        Subject fresh = Subject.dredge()) {
      put(dredge, original);
      URI last = original;
      for (int round = 0; round < rounds; round++) {
        boolean changed = round % 2 == 0;
        URI archive = changed ? files.withOneAxiomChanged(random).write(file) : original;
        (round < warmUps ? new Sample() : parsing)
            .add(Bench.millis(() -> FiboFiles.parse(archive, triple -> {})));
        (round < warmUps ? new Sample() : putting).add(put(dredge, archive));
        Bench.checkEqual(
            changed,
            dredge.connection().hasStatement(null, null, FiboFiles.CHANGED, false),
            "whether the changed axiom is there");
        last = archive;
      }
      put(fresh, last);
      Bench.checkEqual(
          StoreContents.of(fresh), StoreContents.of(dredge), "the store that was put again");
    }
    bench.line("Rio parsing it and doing nothing", parsing);
    bench.line("Putting it again with one axiom changed", putting);
    bench.atMost("Putting it again / parsing", putting.median() / parsing.median(), 1.5);
  }

  private static double put(Subject store, URI archive) throws Exception {
    String update = "DROP SILENT " + GRAPH + "; LOAD <" + archive + "> INTO " + GRAPH;
    try (RepositoryConnection connection = new DredgeRepository(store.sail()).getConnection()) {
      return Bench.millis(() -> connection.prepareUpdate(update).execute());
    }
  }
}
