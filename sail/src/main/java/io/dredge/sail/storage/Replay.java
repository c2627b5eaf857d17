package io.dredge.sail.storage;

import static java.util.Objects.requireNonNull;

import io.dredge.store.durable.DataDirectory;
import io.dredge.store.durable.Metadata;
import io.dredge.store.durable.Receiver;
import io.dredge.store.graph.Assertions;
import io.dredge.store.term.Dictionary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** The write that opens a directory and asserts what it holds. */
final class Replay implements Consumer<Assertions> {
  private final Path path;
  private final Metadata initial;
  private final Dictionary dictionary;
  private @Nullable DataDirectory directory;

  Replay(Path path, Metadata initial, Dictionary dictionary) {
    this.path = path;
    this.initial = initial;
    this.dictionary = dictionary;
  }

  @Override
  public void accept(Assertions assertions) {
    Receiver receiver =
        new Receiver() {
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
        };
    try {
      directory = DataDirectory.open(path, initial, receiver);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  DataDirectory directory() {
    return requireNonNull(directory);
  }

  /** Gives up the directory after a failure. */
  void abandon(Throwable failure) {
    try {
      if (directory != null) {
        directory.close();
      }
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
  }
}
