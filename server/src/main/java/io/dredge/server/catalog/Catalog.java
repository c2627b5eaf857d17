package io.dredge.server.catalog;

import static java.util.Objects.requireNonNull;

import io.dredge.sail.DredgeSail;
import io.dredge.sail.OpenMode;
import io.dredge.sail.Settings;
import io.dredge.server.activity.Watchdog;
import io.dredge.server.fault.Refusal;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The repositories by id, in memory or in a data directory. */
public final class Catalog implements Closeable {
  /** The repository that commands and {@code /sparql} work on. */
  public static final String DEFAULT = "default";

  /** Why work on a repository is cancelled before that is deleted. */
  public static final String DELETING = "The repository is being deleted";

  /** How long a request waits for a repository that is opening. */
  private static final Duration REQUEST_PATIENCE = Duration.ofSeconds(5);

  private final @Nullable CatalogDirectory directory;
  private final Consumer<DredgeSail> limits;
  private final int keptChanges;
  private final Map<String, CatalogEntry> entries = new ConcurrentSkipListMap<>();
  private volatile boolean readOnly;

  /** Takes over the directory. {@code limits} is applied to each store before it starts. */
  public Catalog(@Nullable CatalogDirectory directory, Consumer<DredgeSail> limits) {
    this(directory, limits, 0);
  }

  /** The same for a server, which keeps the changes of so many commits for its subscribers. */
  public Catalog(
      @Nullable CatalogDirectory directory, Consumer<DredgeSail> limits, int keptChanges) {
    this.keptChanges = keptChanges;
    this.directory = directory;
    this.limits = limits;
    readOnly = directory != null && directory.isReadOnly();
  }

  /** Makes a catalog in memory read-only from now on. */
  public void refuseWrites() {
    readOnly = true;
  }

  public boolean isReadOnly() {
    return readOnly;
  }

  public void requireWritable() {
    if (readOnly) {
      throw Refusal.Kind.FORBIDDEN.because(
          "Nothing can be changed, as Dredge was started with --read-only");
    }
  }

  OpenMode mode() {
    return readOnly ? OpenMode.READ_ONLY : OpenMode.READ_WRITE;
  }

  int keptChanges() {
    return keptChanges;
  }

  /** A stored repository's SAIL, not yet initialised. */
  DredgeSail sail(String id, OpenMode mode) {
    if (directory == null || !Files.isDirectory(directory.store(id))) {
      throw missing(id);
    }
    DredgeSail sail = new DredgeSail(directory.store(id), mode);
    limits.accept(sail);
    return sail;
  }

  /** Opens a stored repository, after {@code change} has had its SAIL. */
  public synchronized HostedRepository open(String id, Consumer<DredgeSail> change)
      throws IOException {
    DredgeSail sail = sail(id, mode());
    String title = requireNonNull(directory).title(id);
    change.accept(sail);
    return host(id, title, sail);
  }

  /** The same on another thread. The repository is listed at once, and stays so if that fails. */
  public UnopenedRepository openInBackground(
      String id, Consumer<DredgeSail> change, Watchdog watchdog) throws IOException {
    UnopenedRepository repository =
        new UnopenedRepository(id, requireNonNull(directory).title(id), change, this, watchdog);
    entries.put(id, repository);
    repository.openInBackground();
    return repository;
  }

  /** Lends what a stored repository asserts, without opening it. */
  public void readAsserted(String id, CatalogEntry.Use use) throws IOException {
    new AssertedView(id, this).lend(use);
  }

  public synchronized HostedRepository create(String id, String title, Settings settings)
      throws IOException {
    requireWritable();
    if (entries.containsKey(CatalogDirectory.checkId(id))) {
      throw Refusal.Kind.REPOSITORY_EXISTS.because("The repository '" + id + "' already exists");
    }
    if (directory == null) {
      DredgeSail sail = new DredgeSail();
      sail.setSettings(settings);
      limits.accept(sail);
      return host(id, title, sail);
    }
    directory.add(
        id,
        store -> {
          DredgeSail sail = new DredgeSail(store);
          sail.setSettings(settings);
          sail.init();
          sail.shutDown();
        });
    directory.setTitle(id, title);
    return open(id, sail -> {});
  }

  HostedRepository host(String id, String title, DredgeSail sail) {
    HostedRepository repository = new HostedRepository(id, title, sail, this);
    entries.put(id, repository);
    return repository;
  }

  public CatalogEntry entry(String id) {
    CatalogEntry entry = entries.get(id);
    if (entry == null) {
      throw missing(id);
    }
    return entry;
  }

  /** A repository that is open, or opens within a few seconds. */
  public HostedRepository get(String id) {
    if (entry(id) instanceof UnopenedRepository unopened) {
      unopened.awaitOpening(REQUEST_PATIENCE);
    }
    CatalogEntry entry = entry(id);
    if (entry instanceof UnopenedRepository unopened) {
      throw unopened.refusal();
    }
    return (HostedRepository) entry;
  }

  /** All repositories, in order of id. */
  public List<CatalogEntry> entries() {
    return List.copyOf(entries.values());
  }

  /** Those that are open. */
  public List<HostedRepository> hosted() {
    return entries.values().stream()
        .filter(HostedRepository.class::isInstance)
        .map(HostedRepository.class::cast)
        .toList();
  }

  /** Lets go of the stores that only change feeds still keep, and says whether there were any. */
  public boolean dropEarlierStores() {
    boolean dropped = false;
    for (HostedRepository repository : hosted()) {
      dropped |= repository.changes().dropEarlierStores();
    }
    return dropped;
  }

  /**
   * Changes rules or settings in one commit: on a connection if the repository is open, and
   * otherwise on its SAIL, which then opens.
   */
  public void configure(String id, ConnectionWork ifOpen, Consumer<DredgeSail> otherwise)
      throws IOException {
    requireWritable();
    if (!(entry(id) instanceof UnopenedRepository unopened && unopened.amend(otherwise))) {
      get(id).configure(ifOpen);
    }
  }

  /** Gives an open repository another title. */
  public synchronized void retitle(String id, String title) throws IOException {
    requireWritable();
    HostedRepository repository = get(id);
    if (directory != null) {
      directory.setTitle(id, title);
    }
    repository.setTitle(title);
  }

  /**
   * Deletes a repository and all its data. If it is open, {@code stopWork} is given it once no new
   * work can find it.
   */
  public synchronized void delete(String id, Consumer<HostedRepository> stopWork)
      throws IOException {
    requireWritable();
    remove(entry(id), DELETING, stopWork);
    if (directory != null) {
      directory.delete(id);
    }
  }

  private void remove(CatalogEntry entry, String why, Consumer<HostedRepository> stopWork) {
    if (entry instanceof UnopenedRepository unopened) {
      unopened.retire(why);
    }
    if (entries.remove(entry.id()) instanceof HostedRepository repository) {
      stopWork.accept(repository);
      repository.close();
    }
  }

  private static Refusal missing(String id) {
    return Refusal.Kind.NOT_FOUND.because("There is no repository '" + id + "'");
  }

  @Override
  public synchronized void close() throws IOException {
    try (directory) {
      entries().forEach(entry -> remove(entry, Watchdog.SHUTDOWN, repository -> {}));
    }
  }
}
