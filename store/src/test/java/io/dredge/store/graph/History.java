package io.dredge.store.graph;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.store.control.Tuning;
import io.dredge.store.table.Table;
import io.dredge.store.term.Ids;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** A writer's random transactions under shrunken thresholds, with a model of what they leave. */
final class History {
  private final Random random;
  private Store store;
  private volatile Edition published;
  private Set<List<Integer>> quads = new HashSet<>();
  private Set<List<Integer>> tuples = new HashSet<>();
  int forks;
  int compactions;

  History(long seed) {
    random = new Random(seed);
    store = new Store(Tuning.shrunk(random));
    published = new Edition(store.committed(), Set.of(), Set.of());
  }

  /** Mostly few terms, so that they become hubs and their groups crowds. Some are rare. */
  static List<Integer> quad(Random random) {
    return List.of(node(random), 1 + random.nextInt(5), node(random), graph(random));
  }

  private static int node(Random random) {
    return 1 + random.nextInt(random.nextInt(3) == 0 ? 200 : 4);
  }

  private static int graph(Random random) {
    return random.nextBoolean() ? 0 : node(random);
  }

  /** Stands in for a reasoner with no rules: what is not asserted does not hold. */
  static Snapshot seal(Store store) {
    for (int row : store.assertions().pending()) {
      if (!Asserted.now(store.triples(), row)) {
        store.triples().kill(row);
      }
    }
    return store.seal();
  }

  /** The last commit, pinned. For any thread. */
  Edition pinned() {
    Edition latest = published;
    while (!latest.snapshot().pin()) {
      latest = published;
    }
    return latest;
  }

  /** One transaction, in the order in which a repository takes its steps. */
  void step() {
    store.reclaim(this::adopt);
    List<Edition> reads = new ArrayList<>();
    int rarityOfReads = random.nextInt(8) == 0 ? 3 : 60;
    for (int i = random.nextInt(random.nextInt(5) == 0 ? 80 : 12); i > 0; i--) {
      editQuad();
      editTuple();
      if (random.nextInt(rarityOfReads) == 0) {
        read(reads);
      }
    }
    reads.forEach(this::endRead);
    boolean commits = random.nextInt(5) < 3;
    if (commits) {
      published = new Edition(seal(store), Set.copyOf(quads), Set.copyOf(tuples));
      store.commit(published.snapshot());
    } else {
      store.rollback();
      quads = new HashSet<>(published.quads());
      tuples = new HashSet<>(published.tuples());
    }
    store.reclaim(this::adopt);
    long triples = quads.stream().map(quad -> quad.subList(0, 3)).distinct().count();
    long named = quads.stream().filter(quad -> quad.get(3) != 0).count();
    assertThat(store.facts()).isEqualTo(triples + named + tuples.size());
    assertThat(store.assertions().size(Ids.NONE)).isEqualTo(quads.size() - named);
    if (commits && store.isWasteful() && random.nextInt(4) == 0) {
      store = store.compacted();
      published = new Edition(store.committed(), published.quads(), published.tuples());
      compactions++;
    }
  }

  /** The transaction's own reads, some of which stay open while it writes on. */
  private void read(List<Edition> open) {
    Snapshot snapshot = seal(store);
    if (!open.isEmpty() && random.nextBoolean()) {
      endRead(open.remove(random.nextInt(open.size())));
    }
    if ((open.isEmpty() || random.nextInt(4) == 0) && snapshot.pin()) {
      open.add(new Edition(snapshot, Set.copyOf(quads), Set.copyOf(tuples)));
    }
  }

  private void endRead(Edition edition) {
    edition.check(random);
    edition.snapshot().unpin();
  }

  private void adopt(Store same) {
    forks += same.dictionary() == published.snapshot().dictionary() ? 0 : 1;
    published = new Edition(same.committed(), published.quads(), published.tuples());
  }

  private void editQuad() {
    boolean adding = random.nextInt(120) >= quads.size();
    List<Integer> quad = adding ? quad(random) : some(quads);
    int[] ids = ids(quad);
    if (adding) {
      assertThat(store.assertions().add(ids[0], ids[1], ids[2], ids[3])).isEqualTo(quads.add(quad));
    } else if (random.nextInt(8) == 0) {
      store.assertions().removeAll(ids);
      quads.removeIf(other -> other.subList(0, 3).equals(quad.subList(0, 3)));
    } else if (random.nextInt(200) == 0) {
      Workbench.clear(store);
      quads.clear();
    } else {
      assertThat(store.assertions().remove(ids[0], ids[1], ids[2], ids[3]))
          .isEqualTo(quads.remove(quad));
    }
  }

  private void editTuple() {
    Table table = store.relation(Edition.RELATION, 3);
    if (random.nextInt(60) >= tuples.size()) {
      List<Integer> tuple = quad(random).subList(0, 3);
      table.findOrAppend(ids(tuple), table.inOrder());
      tuples.add(tuple);
    } else {
      List<Integer> tuple = some(tuples).subList(0, 3);
      table.current().match(ids(tuple)).forEach(table::kill);
      tuples.remove(tuple);
    }
    if (random.nextInt(100) == 0) {
      table.access(random.nextBoolean() ? new int[] {random.nextInt(3)} : new int[] {0, 2});
    }
  }

  private List<Integer> some(Set<List<Integer>> present) {
    List<List<Integer>> sorted = new ArrayList<>(present);
    sorted.sort((one, other) -> Integer.compare(one.hashCode(), other.hashCode()));
    return random.nextInt(8) == 0 ? quad(random) : sorted.get(random.nextInt(sorted.size()));
  }

  private int[] ids(List<Integer> numbers) {
    return numbers.stream()
        .mapToInt(
            number -> number == 0 ? Ids.NONE : store.dictionary().intern(Edition.term(number)))
        .toArray();
  }
}
