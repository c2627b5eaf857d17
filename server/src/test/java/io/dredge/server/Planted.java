package io.dredge.server;

import io.dredge.store.durable.DataDirectory;
import io.dredge.store.durable.Metadata;
import io.dredge.store.durable.Quads;
import io.dredge.store.durable.Receiver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Stored repositories that the reasoner has had no say in. */
public final class Planted {
  /** Refused under any ruleset. */
  public static final String CYCLE = "<urn:Odd>[?x] :- <urn:n>[?x, ?y], NOT <urn:Odd>[?x] .\n";

  /** Refused only together with the axiom, and so not under the ruleset {@code none}. */
  public static final String CYCLE_BY_AXIOM = "<urn:A>[?x] :- <urn:n>[?x, ?y], NOT <urn:B>[?x] .\n";

  /** Fills any heap. */
  public static final String GROWING = "n(0) . n(?m) :- n(?n), BIND(?n + 1 AS ?m) .\n";

  /** The number of statements in each. */
  public static final int SIZE = 100;

  private Planted() {}

  /** Stores {@link Endless#numbers}, an axiom and these rules, and gives the store's directory. */
  public static Path repository(Path data, String id, String rules) throws IOException {
    String axiom = "<urn:A> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <urn:B> .";
    Run.with(
            Endless.numbers(SIZE - 1) + axiom,
            Map.of(),
            false,
            "load",
            "--data",
            data,
            "--repository",
            id,
            "-")
        .expect(0);
    Path store = data.resolve("repositories").resolve(id);
    try (DataDirectory stored = DataDirectory.open(store, Metadata.EMPTY, Receiver.NONE)) {
      stored.append(2, new Metadata(rules, Map.of(), stored.metadata().settings()), Quads.NONE);
    }
    return store;
  }
}
