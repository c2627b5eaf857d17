package io.dredge.benchmarks.update;

import io.dredge.benchmarks.data.Lubm;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Sample;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.benchmarks.harness.Subject;
import io.dredge.benchmarks.peer.JenaMicro;
import java.util.Iterator;
import java.util.List;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.sail.inferencer.fc.SchemaCachingRDFSInferencer;
import org.eclipse.rdf4j.sail.memory.MemoryStore;

/**
 * Deleting one triple and committing, beside RDF4J's RDFS inferencer and Jena's OWL Micro reasoner.
 */
public final class OneDeletion implements Scenario {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();
  private static final IRI DEPARTMENT = VALUES.createIRI("http://www.Department0.University0.edu");

  /** The one reason for {@link #MEMBER}, under each of the reasoners. */
  private static final Statement WORKS =
      VALUES.createStatement(
          VALUES.createIRI(DEPARTMENT + "/Lecturer0"),
          VALUES.createIRI(Lubm.NAMESPACE, "worksFor"),
          DEPARTMENT);

  private static final Statement MEMBER =
      VALUES.createStatement(
          WORKS.getSubject(), VALUES.createIRI(Lubm.NAMESPACE, "memberOf"), DEPARTMENT);

  @Override
  public void run(Bench bench) throws Exception {
    Lubm lubm = Lubm.small(bench);
    List<List<Statement>> triples =
        Deletions.batches(lubm.data(), bench.size().of(10, 30_000, 60_000), 1);
    Sample ours;
    try (Subject dredge = Subject.dredge()) {
      dredge.load(lubm.all());
      checkFollowsDeletion(dredge);
      ours = Deletions.time(dredge, triples, triples.size() * 2 / 3);
    }
    bench.line("Dredge, " + lubm + " under owl2-rl", ours);
    try (Subject rdf4j = new Subject(new SchemaCachingRDFSInferencer(new MemoryStore()))) {
      rdf4j.connection().begin(IsolationLevels.NONE);
      lubm.all().accept(rdf4j.connection()::add);
      rdf4j.connection().commit();
      rdf4j.connection().setIsolationLevel(IsolationLevels.NONE);
      checkFollowsDeletion(rdf4j);
      Iterator<List<Statement>> next = triples.iterator();
      Sample theirs = Bench.sample(0, bench.size().of(1, 3, 5), () -> rdf4j.remove(next.next()));
      bench.line("RDF4J's SchemaCachingRDFSInferencer on MemoryStore, without isolation", theirs);
      bench.atLeast("RDF4J / Dredge", theirs.median() / ours.median(), 10_000);
    }
    JenaMicro jena = new JenaMicro(lubm.ontology(), lubm.data());
    bench.line(
        "Jena's OWL Micro, deleting one triple and asking for its consequence",
        Bench.sample(
            1,
            bench.repeats(),
            () -> {
              jena.add(WORKS);
              Bench.check(jena.holds(MEMBER), "Jena infers the membership");
              return Bench.millis(
                  () -> {
                    jena.remove(WORKS);
                    Bench.check(!jena.holds(MEMBER), "Jena retracts the membership");
                  });
            }));
  }

  private static void checkFollowsDeletion(Subject subject) throws Exception {
    subject.remove(List.of(WORKS));
    Bench.check(
        !subject.connection().hasStatement(MEMBER, true), "the membership goes with its reason");
    subject.add(List.of(WORKS));
    Bench.check(subject.connection().hasStatement(MEMBER, true), "the membership comes back");
  }
}
