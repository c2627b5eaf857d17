package io.dredge.sail.storage;

import static java.util.Objects.requireNonNull;

import io.dredge.sail.CancelledException;
import io.dredge.sail.Inconsistency;
import io.dredge.sail.InconsistencyException;
import io.dredge.sail.Settings;
import io.dredge.sail.state.State;
import io.dredge.sail.theory.UserRules;
import io.dredge.sail.transaction.Database;
import io.dredge.sail.transaction.Transaction;
import io.dredge.store.control.Cancellation;
import io.dredge.store.durable.DataDirectory;
import io.dredge.store.durable.Receiver;
import io.dredge.store.graph.Assertions;
import io.dredge.store.memory.Headroom;
import io.dredge.store.term.Dictionary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.sail.SailException;

/**
 * The steps that fill an empty database from a directory: one reads what is asserted, and another
 * reasons over it. Nothing here writes to the directory.
 */
final class Opening {
  /** Reads a directory. */
  interface Reader {
    DataDirectory.Head read(Receiver receiver) throws IOException;
  }

  private final Path path;
  private final Database database;
  private final Transaction first;
  private final DataDirectory.Head head;

  Opening(Path path, Database database, Reader reader) {
    this.path = path;
    this.database = database;
    // What was committed under one limit on inferences must open under any.
    first = database.begin(Long.MAX_VALUE);
    head = explained(() -> replay(reader));
    first.changeNamespaces(namespaces -> namespaces.putAll(head.metadata().namespaces()));
  }

  private DataDirectory.Head replay(Reader reader) {
    AtomicReference<DataDirectory.Head> found = new AtomicReference<>();
    first.write(
        assertions -> {
          try {
            found.set(reader.read(new Replay(first.dictionary(), assertions)));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    return requireNonNull(found.get());
  }

  DataDirectory.Head head() {
    return head;
  }

  Settings storedSettings() {
    return explained(() -> Stored.settings(head.metadata()));
  }

  /** Ends the opening with no rules in force. */
  void skipReasoning() {
    explained(this::commitFirst);
  }

  /**
   * Ends the opening with the amended rules and settings in force. If they differ from the stored
   * ones, those are never reasoned with, the limits hold as for any commit, and the state has the
   * number {@code commit + step}.
   *
   * @return whether they differ
   */
  boolean reason(Amendment amendment, int step) {
    Settings stored = storedSettings();
    Settings settings = amendment.settings().apply(stored);
    UserRules rules = explained(() -> amendment.rules().apply(head.metadata().rules()));
    boolean amendsRules = amendment.rules() != Amendment.NONE.rules();
    if (settings.equals(stored) && (!amendsRules || rules.text().equals(head.metadata().rules()))) {
      first.settings(settings);
      first.userRules(rules);
      explained(this::commitFirst);
      return false;
    }
    skipReasoning();
    Transaction second = database.begin();
    second.settings(settings);
    second.userRules(rules);
    second.commitAs(head.commit() + step);
    return true;
  }

  /**
   * Refuses an amendment that brings an inconsistency, as a commit would. If the stored rules and
   * settings do not open, there is nothing to compare with, and it stands.
   */
  void rejectIfInconsistent() {
    State amended = database.state();
    if (!amended.settings().rejectInconsistent()) {
      return;
    }
    List<Inconsistency> brought = new ArrayList<>(amended.findings().inconsistencies());
    if (brought.isEmpty()) {
      return;
    }
    Transaction back = database.begin();
    try {
      back.settings(storedSettings());
      back.userRules(UserRules.parse(head.metadata().rules()));
      Set<List<Object>> before =
          back.read().findings().inconsistencies().stream()
              .map(Opening::identity)
              .collect(Collectors.toSet());
      brought.removeIf(clash -> before.contains(identity(clash)));
    } catch (SailException doNotOpen) {
      Cancellation.check();
      return;
    } finally {
      back.rollback();
    }
    if (!brought.isEmpty()) {
      throw new InconsistencyException(brought);
    }
  }

  private static List<Object> identity(Inconsistency clash) {
    return List.of(clash.rule(), Set.copyOf(clash.triples()));
  }

  private State commitFirst() {
    first.commitAs(head.commit());
    return database.state();
  }

  /** Names the directory in a failure that is due to what it holds. */
  private <T> T explained(Supplier<T> step) {
    try {
      return Headroom.usingSpare(step);
    } catch (CancelledException e) {
      throw e;
    } catch (UncheckedIOException e) {
      throw Storage.failure(path + " cannot be opened", requireNonNull(e.getCause()));
    } catch (RuntimeException e) {
      String cause =
          e.getCause() instanceof OutOfMemoryError
              ? "it does not fit the heap. Give Java more with -Xmx."
              : e.getMessage();
      throw new SailException(path + " cannot be opened: " + cause, e);
    }
  }

  private record Replay(Dictionary dictionary, Assertions assertions) implements Receiver {
    @Override
    public int term(Value term) {
      return dictionary.intern(term);
    }

    @Override
    public void add(int subject, int predicate, int object, int graph) {
      assertions.add(subject, predicate, object, graph);
    }

    @Override
    public void remove(int subject, int predicate, int object, int graph) {
      assertions.remove(subject, predicate, object, graph);
    }
  }
}
