package io.dredge.sail.storage;

import static java.util.Objects.requireNonNull;

import io.dredge.sail.Algorithm;
import io.dredge.sail.DefaultGraph;
import io.dredge.sail.Ruleset;
import io.dredge.sail.Settings;
import io.dredge.sail.state.State;
import io.dredge.sail.transaction.AssertedChange;
import io.dredge.store.durable.Metadata;
import io.dredge.store.durable.Quads;
import io.dredge.store.graph.QuadCursor;
import io.dredge.store.graph.Snapshot;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.sail.SailException;

/** A repository's state in the terms of the durable format, and back. */
final class Stored {
  private static final String RULESET = "ruleset";
  private static final String ALGORITHM = "algorithm";
  private static final String REJECT_INCONSISTENT = "rejectInconsistent";
  private static final String DEFAULT_GRAPH = "defaultGraph";

  private Stored() {}

  static Metadata metadata(Settings settings) {
    return new Metadata("", Map.of(), pairs(settings));
  }

  static Metadata metadata(State state) {
    return new Metadata(
        state.theory().userRules().text(), state.namespaces(), pairs(state.settings()));
  }

  /** Prints the rules only if they have changed. */
  static Metadata metadata(State after, State before, Metadata stored) {
    return after.theory().userRules() == before.theory().userRules()
        ? new Metadata(stored.rules(), after.namespaces(), pairs(after.settings()))
        : metadata(after);
  }

  private static Map<String, String> pairs(Settings settings) {
    Map<String, String> pairs = new LinkedHashMap<>();
    pairs.put(RULESET, settings.ruleset().toString());
    pairs.put(ALGORITHM, settings.algorithm().toString());
    pairs.put(REJECT_INCONSISTENT, String.valueOf(settings.rejectInconsistent()));
    // A setting that format 1 lacks is left out at its default, so that it asks for no newer
    // format.
    if (settings.defaultGraph() != Settings.DEFAULT.defaultGraph()) {
      pairs.put(DEFAULT_GRAPH, settings.defaultGraph().toString());
    }
    return pairs;
  }

  static Settings settings(Metadata metadata) {
    Settings settings = Settings.DEFAULT;
    for (Map.Entry<String, String> pair : metadata.settings().entrySet()) {
      settings =
          switch (pair.getKey()) {
            case RULESET -> settings.withRuleset(Ruleset.named(pair.getValue()));
            case ALGORITHM -> settings.withAlgorithm(Algorithm.named(pair.getValue()));
            case REJECT_INCONSISTENT ->
                settings.withRejectInconsistent(Boolean.parseBoolean(pair.getValue()));
            case DEFAULT_GRAPH -> settings.withDefaultGraph(DefaultGraph.named(pair.getValue()));
            default ->
                throw new SailException("its setting '" + pair.getKey() + "' needs a newer Dredge");
          };
    }
    return settings;
  }

  /** All that a pinned snapshot asserts. */
  static Quads quads(Snapshot snapshot) {
    return new Quads() {
      @Override
      public Value term(int id) {
        return snapshot.dictionary().value(id);
      }

      @Override
      public void forEachAdded(Quads.Sink sink) throws IOException {
        QuadCursor all = new QuadCursor(snapshot, new int[3], QuadCursor.ANY_GRAPH, null);
        while (all.next()) {
          sink.accept(all.term(0), all.term(1), all.term(2), all.graph());
        }
      }
    };
  }

  static Quads quads(AssertedChange change) {
    return new Quads() {
      @Override
      public Value term(int id) {
        return change.dictionary().value(id);
      }

      @Override
      public void forEachRemoved(Quads.Sink sink) throws IOException {
        feed(change::forEachRemoved, sink);
      }

      @Override
      public void forEachAdded(Quads.Sink sink) throws IOException {
        feed(change::forEachAdded, sink);
      }
    };
  }

  private static void feed(Consumer<AssertedChange.QuadConsumer> source, Quads.Sink sink)
      throws IOException {
    try {
      source.accept(
          (subject, predicate, object, graph) -> {
            try {
              sink.accept(subject, predicate, object, graph);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }
}
