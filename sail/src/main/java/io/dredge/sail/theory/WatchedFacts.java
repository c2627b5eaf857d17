package io.dredge.sail.theory;

import io.dredge.reasoner.compile.Encoding;
import io.dredge.reasoner.update.Marks;
import io.dredge.store.control.Cancellation;
import io.dredge.store.control.Trail;
import io.dredge.store.graph.Asserted;
import io.dredge.store.graph.Store;
import io.dredge.store.table.Table;
import io.dredge.store.table.Tally;
import io.dredge.store.table.TripleTable;
import io.dredge.store.term.Ids;
import io.dredge.translator.program.Fact;
import io.dredge.translator.program.Facts;
import io.dredge.translator.program.Question;
import io.dredge.translator.program.Translation;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.jspecify.annotations.Nullable;

/**
 * The writer's facts as a translation reads them, and the changes to them that it is yet to hear.
 */
final class WatchedFacts implements Facts {

  private final Trail trail;
  private final Map<Question, Boolean> watched = new HashMap<>();
  private Store store;
  private Watch watch;
  private Map<Question, TermsInUse> inUse = Map.of();

  /** The rows of each table that may have changed an answer. A changed assertion is negated. */
  private final Map<Table, IntList> noticed = new LinkedHashMap<>();

  /** So that the rules of one update share their terms. */
  private Int2ObjectMap<Value> values = new Int2ObjectOpenHashMap<>();

  private boolean touched;

  WatchedFacts(Store store, Trail trail) {
    this.store = store;
    this.trail = trail;
    watch = new Watch(store, trail);
  }

  Watch watch() {
    return watch;
  }

  @Override
  public void watch(Question question) {
    trail.put(watched, question, true);
    Tally tally = tally(question, store);
    if (tally == null) {
      watch.set(question, true);
    } else {
      changeInUse(terms -> terms.put(question, new TermsInUse(tally, trail)));
    }
  }

  @Override
  public void unwatch(Question question) {
    trail.remove(watched, question);
    if (tally(question, store) == null) {
      watch.set(question, false);
    } else {
      changeInUse(terms -> terms.remove(question));
    }
  }

  @Override
  public List<Fact> answer(Question question) {
    Cancellation.check();
    List<Fact> facts = new ArrayList<>();
    Tally tally = tally(question, store);
    if (tally != null) {
      TermsInUse.all(tally).forEach(id -> facts.add(new Fact(List.of(value(id)), false)));
    } else if (!question.equals(Question.ANY_TRIPLE_MATTERS)) {
      Table table = new Encoding(store).table(question.relation());

      table
          .current()
          .match(watch.encode(question))
          .forEach(
              row -> {
                if (answers(question, table, row)) {
                  facts.add(new Fact(terms(table, row), Asserted.now(table, row)));
                }
              });
    }
    return facts;
  }

  /** Notes a fact that has been derived or has gone. Returns {@link #isTouched}. */
  boolean notice(Table table, int row) {
    return notice(table, row, false);
  }

  /** Notes a triple that has been asserted or retracted. */
  void noticeAssertion(int row) {
    notice(store.triples(), row, true);
  }

  /** Whether an answer may have changed since the last {@link #tell}. */
  boolean isTouched() {
    return touched;
  }

  void tell(Translation translation) {
    noticed.forEach(
        (table, rows) -> rows.forEach(row -> tell(translation, table, Math.abs(row), row < 0)));
    inUse.forEach(
        (question, terms) ->
            terms.drain(
                (id, used) -> {
                  List<Value> term = List.of(value(id));
                  translation.changed(question, term, used ? new Fact(term, false) : null);
                }));
    noticed.clear();
    touched = false;
  }

  /** Drops all that belongs to the transaction which ends. */
  void end() {
    noticed.clear();
    touched = false;
    inUse.values().forEach(TermsInUse::abandon);
    values = values.isEmpty() ? values : new Int2ObjectOpenHashMap<>();
  }

  /**
   * Prepares to read a copy of the store, between transactions. The result takes the step, and
   * cannot fail.
   */
  Runnable prepareMove(Store copy) {
    Watch moved = new Watch(copy, trail);
    Map<Question, TermsInUse> terms = new IdentityHashMap<>();
    for (Question question : watched.keySet()) {
      Tally tally = tally(question, copy);
      if (tally == null) {
        moved.set(question, true);
      } else {
        terms.put(question, new TermsInUse(tally, trail));
      }
      trail.commit();
    }
    return () -> {
      store = copy;
      watch = moved;
      inUse = terms;
    };
  }

  private boolean notice(Table table, int row, boolean assertion) {
    if (watch.anyMatch(table, row, assertion, question -> true)) {
      noticed.computeIfAbsent(table, key -> new IntArrayList()).add(assertion ? -row : row);
      touched = true;
    }
    if (!inUse.isEmpty() && table instanceof TripleTable) {
      int predicate = table.term(row, TripleTable.PREDICATE);
      notice(Question.PREDICATES, predicate);
      if (predicate == Ids.RDF_TYPE) {
        notice(Question.CLASSES, table.term(row, TripleTable.OBJECT));
      }
    }
    return touched;
  }

  private void notice(Question question, int id) {
    TermsInUse terms = inUse.get(question);
    touched |= terms != null && terms.notice(id);
  }

  /** The fact of a row that has died may be back in another. */
  private void tell(Translation translation, Table table, int noticedRow, boolean assertion) {
    Cancellation.check();
    int row =
        table.isAlive(noticedRow) ? noticedRow : table.current().find(table.terms(noticedRow));
    List<Value> terms = terms(table, noticedRow);
    watch.anyMatch(
        table,
        noticedRow,
        assertion,
        question -> {
          translation.changed(
              question,
              terms,
              row != 0 && answers(question, table, row)
                  ? new Fact(terms, Asserted.now(table, row))
                  : null);
          return false;
        });
  }

  /** A triple that has just been retracted counts as gone until maintenance says otherwise. */
  private static boolean answers(Question question, Table table, int row) {
    return !question.relation().isTriples()
        || Asserted.now(table, row)
        || (!question.assertedOnly() && Marks.isOld(table, row) && !Marks.isExplicit(table, row));
  }

  private void changeInUse(Consumer<Map<Question, TermsInUse>> change) {
    Map<Question, TermsInUse> old = inUse;
    trail.onRollback(() -> inUse = old);
    // The two questions are constants, and this is looked into for every fact.
    inUse = new IdentityHashMap<>(old);
    change.accept(inUse);
  }

  private static @Nullable Tally tally(Question question, Store store) {
    if (question.relation().isTriples()) {
      return null;
    } else if (question.equals(Question.PREDICATES)) {
      return store.triples().predicates();
    }
    return question.equals(Question.CLASSES) ? store.triples().classes() : null;
  }

  private List<Value> terms(Table table, int row) {
    Value[] terms = new Value[table.arity()];
    Arrays.setAll(terms, column -> value(table.term(row, column)));
    return List.of(terms);
  }

  /** Rules outlive a dictionary, so their terms must not refer to it. */
  private Value value(int id) {
    return values.computeIfAbsent(
        id,
        (int key) -> {
          Value value = store.dictionary().value(key);
          ValueFactory plain = SimpleValueFactory.getInstance();
          if (value instanceof Literal text && !store.dictionary().isTyped(key)) {
            return text.getLanguage()
                .map(tag -> plain.createLiteral(text.getLabel(), tag))
                .orElseGet(() -> plain.createLiteral(text.getLabel()));
          }
          return value.isIRI() ? plain.createIRI(value.stringValue()) : value;
        });
  }
}
