package io.dredge.server.catalog;

import io.dredge.sail.DredgeConnection;
import io.dredge.sail.DredgeSail;
import io.dredge.server.fault.Refusal;
import java.io.IOException;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;

/** One repository of a catalog. */
public final class HostedRepository {
  private final String id;
  private final DredgeSail sail;
  private volatile String title;
  private volatile boolean closed;
  private final ChangeLog changes;

  HostedRepository(String id, String title, DredgeSail sail, int keptChanges) {
    this.id = id;
    this.title = title;
    this.sail = sail;
    changes = new ChangeLog(sail.status().commit(), keptChanges);
    if (keptChanges > 0) {
      sail.addCommitListener(changes::add);
    }
  }

  public String id() {
    return id;
  }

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

  /** Runs work that only reads. */
  public void read(ConnectionWork work) throws IOException {
    try (DredgeConnection connection = sail().getConnection()) {
      work.on(connection);
    }
  }

  /** Runs work as one commit. */
  public void write(ConnectionWork work) throws IOException {
    rehearse(
        connection -> {
          work.on(connection);
          connection.commit();
        });
  }

  /** Runs work with the writer's turn, and then undoes it. */
  public void rehearse(ConnectionWork work) throws IOException {
    try (DredgeConnection connection = sail().getConnection()) {
      connection.begin(IsolationLevels.SERIALIZABLE);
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
    sail.shutDown();
  }
}
