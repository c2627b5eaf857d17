package io.dredge.sail.theory;

import io.dredge.reasoner.compile.Encoding;
import io.dredge.reasoner.join.Pattern;
import io.dredge.reasoner.maintenance.Reasoner;
import io.dredge.reasoner.strata.NonmonotoneRules;
import io.dredge.store.control.Trail;
import io.dredge.store.graph.Store;
import io.dredge.store.table.Table;
import io.dredge.store.table.TripleTable;
import io.dredge.store.term.Ids;
import io.dredge.translator.program.Question;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The questions that a translation watches, over the ids of one store. */
final class Watch {

  /** The questions about one predicate, by subject and object. */
  private static final class OfPredicate {
    final Long2ObjectMap<Question> questions = new Long2ObjectOpenHashMap<>(2);

    /** A bit for each way in which a question has ever given subject and object. */
    int shapes;
  }

  /**
   * The facts of a relation, a predicate or a class.
   *
   * @param whole whether they are asked for whatever their subject
   */
  private record Kind(Table table, IntList constants, boolean whole) {
    Pattern pattern() {
      return new Pattern(table, table.inOrder(), constants.toIntArray(), false);
    }
  }

  private final Store store;
  private final Trail trail;

  /** By predicate, with {@link Ids#NONE} for any. */
  private final Int2ObjectMap<OfPredicate> asserted = new Int2ObjectOpenHashMap<>();

  private final Int2ObjectMap<OfPredicate> all = new Int2ObjectOpenHashMap<>();
  private final Map<Table, Map<Question, int[]>> helpers = new IdentityHashMap<>();

  /** How many questions there are of each kind. */
  private final Map<Kind, Integer> kinds = new LinkedHashMap<>();

  private boolean analysed;
  private long analysedVersion;
  private boolean orderMatters;

  Watch(Store store, Trail trail) {
    this.store = store;
    this.trail = trail;
  }

  /** The terms are interned, so that the watch knows them when a later commit brings them. */
  int[] encode(Question question) {
    return question.terms().stream()
        .mapToInt(term -> term == null ? Ids.NONE : store.dictionary().intern(term))
        .toArray();
  }

  void set(Question question, boolean watched) {
    if (question.equals(Question.ANY_TRIPLE_MATTERS)) {
      count(new Kind(store.triples(), IntList.of(new int[3]), false), watched);
      return;
    }
    Table table = new Encoding(store).table(question.relation());
    int[] ids = encode(question);
    if (!question.relation().isTriples()) {
      set(helpers.computeIfAbsent(table, key -> new HashMap<>()), question, watched ? ids : null);
      count(new Kind(table, IntList.of(new int[ids.length]), false), watched);
      return;
    }
    int subject = ids[TripleTable.SUBJECT];
    int predicate = ids[TripleTable.PREDICATE];
    int object = ids[TripleTable.OBJECT];
    OfPredicate feed =
        (question.assertedOnly() ? asserted : all)
            .computeIfAbsent(predicate, (int key) -> new OfPredicate());
    feed.shapes |= 1 << ((subject == Ids.NONE ? 0 : 1) + (object == Ids.NONE ? 0 : 2));
    set(feed.questions, pair(subject, object), watched ? question : null);
    if (predicate != Ids.NONE) {
      count(
          new Kind(
              table,
              IntList.of(Ids.NONE, predicate, predicate == Ids.RDF_TYPE ? object : Ids.NONE),
              subject == Ids.NONE),
          watched);
    }
  }

  /**
   * Whether the test holds of one of the questions that a fact matches.
   *
   * @param assertion whether to take in those about asserted triples alone
   */
  boolean anyMatch(Table table, int row, boolean assertion, Predicate<Question> test) {
    if (!(table instanceof TripleTable)) {
      Map<Question, int[]> questions = helpers.get(table);
      return questions != null
          && questions.entrySet().stream()
              .anyMatch(each -> matches(each.getValue(), table, row) && test.test(each.getKey()));
    }
    int predicate = table.term(row, TripleTable.PREDICATE);
    return anyMatch(all.get(predicate), table, row, test)
        || (assertion
            && (anyMatch(asserted.get(predicate), table, row, test)
                || anyMatch(asserted.get(Ids.NONE), table, row, test)));
  }

  /** The kinds of fact that the translation is made from. */
  List<Pattern> inferable() {
    return kinds.keySet().stream().map(Kind::pattern).toList();
  }

  /** Whether the order in which the nonmonotone rules are let in can change the result. */
  boolean makesOrderMatter(Reasoner reasoner) {
    NonmonotoneRules rules = reasoner.program().nonmonotone();
    if (rules.isEmpty()) {
      return false;
    } else if (!analysed || reasoner.version() != analysedVersion) {
      orderMatters = rules.feedEachOtherThrough(inferable());
      analysedVersion = reasoner.version();
      analysed = true;
    }
    return orderMatters;
  }

  /** About how many triples the translation is made from. */
  long axioms() {
    return kinds.keySet().stream()
        .filter(Kind::whole)
        .mapToLong(kind -> kind.pattern().population())
        .sum();
  }

  private void count(Kind kind, boolean up) {
    int count = kinds.getOrDefault(kind, 0) + (up ? 1 : -1);
    if (count == (up ? 1 : 0)) {
      trail.onRollback(() -> analysed = false);
      analysed = false;
    }
    set(kinds, kind, count == 0 ? null : count);
  }

  private <K, V> void set(Map<K, V> map, K key, @Nullable V value) {
    if (value == null) {
      trail.remove(map, key);
    } else {
      trail.put(map, key, value);
    }
  }

  private static boolean anyMatch(
      @Nullable OfPredicate feed, Table table, int row, Predicate<Question> test) {
    for (int shapes = feed == null ? 0 : feed.shapes;
        feed != null && shapes != 0;
        shapes &= shapes - 1) {
      int shape = Integer.numberOfTrailingZeros(shapes);
      Question question =
          feed.questions.get(
              pair(
                  (shape & 1) == 0 ? Ids.NONE : table.term(row, TripleTable.SUBJECT),
                  (shape & 2) == 0 ? Ids.NONE : table.term(row, TripleTable.OBJECT)));
      if (question != null && test.test(question)) {
        return true;
      }
    }
    return false;
  }

  private static long pair(int subject, int object) {
    return ((long) subject << Integer.SIZE) | Integer.toUnsignedLong(object);
  }

  private static boolean matches(int[] pattern, Table table, int row) {
    for (int column = 0; column < pattern.length; column++) {
      if (pattern[column] != Ids.NONE && pattern[column] != table.term(row, column)) {
        return false;
      }
    }
    return true;
  }
}
