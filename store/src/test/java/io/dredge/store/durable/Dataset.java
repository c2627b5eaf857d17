package io.dredge.store.durable;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;

/** A repository's content as plain values, for comparing what was written with what is read. */
final class Dataset implements Receiver {
  final Set<List<Value>> quads = new HashSet<>();
  final List<Value> terms = new ArrayList<>(List.of(RDF4J.NIL));

  /** Quads whose graph is {@code RDF4J.NIL} are in the default graph. */
  static Quads change(Collection<List<Value>> removed, Collection<List<Value>> added) {
    Map<Value, Integer> ids = new HashMap<>(Map.of(RDF4J.NIL, 0));
    Map<Integer, Value> terms = new HashMap<>();
    return new Quads() {
      @Override
      public Value term(int id) {
        return terms.get(id);
      }

      @Override
      public void forEachRemoved(Sink sink) throws IOException {
        feed(removed, sink);
      }

      @Override
      public void forEachAdded(Sink sink) throws IOException {
        feed(added, sink);
      }

      private void feed(Collection<List<Value>> quads, Sink sink) throws IOException {
        for (List<Value> quad : quads) {
          sink.accept(id(quad.get(0)), id(quad.get(1)), id(quad.get(2)), id(quad.get(3)));
        }
      }

      private int id(Value term) {
        ids.putIfAbsent(term, 7919 * ids.size());
        terms.put(ids.get(term), term);
        return ids.get(term);
      }
    };
  }

  static List<Value> quad(String object) {
    return List.of(Values.iri("urn:s"), Values.iri("urn:p"), Values.literal(object), RDF4J.NIL);
  }

  @Override
  public int term(Value term) {
    terms.add(term);
    return terms.size() - 1;
  }

  @Override
  public void add(int subject, int predicate, int object, int graph) {
    assertThat(quads.add(decode(subject, predicate, object, graph))).as("added once").isTrue();
  }

  @Override
  public void remove(int subject, int predicate, int object, int graph) {
    assertThat(quads.remove(decode(subject, predicate, object, graph))).as("was there").isTrue();
  }

  private List<Value> decode(int... ids) {
    return IntStream.of(ids).mapToObj(terms::get).toList();
  }
}
