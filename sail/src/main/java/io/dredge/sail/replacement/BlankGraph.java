package io.dredge.sail.replacement;

import io.dredge.store.control.Cancellation;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;

/**
 * The old and the new statements that have a node to be paired. Nodes are numbered from 0, the old
 * ones first. A <em>place</em> is four times the number of a statement, plus a column.
 */
final class BlankGraph {
  static final int SUBJECT = 0;
  static final int OBJECT = 2;
  static final int QUAD = 4;

  /** What a graph, its {@link Fingerprints} and its exact pairing take, with a node in each. */
  private static final int BYTES_PER_STATEMENT = 160;

  /** At each place the id of a term, or the complement of a node. */
  private final IntArrayList places = new IntArrayList();

  private final IntArrayList terms = new IntArrayList();
  private final int oldNodes;

  /** The places of node n are in {@link #mentions}, from {@code first[n]} to the next node's. */
  private final int[] first;

  private final int[] mentions;

  /** Takes statements of four ids: old ones with a test for their nodes, and new ones. */
  BlankGraph(IntArrayList old, IntPredicate isOldNode, IntArrayList added) {
    Int2IntMap numbers = new Int2IntOpenHashMap();
    numbers.defaultReturnValue(-1);
    places.ensureCapacity(old.size() + added.size());
    for (int at = 0; at < old.size(); at += QUAD) {
      append(old, at, numbers, isOldNode);
    }
    oldNodes = terms.size();
    // A document may repeat a statement, which the store has once.
    LongSet seen = new LongOpenHashSet(added.size() / QUAD);
    for (int at = 0; at < added.size(); at += QUAD) {
      long hash = 0;
      for (int i = at; i < at + QUAD; i++) {
        hash = mix(hash, added.getInt(i));
      }
      if (seen.add(hash)) {
        append(added, at, numbers, term -> term < 0);
      }
    }
    first = new int[nodes() + 1];
    mentions = index();
  }

  static long bytes(long statements) {
    return statements * BYTES_PER_STATEMENT;
  }

  static long mix(long hash, long more) {
    return HashCommon.murmurHash3(hash * 0x9E3779B97F4A7C15L + more + 1);
  }

  /** For a loop to call with its counter. */
  static void checkNowAndThen(int count) {
    if (count % 1024 == 0) {
      Cancellation.check();
    }
  }

  int nodes() {
    return terms.size();
  }

  int oldNodes() {
    return oldNodes;
  }

  /** The id by which the node was given. */
  int term(int node) {
    return terms.getInt(node);
  }

  int places() {
    return places.size();
  }

  /** The node at a place, or a negative number if it has a fixed term. */
  int node(int place) {
    return ~places.getInt(place);
  }

  /** The place of a column in the same statement. */
  static int beside(int place, int column) {
    return place - place % QUAD + column;
  }

  int firstMention(int node) {
    return first[node];
  }

  int endOfMentions(int node) {
    return first[node + 1];
  }

  int place(int mention) {
    return mentions[mention];
  }

  /** A hash of a statement as the node at one place sees it, given what to call the other nodes. */
  long hash(int place, IntToLongFunction names) {
    long hash = place % QUAD;
    for (int at = beside(place, 0), end = at + QUAD; at < end; at++) {
      int node = node(at);
      hash = mix(hash, node < 0 ? node : node == node(place) ? 0 : names.applyAsLong(node));
    }
    return hash;
  }

  private void append(IntArrayList statements, int at, Int2IntMap numbers, IntPredicate isNode) {
    checkNowAndThen(at);
    boolean any = false;
    for (int i = at; i < at + QUAD; i++) {
      int term = statements.getInt(i);
      int node = term < 0 || Ids.isBlank(term) ? numbers.get(term) : -1;
      if (node < 0 && isNode.test(term)) {
        node = terms.size();
        numbers.put(term, node);
        terms.add(term);
      }
      places.add(node < 0 ? term : ~node);
      any |= node >= 0;
    }
    if (!any) {
      places.size(places.size() - QUAD);
    }
  }

  /** A counting sort of the places by their nodes. */
  private int[] index() {
    for (int place = 0; place < places(); place++) {
      if (node(place) >= 0) {
        first[node(place)]++;
      }
    }
    for (int node = 0; node < nodes(); node++) {
      first[node + 1] += first[node];
    }
    int[] sorted = new int[first[nodes()]];
    for (int place = places() - 1; place >= 0; place--) {
      if (node(place) >= 0) {
        sorted[--first[node(place)]] = place;
      }
    }
    return sorted;
  }
}
