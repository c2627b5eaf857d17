package io.dredge.benchmarks.update;

import io.dredge.benchmarks.data.Lubm;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Sample;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.benchmarks.harness.Subject;
import io.dredge.sail.Activity;
import io.dredge.sail.Algorithm;
import io.dredge.sail.DredgeConnection;
import io.dredge.sail.DredgeSail;
import io.dredge.sail.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.eclipse.rdf4j.query.parser.QueryParserUtil;

/** How long each kind of work goes on after it is cancelled, until its caller has the error. */
public final class Cancelling implements Scenario {
  private static final String UB = "PREFIX ub: <" + Lubm.NAMESPACE + "> ";
  private static final String BACKTRACKING = "'^(.*.){60}!$'";
  private static final String PRODUCT =
      "?a ub:name ?i . ?b ub:name ?j . ?c ub:name ?k . ?d ub:name ?l";

  private final ExecutorService thread = Executors.newSingleThreadExecutor();

  @Override
  public void run(Bench bench) throws Exception {
    Lubm lubm = Lubm.large(bench);
    try (Subject dredge = Subject.dredge()) {
      dredge.load(lubm.all());
      List<Long> before = dredge.fingerprint();
      double longest = 0;
      for (Map.Entry<String, Bench.Action> kind : kinds(bench, lubm, dredge).entrySet()) {
        if (!bench.selects(kind.getKey())) {
          continue;
        }
        Sample delays = measure(bench, dredge.sail(), kind.getValue());
        bench.line(kind.getKey(), delays);
        longest = Math.max(longest, delays.percentile(1));
      }
      Bench.checkEqual(before, dredge.fingerprint(), "the store after all cancellations");
      bench.atMost("The longest delay on " + lubm + ", in ms", longest, 1000);
    } finally {
      thread.shutdown();
    }
  }

  private static Map<String, Bench.Action> kinds(Bench bench, Lubm lubm, Subject dredge) {
    DredgeSail sail = dredge.sail();
    Map<String, Bench.Action> kinds = new LinkedHashMap<>();
    kinds.put(
        "A query with a cross product", query(sail, "SELECT (COUNT(*) AS ?n) { " + PRODUCT + " }"));
    kinds.put("A query that sorts", query(sail, "SELECT ?s { ?s ub:name ?n } ORDER BY MD5(?n) ?s"));
    kinds.put(
        "A query whose REGEX backtracks",
        query(sail, "ASK { ?s ?p ?o FILTER(REGEX(STR(?o), " + BACKTRACKING + ")) }"));
    kinds.put(
        "A rule with a cross product",
        rule(
            sail,
            "ub:Any[?a] :- ub:name[?a, ?i], ub:name[?b, ?j], ub:name[?c, ?k], ub:name[?d, ?l] ."));
    kinds.put(
        "A rule whose REGEX backtracks",
        rule(sail, "ub:Any[?s] :- [?s, a, ?o], FILTER(REGEX(STR(?o), " + BACKTRACKING + ")) ."));
    kinds.put(
        "A recursion that never ends",
        rule(sail, "ub:n[ub:it, 0] . ub:n[?x, ?j] :- ub:n[?x, ?i], BIND(?i + 1 AS ?j) ."));
    kinds.put(
        "A large deletion",
        rehearsal(sail, connection -> connection.removeStatements(null, RDF.TYPE, null)));
    kinds.put(
        "A change of algorithm",
        rehearsal(
            sail,
            connection -> connection.setSettings(Settings.DEFAULT.withAlgorithm(Algorithm.BF))));
    kinds.put(
        "A bulk load",
        rehearsal(
            sail,
            connection ->
                lubm.data()
                    .accept(
                        each ->
                            connection.addStatement(
                                Values.bnode("copy" + each.getSubject().hashCode()),
                                each.getPredicate(),
                                each.getObject()))));
    int classes = bench.size().of(100, 20_000, 100_000);
    kinds.put(
        "Translating " + classes + " classes",
        rehearsal(
            sail,
            connection -> {
              for (int i = 1; i < classes; i++) {
                connection.addStatement(type(i), RDFS.SUBCLASSOF, type((i - 1) / 10));
              }
            }));
    kinds.put(
        "Adding " + classes + " rules",
        rule(
            sail,
            IntStream.range(0, classes)
                .mapToObj(i -> "ub:D" + i + "[?x] :- ub:C" + i + "[?x], ub:name[?x, ?n] .")
                .collect(Collectors.joining("\n"))));
    kinds.put(
        "A wait for the writer's turn",
        () -> {
          try (DredgeConnection holder = sail.getConnection()) {
            holder.begin(IsolationLevels.SERIALIZABLE);
            try {
              sail.replaceRules("");
            } finally {
              holder.rollback();
            }
          }
        });
    return kinds;
  }

  /** Cancels the newest activity at several moments. Work that ends by itself begins again. */
  private Sample measure(Bench bench, DredgeSail sail, Bench.Action work) throws Exception {
    Sample delays = new Sample();
    for (int millis :
        bench.size().of(List.of(20), List.of(100, 1000), List.of(100, 700, 1500, 2500, 4000))) {
      Future<?> running =
          thread.submit(
              () -> {
                while (true) {
                  work.run();
                }
              });
      Thread.sleep(millis);
      delays.add(Bench.millis(() -> cancel(sail, running)));
      Bench.check(sail.activity().isEmpty(), "nothing is left running");
    }
    return delays;
  }

  private static void cancel(DredgeSail sail, Future<?> running) throws InterruptedException {
    while (true) {
      sail.activity().stream().reduce((older, newer) -> newer).ifPresent(Activity::cancel);
      try {
        running.get(1, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillRunning) {
        // The work may have begun again, as another activity.
      } catch (ExecutionException e) {
        Bench.check(String.valueOf(e.getMessage()).contains("cancelled"), "it was cancelled: " + e);
        return;
      }
    }
  }

  private static Bench.Action query(DredgeSail sail, String text) {
    return () -> {
      try (DredgeConnection connection = sail.getConnection();
          var rows =
              connection.evaluate(
                  QueryParserUtil.parseQuery(QueryLanguage.SPARQL, UB + text, null).getTupleExpr(),
                  null,
                  EmptyBindingSet.getInstance(),
                  true)) {
        rows.forEachRemaining(row -> {});
      }
    };
  }

  private static Bench.Action rule(DredgeSail sail, String text) {
    return rehearsal(sail, connection -> connection.addRules(UB + text));
  }

  private static Bench.Action rehearsal(DredgeSail sail, Consumer<DredgeConnection> change) {
    return () -> {
      try (DredgeConnection connection = sail.getConnection()) {
        connection.begin(IsolationLevels.SERIALIZABLE);
        try {
          change.accept(connection);
          connection.preview();
        } finally {
          connection.rollback();
        }
      }
    };
  }

  private static IRI type(int number) {
    return Values.iri("urn:bench:C" + number);
  }
}
