package io.dredge.benchmarks.update;

import io.dredge.benchmarks.data.Lubm;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Sample;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.benchmarks.harness.Subject;
import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/** Deleting 1,000 random triples, and editing a small axiom, against materialising again. */
public final class ThousandDeletions implements Scenario {
  @Override
  public void run(Bench bench) throws Exception {
    Lubm lubm = Lubm.large(bench);
    List<List<Statement>> batches =
        Deletions.batches(lubm.data(), bench.size().of(3, 60, 150), 1000);
    Rematerialisation again =
        Rematerialisation.of(
            Subject::dredge, lubm.all(), batches.get(0), bench.size().of(0, 1, 1), bench.repeats());
    bench.line(
        "Materialising "
            + lubm
            + " under owl2-rl, in a heap of "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MB",
        again.time());
    try (Subject dredge = Subject.dredge()) {
      dredge.load(lubm.all());
      bench.line(
          "Asserted and inferred triples",
          dredge.sail().status().explicit() + " and " + dredge.inferred());
      Bench.checkEqual(
          again.fingerprint(),
          Deletions.fingerprintWithout(dredge, batches.get(0)),
          "the store after a deletion");
      Sample deleting = Deletions.time(dredge, batches, batches.size() / 3);
      bench.line("Deleting " + batches.get(0).size() + " random triples and committing", deleting);
      bench.atLeast("Materialising / deleting", again.time().median() / deleting.median(), 200);
      editAxiom(bench, dredge, again.time());
    }
  }

  private static void editAxiom(Bench bench, Subject dredge, Sample materialising)
      throws Exception {
    IRI lecturer = Values.iri(Lubm.NAMESPACE, "Lecturer");
    long members = dredge.connection().getStatements(null, RDF.TYPE, lecturer).stream().count();
    long people =
        dredge
            .connection()
            .getStatements(null, RDF.TYPE, Values.iri(Lubm.NAMESPACE, "Person"))
            .stream()
            .count();
    List<Statement> axiom =
        List.of(
            SimpleValueFactory.getInstance()
                .createStatement(lecturer, RDFS.SUBCLASSOF, Values.iri("urn:bench:Untenured")));
    long inferred = dredge.inferred();
    Sample editing =
        Bench.sample(
            bench.size().of(0, 5, 10),
            bench.size().of(1, 10, 20),
            () -> {
              double millis = dredge.add(axiom);
              Bench.checkEqual(
                  inferred + members,
                  dredge.inferred(),
                  "the number of inferred triples with the axiom");
              millis += dredge.remove(axiom);
              Bench.checkEqual(
                  inferred, dredge.inferred(), "the number of inferred triples without it");
              return millis;
            });
    bench.line(
        "Adding and removing a superclass of the "
            + members
            + " lecturers among "
            + people
            + " people, both commits",
        editing);
    bench.atLeast("Materialising / editing", materialising.median() / editing.median(), 20);
  }
}
