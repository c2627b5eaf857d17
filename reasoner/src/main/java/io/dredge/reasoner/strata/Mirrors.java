package io.dredge.reasoner.strata;

import io.dredge.store.table.Table;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** For each predicate that has edges, the table that copies its explicit triples. */
public final class Mirrors {

  private final Int2IntOpenHashMap sources = new Int2IntOpenHashMap();
  private final Int2ObjectMap<Table> tables = new Int2ObjectOpenHashMap<>();
  private Int2ObjectMap<Table> coming = new Int2ObjectOpenHashMap<>(2);
  private Int2ObjectMap<Table> going = new Int2ObjectOpenHashMap<>(2);

  Mirrors() {}

  public Collection<Table> tables() {
    return tables.values();
  }

  /** The predicate's table, if that has been filled. */
  public @Nullable Table filled(int predicate) {
    Table table = tables.get(predicate);
    return table == null || coming.containsKey(predicate) ? null : table;
  }

  /** The tables that are yet to be filled, by predicate. */
  public Int2ObjectMap<Table> coming() {
    return coming;
  }

  /** The tables that are yet to be emptied. */
  public Collection<Table> going() {
    return going.values();
  }

  void edit(int predicate, Table table, boolean adding) {
    int before = sources.addTo(predicate, adding ? 1 : -1);
    if (adding && before == 0) {
      tables.put(predicate, table);
      if (going.remove(predicate) == null) {
        coming.put(predicate, table);
      }
    } else if (!adding && before == 1) {
      sources.remove(predicate);
      tables.remove(predicate);
      if (coming.remove(predicate) == null) {
        going.put(predicate, table);
      }
    }
  }

  void markApplied() {
    coming = new Int2ObjectOpenHashMap<>(2);
    going = new Int2ObjectOpenHashMap<>(2);
  }
}
