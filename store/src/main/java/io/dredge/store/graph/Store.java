package io.dredge.store.graph;

import io.dredge.store.control.Tuning;
import io.dredge.store.table.Clock;
import io.dredge.store.table.Gap;
import io.dredge.store.table.QuadTable;
import io.dredge.store.table.RelationTable;
import io.dredge.store.table.Table;
import io.dredge.store.table.TableView;
import io.dredge.store.table.TripleTable;
import io.dredge.store.term.Dictionary;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The facts of a repository in memory. A transaction is whatever happens between two calls of
 * {@link #commit} or {@link #rollback}.
 *
 * <p>The space of deleted facts is reclaimed by {@link #compacted}, which copies what is alive into
 * a new store. Readers of the old one keep it for as long as they need. That of a large rollback
 * needs no copy: the rollback truncates the tables, and {@link #reclaim} frees what it cut off.
 */
public final class Store {
  private final Tuning tuning;
  private final Clock clock;
  private final TripleTable triples;
  private final QuadTable quads;
  private final Assertions assertions;
  private final Snapshots snapshots = new Snapshots();
  private final Compactor compactor;
  private Relations relations;
  private Dictionary dictionary = new Dictionary();
  private Snapshot committed;

  /** Whether a truncation since the last commit is still to be finished by {@link #reclaim}. */
  private boolean truncated;

  public Store() {
    this(Tuning.DEFAULT);
  }

  public Store(Tuning tuning) {
    this.tuning = tuning;
    clock = new Clock(tuning);
    triples = new TripleTable(clock);
    quads = new QuadTable(clock);
    relations = new Relations(clock);
    assertions = new Assertions(triples, quads);
    compactor = new Compactor(this, clock);
    committed = snapshot(triples.limit(), quads.limit(), clock.seal());
  }

  public Tuning tuning() {
    return tuning;
  }

  public Dictionary dictionary() {
    return dictionary;
  }

  public TripleTable triples() {
    return triples;
  }

  public QuadTable quads() {
    return quads;
  }

  public Assertions assertions() {
    return assertions;
  }

  /** The table of a helper relation, which is made if need be. */
  public RelationTable relation(String name, int arity) {
    return relations.table(name, arity);
  }

  Map<Relations.Name, RelationTable> relations() {
    return relations.all();
  }

  /** The live rows of all tables. */
  public long facts() {
    return clock.rows() - clock.deadRows();
  }

  /** The state of the last commit. */
  public Snapshot committed() {
    return committed;
  }

  /**
   * Closes the current version and returns it. The transaction stays open. Its earlier snapshots
   * are retired unless they are pinned.
   */
  public Snapshot seal() {
    assertions.show();
    snapshots.retireAllBut(committed);
    clock.sweepOwn(snapshots.oldestVersionAfter(committed.triples().version()));
    return snapshot(triples.limit(), quads.limit(), clock.seal());
  }

  /** Ends the transaction at {@code last}, after which nothing has changed. */
  public void commit(Snapshot last) {
    committed = last;
    truncated = false;
    dictionary.commit();
    triples.forEachKilled(compactor::countDeadText);
    snapshots.retireAllBut(committed);
    clock.commit(snapshots.oldestVersion());
  }

  /** Undoes the transaction. The ids of its terms hold until the next {@link #reclaim}. */
  public void rollback() {
    assertions.undo();
    assertions.reset(committed.asserted(), committed.assertedTriples());
    // An unfinished truncation still forks the dictionary, so no row may keep a loose term.
    truncated = truncated || isWorthTruncating();
    if (truncated) {
      List<Table> tables = new ArrayList<>(relations.all().values());
      tables.addAll(List.of(triples, quads));
      List<Gap> gaps = Clock.gaps(tables);
      snapshots.defer(() -> discard(gaps));
      clock.truncate(gaps);
    } else {
      triples.forEachBorn(compactor::countDeadText);
      clock.rollback();
    }
  }

  /**
   * Between transactions, sweeps and frees what no reader needs any more. If it throws, the store
   * is whole, and the next call goes on with what is left.
   *
   * @param adopt is called each time that {@link #committed} is replaced by an equal snapshot, and
   *     must give it to new readers, or else throw. If it has a new dictionary, all ids and helper
   *     tables that the caller holds must be looked up again
   */
  public void reclaim(Consumer<Store> adopt) {
    if (truncated) {
      // The rows go first, which makes room for compiling the rules again.
      replaceCommitted(dictionary, relations, adopt);
      release();
      forkDictionary(adopt);
    }
    release();
  }

  /** Whether enough has died that copying the rest costs a constant for each death. */
  public boolean isWasteful() {
    return compactor.isDue();
  }

  /** Whether it must be compacted before its versions run out. */
  public boolean isShortOfVersions() {
    return compactor.isShortOfVersions();
  }

  /** Whether nothing more can be committed until it is compacted. */
  public boolean isOutOfVersions() {
    return clock.isSpent();
  }

  /**
   * A committed store with the same facts, flags and counters, and other ids. Call it between
   * transactions.
   */
  public Store compacted() {
    return compactor.copy();
  }

  /**
   * Notes how many helper relations the rules use. The others are waste, which a compaction leaves
   * behind.
   */
  public void countRelationsAsUsed(int relations) {
    compactor.countRelationsAsUsed(relations);
  }

  /** Notes that all its terms are needed, as they are once a compacted store has its rules. */
  public void countTermsAsUsed() {
    dictionary.commit();
    compactor.countTermsAsUsed();
  }

  private Snapshot snapshot(int tripleLimit, int quadLimit, int version) {
    Snapshot snapshot =
        new Snapshot(
            relations,
            dictionary,
            new TableView(triples, tripleLimit, version),
            new TableView(quads, quadLimit, version),
            assertions.size(),
            assertions.shownTriples());
    snapshots.add(snapshot);
    return snapshot;
  }

  private boolean isWorthTruncating() {
    long loose =
        clock.looseRows()
            + dictionary.looseTerms()
            + dictionary.looseBytes() / Compactor.BYTES_PER_ROW;
    Tuning.Compaction least = tuning.compaction();
    return loose > least.leastDeadRows()
        && loose * least.keptPerTruncated() > clock.rows() + dictionary.size();
  }

  private void release() {
    snapshots.retireAllBut(committed);
    clock.sweep(snapshots.oldestVersion());
    snapshots.runDue();
  }

  private void discard(List<Gap> gaps) {
    try {
      gaps.forEach(gap -> gap.discard(snapshots.greatestLimit(gap.table())));
    } finally {
      assertions.reset(assertions.size(), assertions.shownTriples());
    }
    gaps.forEach(Gap::shrink);
  }

  /** Also drops the helper tables that only the rules of a rollback have used. */
  private void forkDictionary(Consumer<Store> adopt) {
    Dictionary old = dictionary;
    Dictionary fork = old.fork();
    triples.trimStatistics();
    quads.trimStatistics();
    replaceCommitted(fork, relations.fork(), adopt);
    truncated = false;
    fork.commit();
    assertions.homes().truncate(fork.size());
    snapshots.defer(() -> old.shed(fork), committed);
  }

  private void replaceCommitted(Dictionary terms, Relations tables, Consumer<Store> adopt) {
    Snapshot before = committed;
    Relations tablesBefore = relations;
    try {
      dictionary = terms;
      relations = tables;
      committed = snapshot(triples.keptLimit(), quads.keptLimit(), before.triples().version());
      adopt.accept(this);
    } catch (RuntimeException | Error e) {
      dictionary = before.dictionary();
      relations = tablesBefore;
      committed = before;
      throw e;
    }
  }
}
