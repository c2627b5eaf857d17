package io.dredge.benchmarks.tuning;

import io.dredge.benchmarks.data.DataSource;
import io.dredge.benchmarks.data.Lubm;
import io.dredge.benchmarks.data.Workload;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Subject;
import io.dredge.benchmarks.load.LoadAndReason;
import io.dredge.sail.Ruleset;
import io.dredge.store.control.Tuning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.util.Statements;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/** The work on which heuristics are tried. Each trial makes a store of its own. */
final class Trials {
  /** A time, and the number of inferred triples that the timed work has left. */
  record Outcome(double millis, long inferred) {}

  interface Trial {
    Outcome run(Tuning tuning) throws Exception;
  }

  private static final String REACH =
      "<urn:x:Reached>[?y] :- <urn:x:Reached>[?x], <urn:x:edge>[?x, ?y] .";

  private Trials() {}

  static Trial load(DataSource data) {
    return load(Ruleset.OWL2_RL, data);
  }

  static Trial load(Ruleset ruleset, DataSource data) {
    return tuning -> {
      try (Subject dredge = Subject.tuned(tuning, ruleset, "")) {
        return new Outcome(Bench.millis(() -> dredge.load(data)), dredge.inferred());
      }
    };
  }

  static Trial loadFile(DataSource ontology, Path file) {
    return tuning -> {
      try (Subject dredge = Subject.tuned(tuning, Ruleset.OWL2_RL, "")) {
        return new Outcome(LoadAndReason.load(dredge, ontology, file), dredge.inferred());
      }
    };
  }

  static Trial delete(Workload workload, double share) {
    int[] size = {0};
    workload.data().accept(statement -> size[0]++);
    return delete(workload, workload.data().sample((int) Math.ceil(share * size[0])));
  }

  /** All that a join reads, which is a small part of the store. */
  static Trial deleteCourses(Lubm lubm) {
    IRI takes = Values.iri(Lubm.NAMESPACE, "takesCourse");
    String rule = "<urn:x:Shared>[?c] :- <" + takes + ">[?x, ?c], <" + takes + ">[?y, ?c] .";
    List<Statement> batch = new ArrayList<>();
    lubm.data().without(statement -> !statement.getPredicate().equals(takes)).accept(batch::add);
    return delete(new Workload("", Ruleset.NONE, rule, lubm.ontology(), lubm.data()), batch);
  }

  /** A path with a shortcut to its last node, whose other proof is the whole path. */
  static Trial cutShortcut(int nodes) {
    List<Statement> shortcut = List.of(edge(0, nodes));
    List<Statement> all = new ArrayList<>(shortcut);
    all.add(Statements.statement(node(0), RDF.TYPE, Values.iri("urn:x:Reached"), null));
    IntStream.range(0, nodes).forEach(i -> all.add(edge(i, i + 1)));
    return delete(
        new Workload("", Ruleset.NONE, REACH, DataSource.of(List.of()), DataSource.of(all)),
        shortcut);
  }

  /** A tree of classes, each with one member. */
  static DataSource tree(int classes) {
    return sink -> {
      for (int i = 1; i < classes; i++) {
        sink.accept(Statements.statement(node(i), RDFS.SUBCLASSOF, node((i - 1) / 10), null));
        sink.accept(Statements.statement(node(-i), RDF.TYPE, node(i), null));
      }
    };
  }

  private static Trial delete(Workload workload, List<Statement> batch) {
    return tuning -> {
      try (Subject dredge = Subject.tuned(tuning, workload.ruleset(), workload.rules())) {
        dredge.load(workload.all());
        System.gc();
        return new Outcome(dredge.remove(batch), dredge.inferred());
      }
    };
  }

  private static Statement edge(int from, int to) {
    return Statements.statement(node(from), Values.iri("urn:x:edge"), node(to), null);
  }

  private static IRI node(int number) {
    return Values.iri("urn:x:n" + number);
  }
}
