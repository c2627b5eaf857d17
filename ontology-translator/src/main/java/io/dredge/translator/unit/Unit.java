package io.dredge.translator.unit;

import io.dredge.translator.program.Fact;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** One run of a family's function: what it read, and what it entered. */
final class Unit<K> implements Units.Asker {

  /** Something that a unit can read. */
  interface Topic {
    void addReader(Unit<?> reader);

    void removeReader(Unit<?> reader);
  }

  record Entry<K, V>(Ledger<K, V> ledger, K key, V value) {
    void count(boolean in) {
      ledger.count(key, value, in);
    }
  }

  final UnitFamily<K> family;
  final K key;
  Collection<Topic> topics = new LinkedHashSet<>();
  List<Entry<?, ?>> entries = new ArrayList<>();

  Unit(UnitFamily<K> family, K key) {
    this.family = family;
    this.key = key;
  }

  /** Ends the run, and returns whether there is anything to remember. */
  boolean finish() {
    topics = List.copyOf(topics);
    entries = List.copyOf(entries);
    return !topics.isEmpty() || !entries.isEmpty();
  }

  void outdate() {
    family.runAgain(key);
  }

  @Override
  public void changed(List<Value> terms, @Nullable Fact now) {
    outdate();
  }
}
