package io.dredge.query.term;

import io.dredge.reasoner.expression.Literals;
import io.dredge.store.term.Dictionary;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * The ids of one query's terms: the dictionary's, and negative ones for the terms that it lacks. A
 * term has one id, so ids compare as terms do. 0 stands for no term.
 */
public final class QueryTerms {
  private static final int BYTES_OF_A_TERM = 120;

  private final Dictionary dictionary;
  private final TypedLiterals typed;
  private final LongConsumer memory;
  private final List<Value> own = new ArrayList<>();
  private final Object2IntMap<Value> ownIds = new Object2IntOpenHashMap<>(0);
  private int[] wanted = IntArrays.EMPTY_ARRAY;

  /** {@code memory} is told of the bytes that new terms take. */
  public QueryTerms(Dictionary dictionary, LongConsumer memory) {
    this.dictionary = dictionary;
    this.typed = TypedLiterals.of(dictionary);
    this.memory = memory;
  }

  public int id(@Nullable Value value) {
    if (value == null) {
      return Ids.NONE;
    }
    // The writer may add a term at any time, so the query's own id for it comes first.
    int id = own.isEmpty() ? Ids.NONE : ownIds.getInt(value);
    if (id == Ids.NONE) {
      id = dictionary.find(value);
    }
    if (id == Ids.NONE) {
      memory.accept(BYTES_OF_A_TERM + 2L * value.stringValue().length());
      own.add(Literals.parsed(value));
      id = -own.size();
      ownIds.put(value, id);
    }
    return id;
  }

  public @Nullable Value value(int id) {
    if (id <= 0) {
      return id == Ids.NONE ? null : own.get(-id - 1);
    }
    return Ids.isLiteral(id) ? typed.value(dictionary, id) : dictionary.value(id);
  }

  /** See {@link Dictionary#reference}. */
  public @Nullable Value reference(int id) {
    return id > 0 ? dictionary.reference(id) : value(id);
  }

  /** Whether the id is that of a stored IRI or blank node, which equals nothing but itself. */
  public static boolean isStoredResource(int id) {
    return id > 0 && !Ids.isLiteral(id);
  }

  /** Pulls into the cache what {@link #value} will read for every {@code stride}th id. */
  public void fetch(int[] ids, int from, int to, int stride) {
    if (to - from <= stride) {
      return;
    }
    wanted = IntArrays.grow(wanted, (to - from) / stride + 1, 0);
    int count = 0;
    for (int i = from; i < to; i += stride) {
      int id = ids[i];
      if (id > 0 && !(Ids.isLiteral(id) && typed.has(id))) {
        wanted[count++] = id;
      }
    }
    dictionary.fetch(wanted, 0, count, 1);
  }

  /** Adds the ids of the stored terms that may be equal to this one. */
  public void addEqual(Value value, IntList ids, Runnable cancellation) {
    int same = dictionary.find(value);
    if (same != Ids.NONE) {
      ids.add(same);
    }
    if (!Literals.equalsOnlyItself(value)) {
      index(Long.MAX_VALUE, cancellation);
      typed.addWithHash(Literals.valueHash(value), ids);
    }
  }

  /** How many terms {@link #addEqual} would have to index before it can answer for a number. */
  public int unindexed() {
    return typed.unindexed(dictionary);
  }

  /** Indexes up to so many of those. */
  public void index(long terms, Runnable cancellation) {
    typed.index(dictionary, terms, cancellation);
  }
}
