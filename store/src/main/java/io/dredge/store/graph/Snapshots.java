package io.dredge.store.graph;

import io.dredge.store.table.Table;
import java.util.ArrayList;
import java.util.List;

/** The snapshots of a store that can still be read, and what waits for their readers to leave. */
final class Snapshots {
  private record Deferred(List<Snapshot> awaited, Runnable action) {}

  private final List<Snapshot> unretired = new ArrayList<>();
  private final List<Deferred> deferred = new ArrayList<>();

  void add(Snapshot snapshot) {
    unretired.add(snapshot);
  }

  /** Retires those that nobody has pinned, but for the one that new readers get. */
  void retireAllBut(Snapshot committed) {
    for (int i = unretired.size() - 1; i >= 0; i--) {
      if (unretired.get(i) != committed && unretired.get(i).retire()) {
        unretired.remove(i);
      }
    }
  }

  int oldestVersion() {
    return oldestVersionAfter(-1);
  }

  /** {@link Integer#MAX_VALUE} if there is none. */
  int oldestVersionAfter(int version) {
    int oldest = Integer.MAX_VALUE;
    for (int i = 0; i < unretired.size(); i++) {
      int own = unretired.get(i).triples().version();
      oldest = own > version ? Math.min(oldest, own) : oldest;
    }
    return oldest;
  }

  int greatestLimit(Table table) {
    int greatest = 0;
    for (int i = 0; i < unretired.size(); i++) {
      greatest = Math.max(greatest, unretired.get(i).view(table).limit());
    }
    return greatest;
  }

  /** Leaves an action for {@link #runDue}, once all snapshots but {@code exempt} have retired. */
  void defer(Runnable action, Snapshot... exempt) {
    List<Snapshot> awaited = new ArrayList<>(unretired);
    awaited.removeAll(List.of(exempt));
    deferred.add(new Deferred(awaited, action));
  }

  /** The newest go first, so that gaps at the end of a table close one after the other. */
  void runDue() {
    for (int i = deferred.size() - 1; i >= 0; i--) {
      if (deferred.get(i).awaited().stream().noneMatch(unretired::contains)) {
        deferred.remove(i).action().run();
      }
    }
  }
}
