package io.dredge.store.graph;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.store.table.Access;
import io.dredge.store.table.Batch;
import io.dredge.store.table.Table;
import io.dredge.store.table.TableView;
import io.dredge.store.term.Ids;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/**
 * A snapshot with what it must hold. Terms are numbers: 0 is the default graph, 1 is {@code
 * rdf:type}, and in a pattern {@link #ANY} matches anything.
 */
record Edition(Snapshot snapshot, Set<List<Integer>> quads, Set<List<Integer>> tuples) {
  static final String RELATION = "helper";
  private static final int ANY = -1;
  private static final int PROBES = 4;

  static IRI term(int number) {
    return number == 1 ? RDF.TYPE : SimpleValueFactory.getInstance().createIRI("urn:n:" + number);
  }

  /** Asks for all patterns over some terms, in every way that a reader can. */
  void check(Random random) {
    assertThat(snapshot.asserted()).isEqualTo(quads.size());
    assertThat(snapshot.graphs().intStream().mapToObj(this::number))
        .containsExactlyInAnyOrderElementsOf(
            quads.stream()
                .map(quad -> quad.get(3))
                .filter(graph -> graph != 0)
                .distinct()
                .toList());
    checkQuads(List.of(ANY, ANY, ANY, 0));
    List<List<Integer>> probes = probes(quads, random);
    Set<List<Integer>> triples = new HashSet<>();
    quads.forEach(quad -> triples.add(quad.subList(0, 3)));
    for (int mask = 0; mask < 8; mask++) {
      checkTable(snapshot.triples(), triples, probes, mask);
      checkTable(
          snapshot.view(snapshot.relation(RELATION, 3)), tuples, probes(tuples, random), mask);
      if (!probes.isEmpty()) {
        checkQuads(pattern(probes.get(0), mask));
        checkQuads(pattern(probes.get(0), mask | 8));
      }
    }
  }

  /** Tuples that are there, and random ones, as far as the dictionary has their terms. */
  private List<List<Integer>> probes(Set<List<Integer>> model, Random random) {
    List<List<Integer>> present = List.copyOf(model);
    return IntStream.range(0, PROBES)
        .mapToObj(
            i ->
                present.isEmpty() || random.nextBoolean()
                    ? History.quad(random)
                    : present.get(random.nextInt(present.size())))
        .filter(probe -> probe.stream().allMatch(number -> number == 0 || id(number) != Ids.NONE))
        .toList();
  }

  private void checkQuads(List<Integer> pattern) {
    int graph = pattern.get(3) == ANY ? QuadCursor.ANY_GRAPH : id(pattern.get(3));
    List<List<Integer>> found = new ArrayList<>();
    for (QuadCursor at = new QuadCursor(snapshot, ids(pattern), graph, null); at.next(); ) {
      found.add(numbers(at.term(0), at.term(1), at.term(2), at.graph()));
    }
    compare(found, quads, pattern);
  }

  private void checkTable(
      TableView view, Set<List<Integer>> model, List<List<Integer>> probes, int mask) {
    Table table = view.table();
    int[] at = table.inOrder();
    Batch batch = new Batch();
    batch.reset(3, PROBES);
    probes.forEach(probe -> batch.add(ids(probe), 0));
    int[] bound = IntStream.range(0, 3).filter(column -> (mask >> column & 1) != 0).toArray();
    Access access = mask == 7 ? null : table.sharedAccess(bound);
    if (access == null) {
      table.find(batch, at, view.limit(), view.version());
    } else {
      access.first(batch, at, view.limit());
    }
    for (int i = 0; i < probes.size(); i++) {
      int[] ids = ids(probes.get(i));
      int single = access == null ? view.find(ids) : access.first(ids, 0, at, view.limit());
      for (int first : new int[] {single, batch.rows()[i]}) {
        List<List<Integer>> found = new ArrayList<>();
        for (int row = first; row != 0; row = access == null ? 0 : access.next(row, view.limit())) {
          if (access == null || view.sees(row)) {
            found.add(numbers(table.terms(row)));
          }
        }
        compare(found, model, pattern(probes.get(i).subList(0, 3), mask));
      }
    }
  }

  private static void compare(
      List<List<Integer>> found, Collection<List<Integer>> model, List<Integer> pattern) {
    List<List<Integer>> expected = model.stream().filter(each -> matches(each, pattern)).toList();
    if (found.size() != expected.size() || !new HashSet<>(found).containsAll(expected)) {
      assertThat(found).as("pattern %s", pattern).containsExactlyInAnyOrderElementsOf(expected);
    }
  }

  private static boolean matches(List<Integer> tuple, List<Integer> pattern) {
    for (int i = 0; i < tuple.size(); i++) {
      if (pattern.get(i) != ANY && !pattern.get(i).equals(tuple.get(i))) {
        return false;
      }
    }
    return true;
  }

  private static List<Integer> pattern(List<Integer> probe, int mask) {
    return IntStream.range(0, probe.size())
        .mapToObj(i -> (mask >> i & 1) != 0 ? probe.get(i) : ANY)
        .toList();
  }

  private int[] ids(List<Integer> pattern) {
    return pattern.stream().limit(3).mapToInt(this::id).toArray();
  }

  private int id(int number) {
    return number <= 0 ? Ids.NONE : snapshot.dictionary().find(term(number));
  }

  private List<Integer> numbers(int... ids) {
    return Arrays.stream(ids).mapToObj(this::number).toList();
  }

  private int number(int id) {
    if (id == Ids.NONE || id == Ids.RDF_TYPE) {
      return Ids.index(id);
    }
    return Integer.parseInt(snapshot.dictionary().value(id).stringValue().substring(6));
  }
}
