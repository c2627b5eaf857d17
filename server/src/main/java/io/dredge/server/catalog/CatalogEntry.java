package io.dredge.server.catalog;

import java.io.IOException;

/** A repository of a catalog, whether it is open or not. */
public sealed interface CatalogEntry permits HostedRepository, UnopenedRepository {
  /** Something to do with a repository that has opened. */
  interface Use {
    void of(HostedRepository repository) throws IOException;
  }

  String id();

  String title();

  /** Lends the repository to work that only reads, and needs no inferences. */
  void readAsserted(Use use) throws IOException;
}
