package io.dredge.store.table;

import static java.util.Objects.requireNonNull;

import io.dredge.store.term.Ids;

/**
 * The triples, asserted and inferred, indexed for all eight patterns, with statistics for planning.
 */
public final class TripleTable extends Table {
  public static final int SUBJECT = 0;
  public static final int PREDICATE = 1;
  public static final int OBJECT = 2;

  private static final int SUBJECTS = 1;
  private static final int OBJECTS = 2;
  private static final int LITERALS = 3;
  private static final int PROBED_ROWS = 64;

  private final Neighbourhoods ofSubjects = requireNonNull(subjects);
  private final Neighbourhoods ofObjects = neighbourhoods(1, OBJECT);
  private final Index bySubject = index(0, ofSubjects, SUBJECT, PREDICATE);
  private final Index byObject = index(1, ofObjects, OBJECT, PREDICATE);
  private final Index byPredicate = index(2, null, PREDICATE);
  private final Index[] onSubject = {bySubject, coarse()};
  private final Index[] onObject = {byObject};

  /** By the mask of bound columns. */
  private final Access[] accesses = {
    SCAN, ofSubjects, byPredicate, bySubject, ofObjects, coarse(), byObject
  };

  private final Tally predicates = new Tally(4);
  private final Tally classes = new Tally(1);
  private final SoleGraphs soleGraphs = new SoleGraphs();
  private final UnnamedRows unnamed = new UnnamedRows();

  public TripleTable(Clock clock) {
    super(clock, 3, new int[] {SUBJECT, OBJECT}, true, 3, 12);
  }

  public Tally predicates() {
    return predicates;
  }

  /** For the writer: whether a live triple of the predicate has a literal as its object. */
  public boolean hasLiterals(int predicate) {
    return predicates.get(predicate, LITERALS) > 0;
  }

  public SoleGraphs soleGraphs() {
    return soleGraphs;
  }

  public UnnamedRows unnamed() {
    return unnamed;
  }

  /** The objects of {@code rdf:type}. */
  public Tally classes() {
    return classes;
  }

  @Override
  public Access access(int[] columns) {
    int mask = 0;
    for (int column : columns) {
      mask |= 1 << column;
    }
    return accesses[mask];
  }

  @Override
  public double estimate(int[] constants, boolean[] bound) {
    int predicate = constants[PREDICATE];
    double matches;
    double sources;
    double objects;
    if (predicate == Ids.NONE) {
      double kinds = Math.max(1, predicates.keys());
      matches = bound[PREDICATE] ? liveRows() / kinds : liveRows();
      sources = bySubject.groups() / Math.min(kinds, 4);
      objects = byObject.groups() / Math.min(kinds, 2);
    } else {
      matches = predicates.rows(predicate);
      sources = predicates.get(predicate, SUBJECTS);
      objects = predicates.get(predicate, OBJECTS);
    }
    if (predicate == Ids.RDF_TYPE && constants[OBJECT] != Ids.NONE) {
      matches = classes.rows(constants[OBJECT]);
    } else if (bound[OBJECT]) {
      matches = groupSize(byObject, constants, OBJECT, matches / Math.max(1, objects));
    }
    if (bound[SUBJECT]) {
      double average = matches / Math.max(1, sources);
      matches =
          bound[OBJECT] ? Math.min(1, average) : groupSize(bySubject, constants, SUBJECT, average);
    }
    return matches;
  }

  /**
   * Counts the group of two constants if it is small, since sizes are often far from the average.
   */
  private double groupSize(Index index, int[] constants, int column, double average) {
    if (constants[column] == Ids.NONE || constants[PREDICATE] == Ids.NONE) {
      return average;
    }
    int size = 0;
    for (int row = index.first(constants, 0, inOrder(), 0); row != 0; row = index.next(row, 0)) {
      if (++size == PROBED_ROWS) {
        return Math.max(2 * PROBED_ROWS, average);
      }
    }
    return size;
  }

  @Override
  void reserve(int row) {
    ofSubjects.reserve(row, onSubject);
    ofObjects.reserve(row, onObject);
    bySubject.reserve(row, 1);
    byObject.reserve(row, 1);
    byPredicate.reserve(row, 1);
    predicates.reserve();
    classes.reserve();
  }

  @Override
  void link(int row) {
    int predicate = term(row, PREDICATE);
    if (bySubject.link(row) == row) {
      predicates.add(predicate, SUBJECTS, 1);
    }
    if (byObject.link(row) == row) {
      predicates.add(predicate, OBJECTS, 1);
    }
    byPredicate.link(row);
  }

  @Override
  void count(int row, int amount) {
    int predicate = term(row, PREDICATE);
    predicates.add(predicate, 0, amount);
    if (Ids.isLiteral(term(row, OBJECT))) {
      predicates.add(predicate, LITERALS, amount);
    }
    if (predicate == Ids.RDF_TYPE) {
      classes.add(term(row, OBJECT), 0, amount);
    }
  }

  @Override
  void sweep(int row) {
    super.sweep(row);
    unnamed.sweep(row);
  }

  @Override
  void cutOwn(int from) {
    unnamed.cut(from);
    ofSubjects.cut(from, limit(), row -> uncountGroup(bySubject, row, SUBJECTS));
    ofObjects.cut(from, limit(), row -> uncountGroup(byObject, row, OBJECTS));
  }

  @Override
  void discardOwn(int from, int to) {
    soleGraphs.discard(from, to);
  }

  private void uncountGroup(Index index, int row, int count) {
    index.uncountGroup();
    predicates.add(term(row, PREDICATE), count, -1);
  }

  /** Drops the statistics of the predicates and classes whose rows have all been cut. */
  public void trimStatistics() {
    predicates.retain(id -> predicates.get(id, SUBJECTS) > 0);
    classes.retain(
        id -> byObject.first(new int[] {Ids.NONE, Ids.RDF_TYPE, id}, 0, inOrder(), limit()) != 0);
  }
}
