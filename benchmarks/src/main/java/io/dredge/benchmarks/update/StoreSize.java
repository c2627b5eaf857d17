package io.dredge.benchmarks.update;

import io.dredge.benchmarks.data.DataSource;
import io.dredge.benchmarks.data.Lubm;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Sample;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.benchmarks.harness.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Values;

/**
 * The same small updates, and the same proofs, on stores of growing size. The stores take turns, so
 * that all see the same machine.
 */
public final class StoreSize implements Scenario {
  private static final int ROUNDS = 10;

  @Override
  public void run(Bench bench) throws Exception {
    List<Integer> sizes =
        bench.size().of(List.of(0, 0, 0), List.of(0, 1, 5), List.of(1, 5, 15, 50));
    List<Subject> stores = new ArrayList<>();
    List<Lubm> data = new ArrayList<>();
    List<Double> materialising = new ArrayList<>();
    for (int size : sizes) {
      data.add(Lubm.of(bench, size));
      stores.add(Subject.dredge());
      materialising.add(stores.get(stores.size() - 1).materialise(data.get(data.size() - 1).all()));
    }
    List<Statement> triples = data.get(0).data().sample(bench.size().of(10, 1000, 2000));
    List<Statement> goals = goals(stores.get(0), triples.size() / 2);
    List<Sample> updates = Stream.generate(Sample::new).limit(sizes.size()).toList();
    List<Sample> proofs = Stream.generate(Sample::new).limit(sizes.size()).toList();
    for (int round = -ROUNDS / 2; round < ROUNDS; round++) {
      for (int i = 0; i < stores.size(); i++) {
        update(stores.get(i), triples, round < 0 ? new Sample() : updates.get(i));
        prove(stores.get(i), goals, round < 0 ? new Sample() : proofs.get(i));
      }
    }
    for (int i = 0; i < stores.size(); i++) {
      long facts = stores.get(i).sail().status().explicit() + stores.get(i).inferred();
      bench.line(
          data.get(i) + ", " + facts + " triples",
          "deleting one "
              + updates.get(i)
              + "; a proof "
              + proofs.get(i)
              + "; materialising "
              + Sample.number(materialising.get(i))
              + " ms");
      stores.get(i).close();
    }
    int last = sizes.size() - 1;
    bench.atMost(
        "Update on " + data.get(last) + " / on " + data.get(1),
        updates.get(last).median() / updates.get(1).median(),
        1.5);
    bench.atMost(
        "Proof on " + data.get(last) + " / on " + data.get(1),
        proofs.get(last).median() / proofs.get(1).median(),
        2);
  }

  private static List<Statement> goals(Subject smallest, int count) {
    DataSource inferred =
        sink ->
            smallest
                .connection()
                .getStatements(null, null, null, true, Values.iri("urn:dredge:inferred"))
                .forEach(sink);
    return inferred.sample(count).stream()
        .map(
            goal ->
                SimpleValueFactory.getInstance()
                    .createStatement(
                        Values.iri(goal.getSubject().stringValue()),
                        Values.iri(goal.getPredicate().stringValue()),
                        Values.iri(goal.getObject().stringValue())))
        .toList();
  }

  private static void update(Subject dredge, List<Statement> triples, Sample times)
      throws Exception {
    long inferred = dredge.inferred();
    long commit = dredge.sail().status().commit();
    for (Statement triple : triples) {
      times.add(dredge.remove(List.of(triple)));
      dredge.add(List.of(triple));
    }
    Bench.checkEqual(
        commit + 2L * triples.size(), dredge.sail().status().commit(), "the commit number");
    Bench.checkEqual(inferred, dredge.inferred(), "the number of inferred triples");
  }

  private static void prove(Subject dredge, List<Statement> goals, Sample times) throws Exception {
    for (Statement goal : goals) {
      times.add(
          Bench.millis(
              () ->
                  Bench.check(
                      !dredge
                          .sail()
                          .explain(goal.getSubject(), goal.getPredicate(), goal.getObject())
                          .orElseThrow()
                          .truncated(),
                      "the proof is whole")));
    }
  }
}
