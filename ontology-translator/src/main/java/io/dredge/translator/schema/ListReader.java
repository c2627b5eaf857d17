package io.dredge.translator.schema;

import io.dredge.translator.program.Fact;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/**
 * Follows one RDF list.
 *
 * <p>Equality copies {@code rdf:first} and {@code rdf:rest} triples, and the copies say nothing
 * new, so a cell's asserted triple wins. Where there is none, each inferred one gives a reading of
 * its own: choosing among them could drop the rule that the chosen one depends on.
 */
final class ListReader {
  private static final int MOST_READINGS = 64;

  /** A list read as far as one cell, linked backwards. */
  private record Path(@Nullable Path before, Fact first, Fact rest, int length) {}

  private final Schema schema;
  private final Fact link;

  private final Consumer<String> faults;

  ListReader(Schema schema, Fact link, Consumer<String> faults) {
    this.faults = faults;
    this.schema = schema;
    this.link = link;
  }

  List<Listing> read() {
    if (link.object().equals(RDF.NIL)) {
      return List.of(new Listing(link, List.of(), Axiom.of(link)));
    }
    List<Listing> readings = new ArrayList<>();
    Set<Value> cells = new HashSet<>();
    Deque<Path> open = new ArrayDeque<>(extend(null, link.object()));
    cells.add(link.object());
    int branches = open.size();
    while (!open.isEmpty()) {
      Path path = open.pop();
      Value next = path.rest().object();
      if (next.equals(RDF.NIL)) {
        readings.add(listing(path));
        continue;
      }
      cells.add(next);
      if (path.length() >= cells.size()) {
        faults.accept("has a cycle");
        continue;
      }
      List<Path> longer = extend(path, next);
      branches += Math.max(0, longer.size() - 1);
      if (branches > MOST_READINGS) {
        faults.accept("can be read in more than " + MOST_READINGS + " ways");
        break;
      }
      longer.forEach(open::push);
    }
    return readings;
  }

  private List<Path> extend(@Nullable Path path, Value cell) {
    List<Path> longer = new ArrayList<>();
    List<Fact> rests = step(cell, RDF.REST);
    for (Fact first : step(cell, RDF.FIRST)) {
      for (Fact rest : rests) {
        longer.add(new Path(path, first, rest, path == null ? 1 : path.length() + 1));
      }
    }
    return longer;
  }

  private List<Fact> step(Value cell, IRI predicate) {
    List<Fact> asserted = schema.asserted(cell, predicate, null);
    List<Fact> all = asserted.isEmpty() ? schema.match(cell, predicate, null) : asserted;
    if (all.isEmpty()) {
      faults.accept("has a cell without " + Terms.show(predicate));
    } else if (asserted.size() > 1) {
      faults.accept("has a cell with more than one " + Terms.show(predicate));
      return List.of();
    }
    return all;
  }

  private Listing listing(Path last) {
    Deque<Fact> cells = new ArrayDeque<>();
    Deque<Fact> triples = new ArrayDeque<>();
    for (Path path = last; path != null; path = path.before()) {
      cells.push(path.first());
      triples.push(path.rest());
      triples.push(path.first());
    }
    triples.push(link);
    return new Listing(link, List.copyOf(cells), Axiom.of(List.copyOf(triples)));
  }
}
