package io.dredge.store.graph;

import io.dredge.store.table.Clock;
import io.dredge.store.table.RelationTable;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The tables of the helper relations. Like an id in a dictionary, a name never changes its table
 * here, so rules that were compiled for one snapshot serve all that have the same dictionary.
 */
final class Relations {
  record Name(String name, int arity) {}

  private final Clock clock;
  private final Map<Name, RelationTable> tables = new ConcurrentHashMap<>();

  Relations(Clock clock) {
    this.clock = clock;
  }

  /** The table, which is made if need be. For any thread. */
  RelationTable table(String name, int arity) {
    return tables.computeIfAbsent(new Name(name, arity), key -> new RelationTable(clock, arity));
  }

  Map<Name, RelationTable> all() {
    return tables;
  }

  /** The same tables, less those that no commit has given a row. */
  Relations fork() {
    Relations fork = new Relations(clock);
    fork.tables.putAll(tables);
    fork.tables.values().removeIf(table -> table.keptLimit() == 1);
    return fork;
  }
}
