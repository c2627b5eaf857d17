package io.dredge.benchmarks.ontology;

import io.dredge.benchmarks.data.DataSource;
import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Sample;
import io.dredge.benchmarks.harness.Subject;
import io.dredge.sail.Algorithm;
import io.dredge.sail.Ruleset;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/** A loaded ontology, and seeded random edits of it. */
final class EditedStore implements AutoCloseable {
  private final Random random = new Random(1);
  private final Ruleset ruleset;
  private final DataSource data;
  private final Subject store;
  private final List<Statement> places;
  private final List<Statement> memberless;
  private final StoreContents loaded;
  private final double loadMillis;
  private final long bytes;

  /** The edits will be about the subjects of {@code places}, which are subclass axioms. */
  EditedStore(Ruleset ruleset, DataSource ontology, List<Statement> places) throws Exception {
    this.ruleset = ruleset;
    this.places = places;
    data = ontology.plus(EditKind.PROBE);
    long before = Bench.memoryInUse();
    store = Subject.dredge(ruleset, Algorithm.AUTO, "");
    loadMillis = Bench.millis(() -> store.load(data));
    bytes = Bench.memoryInUse() - before;
    loaded = StoreContents.of(store);
    memberless =
        places.stream()
            .filter(
                place -> !store.connection().hasStatement(null, RDF.TYPE, place.getSubject(), true))
            .toList();
  }

  Subject store() {
    return store;
  }

  void edit(EditKind kind, EditTimes times) throws Exception {
    Statement place = pick(kind == EditKind.FIRST_MEMBER ? memberless : places);
    times.addAndRemove(store, kind.at(place, compatibleWith(place).getSubject()));
  }

  /**
   * Makes one edit of each kind, so that the probe joins two classes that become disjoint, and
   * compares with a fresh load. Then undoes them, and compares with the first load.
   */
  void checkEdits() throws Exception {
    // How many edits were timed depends on the machine, and this choice should not.
    random.setSeed(2);
    Statement first = pick(memberless);
    Statement second = compatibleWith(first);
    List<Edit> edits =
        Stream.of(EditKind.values())
            .filter(kind -> kind.mattersTo(ruleset))
            .map(kind -> kind.at(kind == EditKind.DOMAIN ? second : first, second.getSubject()))
            // They share their consequences, so none of those goes with one edit alone.
            .map(edit -> new Edit(edit.triples(), edit.rule(), null))
            .toList();
    for (Edit edit : edits) {
      edit.add(store);
    }
    StoreContents edited = StoreContents.of(store);
    Bench.checkEqual(
        StoreContents.ofFreshLoad(
            ruleset,
            edits.stream().map(Edit::rule).collect(Collectors.joining()),
            data.plus(sink -> edits.forEach(edit -> edit.triples().forEach(sink)))),
        edited,
        "the edited store");
    Bench.checkEqual(
        EditKind.DISJOINTNESS.mattersTo(ruleset),
        edited.inconsistencies() > loaded.inconsistencies(),
        "whether the disjointness gives a clash");
    for (Edit edit : edits) {
      edit.remove(store);
    }
    Bench.checkEqual(loaded, StoreContents.of(store), "the store after undoing");
  }

  /** The same for removing some of the ontology's own axioms, which must be distinct. */
  void checkRemoving(List<Edit> axioms) throws Exception {
    Set<Statement> removed = new HashSet<>();
    for (Edit axiom : axioms) {
      axiom.remove(store);
      removed.addAll(axiom.triples());
    }
    Bench.checkEqual(
        StoreContents.ofFreshLoad(ruleset, "", data.without(removed::contains)),
        StoreContents.of(store),
        "the store without the axioms");
    for (Edit axiom : axioms) {
      axiom.add(store);
    }
    Bench.checkEqual(loaded, StoreContents.of(store), "the store with the axioms put back");
  }

  /** Another class, which is neither above this one, nor below it, nor said to be disjoint. */
  private Statement compatibleWith(Statement place) {
    Resource type = place.getSubject();
    return Stream.generate(() -> pick(places))
        .limit(1000)
        .filter(other -> !other.getSubject().equals(type))
        .filter(other -> !store.connection().hasStatement(type, null, other.getSubject(), true))
        .filter(other -> !store.connection().hasStatement(other.getSubject(), null, type, true))
        .findFirst()
        .orElseThrow();
  }

  private Statement pick(List<Statement> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** What the load gave and cost. */
  String loading() {
    return "%d asserted and %d inferred triples, %s ms once, %d MB"
        .formatted(loaded.asserted(), store.inferred(), Sample.number(loadMillis), bytes >> 20);
  }

  @Override
  public void close() {
    store.close();
  }
}
