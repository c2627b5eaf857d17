package io.dredge.sail.theory;

import io.dredge.reasoner.compile.Encoding;
import io.dredge.reasoner.rule.Relation;
import io.dredge.reasoner.update.Marks;
import io.dredge.store.control.Cancellation;
import io.dredge.store.graph.Asserted;
import io.dredge.store.graph.Store;
import io.dredge.store.table.Table;
import io.dredge.store.table.Tally;
import io.dredge.store.term.Ids;
import io.dredge.translator.program.Fact;
import io.dredge.translator.program.Facts;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.jspecify.annotations.Nullable;

/** The writer's facts as a translator reads them. Its questions make up a {@link Watch}. */
final class WatchedFacts implements Facts {
  private final Store store;
  private final Watch watch = new Watch();
  private final Int2ObjectMap<Value> values = new Int2ObjectOpenHashMap<>();
  private final Set<List<Object>> asked = new HashSet<>();

  WatchedFacts(Store store) {
    this.store = store;
  }

  Watch watch() {
    return watch;
  }

  @Override
  public List<Fact> match(Relation relation, @Nullable Value... pattern) {
    return match(relation, pattern, true);
  }

  @Override
  public List<Fact> assertedAbout(Value subject) {
    return match(Relation.TRIPLES, new Value[] {subject, null, null}, false);
  }

  @Override
  public void noteThatAnyTripleMatters() {
    watch.addInferable(store.triples(), new int[store.triples().arity()]);
  }

  private List<Fact> match(Relation relation, @Nullable Value[] pattern, boolean inferredToo) {
    Cancellation.check();
    Table table = new Encoding(store).table(relation);
    int[] ids = new int[pattern.length];
    for (int column = 0; column < ids.length; column++) {
      Value term = pattern[column];
      // Interned, so that the watch knows the term when a later commit brings it.
      ids[column] = term == null ? Ids.NONE : store.dictionary().intern(term);
    }
    if (asked.add(List.of(table, IntList.of(ids), inferredToo))) {
      watch.add(table, ids);
      if (inferredToo) {
        watch.addInferable(table, ids);
      }
    }
    List<Fact> facts = new ArrayList<>();
    table
        .current()
        .match(ids)
        .forEach(
            row -> {
              boolean asserted = Asserted.now(table, row);
              // A triple that has just been retracted counts as gone until maintenance says
              // otherwise.
              if (asserted
                  || !relation.isTriples()
                  || (inferredToo && Marks.isOld(table, row) && !Marks.isExplicit(table, row))) {
                Value[] terms = new Value[ids.length];
                Arrays.setAll(terms, column -> value(table.term(row, column)));
                facts.add(new Fact(List.of(terms), asserted));
              }
            });
    return facts;
  }

  @Override
  public Set<Value> predicates() {
    return inUse(store.triples().predicates(), watch::predicates);
  }

  @Override
  public Set<Value> classes() {
    return inUse(store.triples().classes(), watch::classes);
  }

  private Set<Value> inUse(Tally tally, Consumer<IntSet> remember) {
    IntSet ids = new IntOpenHashSet();
    Set<Value> terms = new LinkedHashSet<>();
    tally.forEachKey(
        id -> {
          if (tally.rows(id) > 0) {
            ids.add(id);
            terms.add(value(id));
          }
        });
    remember.accept(ids);
    return terms;
  }

  /** Rules outlive a dictionary, so their terms must not refer to it. */
  private Value value(int id) {
    return values.computeIfAbsent(
        id,
        (int key) -> {
          Value value = store.dictionary().value(key);
          return value.isIRI()
              ? SimpleValueFactory.getInstance().createIRI(value.stringValue())
              : value;
        });
  }
}
