package io.dredge.server.catalog;

import io.dredge.sail.DredgeSail;
import io.dredge.sail.Settings;
import io.dredge.server.fault.Refusal;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The repositories by id, in memory or in a data directory. */
public final class Catalog implements Closeable {
  /** The repository that commands and {@code /sparql} work on. */
  public static final String DEFAULT = "default";

  private final @Nullable CatalogDirectory directory;
  private final Consumer<DredgeSail> limits;
  private final int keptChanges;
  private final Map<String, HostedRepository> repositories = new ConcurrentSkipListMap<>();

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
  }

  /** The ids in the data directory, opened or not. */
  public List<String> stored() throws IOException {
    return directory == null ? List.of() : directory.ids();
  }

  /** Opens a repository of the data directory. */
  public synchronized HostedRepository open(String id) throws IOException {
    if (directory == null || !Files.isDirectory(directory.store(id))) {
      throw missing(id);
    }
    return start(id, directory.title(id), new DredgeSail(directory.store(id)));
  }

  public synchronized HostedRepository create(String id, String title, Settings settings)
      throws IOException {
    if (repositories.containsKey(CatalogDirectory.checkId(id))) {
      throw Refusal.Kind.REPOSITORY_EXISTS.because("The repository '" + id + "' already exists");
    }
    if (directory == null) {
      DredgeSail sail = new DredgeSail();
      sail.setSettings(settings);
      return start(id, title, sail);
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
    return open(id);
  }

  private HostedRepository start(String id, String title, DredgeSail sail) {
    limits.accept(sail);
    sail.init();
    HostedRepository repository = new HostedRepository(id, title, sail, keptChanges);
    repositories.put(id, repository);
    return repository;
  }

  public HostedRepository get(String id) {
    HostedRepository repository = repositories.get(id);
    if (repository == null) {
      throw missing(id);
    }
    return repository;
  }

  /** The open repositories, in order of id. */
  public List<HostedRepository> all() {
    return List.copyOf(repositories.values());
  }

  public synchronized void retitle(HostedRepository repository, String title) throws IOException {
    if (directory != null) {
      directory.setTitle(repository.id(), title);
    }
    repository.setTitle(title);
  }

  /** Deletes a repository and all its data. */
  public synchronized void delete(String id) throws IOException {
    HostedRepository repository = get(id);
    repositories.remove(id);
    repository.close();
    if (directory != null) {
      directory.delete(id);
    }
  }

  private static Refusal missing(String id) {
    return Refusal.Kind.NOT_FOUND.because("There is no repository '" + id + "'");
  }

  @Override
  public synchronized void close() throws IOException {
    try {
      all().forEach(HostedRepository::close);
    } finally {
      repositories.clear();
      if (directory != null) {
        directory.close();
      }
    }
  }
}
