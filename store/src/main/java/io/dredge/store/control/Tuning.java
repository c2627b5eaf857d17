package io.dredge.store.control;

import java.util.random.RandomGenerator;

/**
 * The engine's thresholds. None of them changes a result, only the work that it takes. Stores run
 * with {@link #DEFAULT}, and tests use {@link #shrunk} to reach every path with a few triples.
 */
public record Tuning(
    Indexes indexes, Compaction compaction, Loading loading, Searching searching, Afresh afresh) {
  /**
   * The shape of the indexes.
   *
   * @param hubRows a term with more rows than this is a hub, whose groups are hashed. At most 62
   * @param crowdRows a group of this many rows is indexed again on all columns
   * @param firstSweep the dead rows in a group before it is swept. A power of two
   */
  public record Indexes(int hubRows, int crowdRows, int firstSweep) {}

  /**
   * When the live facts are copied to a new store, and when a rollback truncates the old one.
   *
   * @param leastDeadRows fewer dead rows, or unused terms, are worth neither
   * @param leastDeadBytes less text of deleted literals is not worth a copy
   * @param lastVersion the version from which on a copy is made, to count from the start again
   * @param mostVersions no later version is sealed, so that the counter cannot wrap
   * @param keptPerTruncated a truncation passes over at most this many rows for each that it frees
   */
  public record Compaction(
      int leastDeadRows,
      int leastDeadBytes,
      int lastVersion,
      int mostVersions,
      int keptPerTruncated) {}

  /**
   * When the heap counts as full. All stores of a process share it, so there is only {@link #HEAP}.
   *
   * @param spareShare the part that is left to other threads
   * @param leastSpare and the bytes, up to an eighth, since a load's waiting batches come and go
   * @param strideShare what must be free beyond that, and may be used before the next trial
   * @param leastClaim fewer bytes are never refused
   */
  public record Heap(double spareShare, int leastSpare, double strideShare, int leastClaim) {}

  /**
   * How a large transaction is taken in.
   *
   * @param deferredWrites the writes that wait before a transaction takes the writer's turn
   * @param batch the writes that go to the second thread together
   * @param backlog with so many batches waiting, the caller encodes the next itself
   * @param portion the added triples that go through all strata together, while in the cache
   * @param headStart the added triples after which a load reasons ahead of its commit
   * @param triplesPerAxiom translating an axiom costs about as much as reasoning over this many
   */
  public record Loading(
      int deferredWrites,
      int batch,
      int backlog,
      int portion,
      int headStart,
      int triplesPerAxiom) {}

  /**
   * The budget on which {@code auto} searches for other proofs, in one stratum of one update.
   *
   * @param freeSteps the facts that matching backwards may examine for nothing
   * @param stepsPerFinding and those that each fact or instance found pays for
   * @param firstAllowance the steps for one fact before a look ahead must justify more
   * @param leastFailures searching is not futile before it has failed for so many facts
   */
  public record Searching(
      int freeSteps, int stepsPerFinding, int firstAllowance, int leastFailures) {}

  /**
   * When {@code auto} derives a stratum, or the whole store, afresh.
   *
   * @param leastFacts it is not considered while fewer facts are going
   * @param factsPerRetraction the whole store must not have more facts for each retraction
   */
  public record Afresh(int leastFacts, int factsPerRetraction) {}

  /** RDF4J's own concurrency test commits beside an open transaction of 300,000 writes. */
  private static final int DEFERRED_WRITES =
      (int) Math.min(400_000, Runtime.getRuntime().maxMemory() / 2048);

  /** The two greatest numbers stand for the live rows. */
  private static final int MOST_VERSIONS = Integer.MAX_VALUE - 3;

  public static final Heap HEAP = new Heap(0.08, 1 << 25, 0.03, 1 << 18);

  public static final Tuning DEFAULT =
      new Tuning(
          new Indexes(32, 16, 8),
          new Compaction(1 << 15, 1 << 23, 1 << 30, MOST_VERSIONS, 64),
          new Loading(DEFERRED_WRITES, 1 << 11, 4, 1 << 12, 3 << 10, 100),
          new Searching(2048, 16, 256, 1000),
          new Afresh(1000, 32));

  /** Random thresholds that a few dozen triples pass. */
  public static Tuning shrunk(RandomGenerator random) {
    return new Tuning(
        new Indexes(random.nextInt(1, 6), random.nextInt(2, 5), 1 << random.nextInt(3)),
        new Compaction(
            random.nextInt(60),
            random.nextInt(500),
            random.nextInt(4, 40),
            MOST_VERSIONS,
            1 << random.nextInt(8)),
        new Loading(
            random.nextInt(1, 12),
            random.nextInt(1, 5),
            random.nextInt(3),
            random.nextInt(1, 6),
            random.nextInt(1, 5),
            random.nextInt(2)),
        new Searching(random.nextInt(30), random.nextInt(4), random.nextInt(12), random.nextInt(3)),
        new Afresh(random.nextInt(1, 12), 1 << random.nextInt(8)));
  }
}
