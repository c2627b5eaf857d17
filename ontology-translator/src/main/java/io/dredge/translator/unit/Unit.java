package io.dredge.translator.unit;

import io.dredge.translator.program.Fact;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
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

  final UnitFamily<K> family;
  final K key;
  Collection<Topic> topics = new LinkedHashSet<>();

  /**
   * A ledger, a key and a value for each. There are several for every axiom, so they are no
   * objects.
   */
  private List<Object> entries = new ArrayList<>();

  Unit(UnitFamily<K> family, K key) {
    this.family = family;
    this.key = key;
  }

  <A, B> void enter(Ledger<A, B> ledger, A under, B value) {
    Collections.addAll(entries, ledger, under, value);
  }

  /** Puts its entries in their ledgers, or takes them out. */
  @SuppressWarnings("unchecked") // Only a ledger's own keys and values are entered with it.
  void count(boolean in) {
    for (int i = 0; i < entries.size(); i += 3) {
      ((Ledger<Object, Object>) entries.get(i)).count(entries.get(i + 1), entries.get(i + 2), in);
    }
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
