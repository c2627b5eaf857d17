package io.dredge.sail.theory;

import io.dredge.store.graph.Asserted;
import io.dredge.store.table.Table;
import io.dredge.store.table.TripleTable;
import io.dredge.store.term.Dictionary;
import io.dredge.store.term.Ids;
import io.dredge.translator.program.Clutter;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/**
 * Which triples users see: all that are asserted, and the inferred ones that are legal RDF and no
 * clutter. Immutable.
 */
public final class Visibility {
  private static final int ANY = -1;
  private static final int BLANK = -2;
  private static final int LITERAL = -3;
  private static final int SUBJECT = -4;

  private final List<Clutter> clutter;
  private final Dictionary dictionary;

  /**
   * The clutter of one predicate, as pairs of tests on the subject and the object: each an id or
   * one of the shapes above.
   */
  private static final class Tests {
    private final IntList pairs = new IntArrayList();

    /** A Bloom filter of the ids among them. */
    private long ids;

    private boolean hidesAll;

    void add(int subject, int object) {
      pairs.addAll(IntList.of(subject, object));
      ids |= (subject > 0 ? bit(subject) : 0) | (object > 0 ? bit(object) : 0);
      hidesAll |= subject == ANY && object == ANY;
    }

    /** Most triples link two different IRIs that no pair names, and need no look at the pairs. */
    boolean hide(int subject, int object) {
      boolean ordinary =
          Ids.isIri(subject)
              && Ids.isIri(object)
              && subject != object
              && (ids & (bit(subject) | bit(object))) == 0;
      return ordinary ? hidesAll : anyPasses(pairs, subject, object);
    }

    private static long bit(int id) {
      return 1L << Ids.index(id);
    }
  }

  private final Int2ObjectMap<Tests> tests = new Int2ObjectOpenHashMap<>();

  Visibility(List<Clutter> clutter, Dictionary dictionary) {
    this.clutter = clutter;
    this.dictionary = dictionary;
    for (Clutter pattern : clutter) {
      tests
          .computeIfAbsent(dictionary.intern(pattern.predicate()), (int key) -> new Tests())
          .add(test(pattern.subject()), test(pattern.object()));
    }
  }

  Visibility over(Dictionary other) {
    return other == dictionary ? this : new Visibility(clutter, other);
  }

  /** Takes a row of the triples that some snapshot has. */
  public boolean shows(Table triples, int row) {
    return Asserted.inSnapshot(triples, row) || showsInferred(triples, row);
  }

  /** Whether the row is inferred, not asserted, and shown. */
  public boolean showsInferred(Table triples, int row) {
    int subject = triples.term(row, TripleTable.SUBJECT);
    int predicate = triples.term(row, TripleTable.PREDICATE);
    int object = triples.term(row, TripleTable.OBJECT);
    if (Asserted.inSnapshot(triples, row)
        || Ids.isLiteral(subject)
        || Ids.isHidden(subject)
        || !Ids.isIri(predicate)
        || Ids.isHidden(object)) {
      return false;
    }
    Tests ofPredicate = tests.get(predicate);
    return ofPredicate == null || !ofPredicate.hide(subject, object);
  }

  private static boolean anyPasses(IntList pairs, int subject, int object) {
    for (int i = 0; i < pairs.size(); i += 2) {
      if (passes(pairs.getInt(i), subject, subject)
          && passes(pairs.getInt(i + 1), object, subject)) {
        return true;
      }
    }
    return false;
  }

  private static boolean passes(int test, int id, int subject) {
    return switch (test) {
      case ANY -> true;
      case BLANK -> Ids.isBlank(id);
      case LITERAL -> Ids.isLiteral(id);
      case SUBJECT -> id == subject;
      default -> id == test;
    };
  }

  private int test(Clutter.Slot slot) {
    if (slot instanceof Clutter.Exactly exactly) {
      return dictionary.intern(exactly.value());
    }
    return switch ((Clutter.Shape) slot) {
      case ANY -> ANY;
      case BLANK -> BLANK;
      case LITERAL -> LITERAL;
      case SUBJECT -> SUBJECT;
    };
  }
}
