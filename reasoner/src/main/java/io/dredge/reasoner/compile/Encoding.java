package io.dredge.reasoner.compile;

import io.dredge.reasoner.join.Pattern;
import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Relation;
import io.dredge.store.graph.Snapshot;
import io.dredge.store.graph.Store;
import io.dredge.store.table.Table;
import io.dredge.store.term.Dictionary;
import java.util.function.BiFunction;

/** The ids of terms and the tables of relations, in one store. */
public final class Encoding {
  private final Dictionary dictionary;
  private final Table triples;
  private final BiFunction<String, Integer, Table> helpers;

  /** For the writer. */
  public Encoding(Store store) {
    dictionary = store.dictionary();
    triples = store.triples();
    helpers = store::relation;
  }

  /** For a reader. */
  public Encoding(Snapshot snapshot) {
    dictionary = snapshot.dictionary();
    triples = snapshot.triples().table();
    helpers = snapshot::relation;
  }

  public Dictionary dictionary() {
    return dictionary;
  }

  /** No name that a user writes leads to the table of a hidden relation. */
  public Table table(Relation relation) {
    return switch (relation.kind()) {
      case TRIPLES -> triples;
      case WRITTEN -> helpers.apply("written " + relation.name(), relation.arity());
      case HIDDEN -> helpers.apply("hidden " + relation.name(), relation.arity());
    };
  }

  /** An atom on its own. */
  public Pattern pattern(Atom atom) {
    return new Registers(this).pattern(atom, false);
  }
}
