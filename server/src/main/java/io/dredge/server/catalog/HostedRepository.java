package io.dredge.server.catalog;

import io.dredge.sail.DredgeConnection;
import io.dredge.sail.DredgeSail;
import io.dredge.server.activity.Job;
import io.dredge.server.fault.Refusal;
import java.io.File;
import java.io.IOException;
import org.eclipse.rdf4j.common.transaction.IsolationLevel;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;

/** A repository that is open. */
public final class HostedRepository implements CatalogEntry {
  private final Catalog catalog;
  private final String id;
  private final DredgeSail sail;
  private volatile String title;
  private volatile boolean closed;
  private final ChangeLog changes;
  private final NamespaceChanges namespaces;

  HostedRepository(String id, String title, DredgeSail sail, Catalog catalog) {
    sail.init();
    this.catalog = catalog;
    int keptChanges = catalog.keptChanges();
    this.id = id;
    this.title = title;
    this.sail = sail;
    File directory = sail.getDataDir();
    namespaces = new NamespaceChanges(this, directory == null ? null : directory.toPath());
    changes = new ChangeLog(sail.status().commit(), keptChanges);
    if (keptChanges > 0) {
      sail.addCommitListener(changes::add);
    }
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public String title() {
    return title;
  }

  void setTitle(String title) {
    this.title = title;
  }

  public DredgeSail sail() {
    // A SAIL that has been shut down starts again when it is used.
    if (closed) {
      throw Refusal.Kind.NOT_FOUND.because("The repository '" + id + "' has been closed");
    }
    return sail;
  }

  public ChangeLog changes() {
    return changes;
  }

  public NamespaceChanges namespaces() {
    return namespaces;
  }

  @Override
  public void readAsserted(Use use) throws IOException {
    use.of(this);
  }

  /** Runs work that only reads. */
  public void read(ConnectionWork work) throws IOException {
    try (DredgeConnection connection = sail().getConnection()) {
      work.on(connection);
    }
  }

  /** Runs work as one commit. */
  public void write(ConnectionWork work) throws IOException {
    write(IsolationLevels.SERIALIZABLE, work);
  }

  /** The same for rules and settings, which are parsed before they take the writer's turn. */
  void configure(ConnectionWork work) throws IOException {
    write(IsolationLevels.SNAPSHOT_READ, work);
  }

  private void write(IsolationLevel level, ConnectionWork work) throws IOException {
    catalog.requireWritable();
    transact(
        level,
        connection -> {
          work.on(connection);
          commit(connection);
        });
  }

  /** Commits, unless the client has gone by the time that the waiting and reasoning are over. */
  static void commit(DredgeConnection connection) {
    connection.prepare();
    Job.checkWanted();
    connection.commit();
  }

  /** Runs work with the writer's turn, and then undoes it. */
  public void rehearse(ConnectionWork work) throws IOException {
    transact(IsolationLevels.SERIALIZABLE, work);
  }

  private void transact(IsolationLevel level, ConnectionWork work) throws IOException {
    try (DredgeConnection connection = sail().getConnection()) {
      connection.begin(level);
      try {
        work.on(connection);
      } finally {
        if (connection.isActive()) {
          connection.rollback();
        }
      }
    }
  }

  void close() {
    closed = true;
    changes.close();
    namespaces.close();
    sail.shutDown();
  }
}
