package io.dredge.query.term;

import com.google.common.collect.MapMaker;
import io.dredge.reasoner.expression.Literals;
import io.dredge.store.term.Dictionary;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.concurrent.ConcurrentMap;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * What queries have learned about a dictionary's numbers, dates and other typed literals: their
 * parsed values, and an index by value. It is a cache that any thread may use, and that the
 * collector may drop. It must not refer to its dictionary.
 */
final class TypedLiterals {
  private static final ConcurrentMap<Dictionary, SoftReference<TypedLiterals>> OF_DICTIONARY =
      new MapMaker().weakKeys().makeMap();

  private static final int SHIFT = 10;
  private static final int MASK = (1 << SHIFT) - 1;
  private static final int TERMS_AT_A_TIME = 4096;

  /** By the terms' positions. Races lose entries and no more, as the values are immutable. */
  private volatile @Nullable Value[] @Nullable [] pages = new Value[0][];

  /** The last literal with each hash, and for each literal the one before it, if any. */
  private final Int2IntMap lastWithHash = new Int2IntOpenHashMap(0);

  private final Int2IntMap previous = new Int2IntOpenHashMap(0);
  private volatile int indexed;

  static TypedLiterals of(Dictionary dictionary) {
    SoftReference<TypedLiterals> kept = OF_DICTIONARY.get(dictionary);
    TypedLiterals literals = kept == null ? null : kept.get();
    if (literals == null) {
      literals = new TypedLiterals();
      OF_DICTIONARY.put(dictionary, new SoftReference<>(literals));
    }
    return literals;
  }

  boolean has(int id) {
    return known(Ids.index(id)) != null;
  }

  /** The value of any literal. */
  Value value(Dictionary dictionary, int id) {
    Value value = known(Ids.index(id));
    if (value != null) {
      return value;
    }
    value = dictionary.value(id);
    if (dictionary.isTyped(id)) {
      value = Literals.parsed(value);
      keep(Ids.index(id), value);
    }
    return value;
  }

  private @Nullable Value known(int index) {
    @Nullable Value[] @Nullable [] all = pages;
    @Nullable Value[] page = index >>> SHIFT < all.length ? all[index >>> SHIFT] : null;
    return page == null ? null : page[index & MASK];
  }

  private void keep(int index, Value value) {
    @Nullable Value[] @Nullable [] all = pages;
    if (index >>> SHIFT >= all.length) {
      all = Arrays.copyOf(all, 2 * (index >>> SHIFT) + 1);
      pages = all;
    }
    @Nullable Value[] page = all[index >>> SHIFT];
    if (page == null) {
      page = new Value[MASK + 1];
      all[index >>> SHIFT] = page;
    }
    page[index & MASK] = value;
  }

  int unindexed(Dictionary dictionary) {
    return Math.max(0, dictionary.size() - indexed);
  }

  void index(Dictionary dictionary, long terms, Runnable cancellation) {
    if (unindexed(dictionary) == 0) {
      return;
    }
    int size = dictionary.readableSize();
    int end = terms >= size - indexed ? size : indexed + (int) terms;
    while (indexed < end) {
      cancellation.run();
      indexSome(dictionary, end);
    }
  }

  private synchronized void indexSome(Dictionary dictionary, int end) {
    for (int last = Math.min(end, indexed + TERMS_AT_A_TIME), at = indexed + 1; at <= last; at++) {
      int id = dictionary.typedAt(at);
      if (id != Ids.NONE) {
        int hash = Literals.valueHash(Literals.parsed(dictionary.value(id)));
        int before = lastWithHash.get(hash);
        // A term is indexed again if the heap ran out the last time.
        if (before != id) {
          if (before != Ids.NONE) {
            previous.put(id, before);
          }
          lastWithHash.put(hash, id);
        }
      }
      indexed = at;
    }
  }

  synchronized void addWithHash(int hash, IntList ids) {
    for (int id = lastWithHash.get(hash); id != Ids.NONE; id = previous.get(id)) {
      ids.add(id);
    }
  }
}
