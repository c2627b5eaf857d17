package io.dredge.sail.theory;

import io.dredge.reasoner.compile.Encoding;
import io.dredge.reasoner.rule.Relation;
import io.dredge.reasoner.update.Work;
import io.dredge.sail.Settings;
import io.dredge.store.control.Tuning;
import io.dredge.store.graph.Snapshot;
import io.dredge.store.graph.Store;
import io.dredge.store.table.Table;
import io.dredge.store.term.Ids;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;

/** A store with its rules, edited without a connection so that a test can look inside. */
final class Edited {

  Store store;
  final Rulebook book;
  Theory theory;

  Edited(Tuning tuning) {
    store = new Store(tuning);
    book = new Rulebook(store);
    theory = Theory.empty(store.dictionary());
  }

  /** Writes and reasons, and returns the theory that a commit would publish. */
  Theory write(
      Collection<Statement> added,
      Collection<Statement> removed,
      Settings settings,
      UserRules rules,
      Theory from,
      long mostInferred) {
    for (Statement triple : removed) {
      store
          .assertions()
          .remove(
              id(triple.getSubject()), id(triple.getPredicate()), id(triple.getObject()), Ids.NONE);
    }
    assertAll(added);
    return new Inference(book, from, new Work(), mostInferred)
        .run(settings, rules, from.userRules(), Map.of());
  }

  void assertAll(Collection<Statement> triples) {
    for (Statement triple : triples) {
      store
          .assertions()
          .add(
              id(triple.getSubject()), id(triple.getPredicate()), id(triple.getObject()), Ids.NONE);
    }
  }

  void commit(Theory next) {
    Snapshot last = store.seal();
    book.commit();
    store.commit(last);
    theory = next;
  }

  void rollback() {
    book.rollback();
    store.rollback();
    store.reclaim(this::moveTo);
  }

  void moveTo(Store copy) {
    book.prepareMove(copy).run();
    theory = theory.over(copy.dictionary());
    store = copy;
  }

  /** The triples of the last commit, hidden ones included or not. */
  Set<String> triples(boolean hiddenToo) {
    return facts(
        store.triples(), row -> hiddenToo || theory.visibility().shows(store.triples(), row));
  }

  Set<String> clashes() {
    Set<String> clashes = new TreeSet<>();
    for (Relation relation : theory.translator().clashes().keySet()) {
      facts(new Encoding(store).table(relation), row -> true)
          .forEach(terms -> clashes.add(relation.name() + terms));
    }
    return clashes;
  }

  private Set<String> facts(Table table, IntPredicate wanted) {
    Set<String> facts = new HashSet<>();
    table
        .current()
        .match(new int[table.arity()])
        .forEach(
            row -> {
              if (wanted.test(row)) {
                facts.add(
                    IntStream.of(table.terms(row))
                        .mapToObj(store.dictionary()::value)
                        .toList()
                        .toString());
              }
            });
    return facts;
  }

  private int id(Value term) {
    return store.dictionary().intern(term);
  }
}
