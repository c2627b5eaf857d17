package io.dredge.reasoner.maintenance;

import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import io.dredge.reasoner.deletion.Strategy;
import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.strata.Program;
import io.dredge.reasoner.syntax.RuleParser;
import io.dredge.reasoner.update.Counters;
import io.dredge.reasoner.update.Marks;
import io.dredge.reasoner.update.Work;
import io.dredge.store.control.Tuning;
import io.dredge.store.graph.QuadCursor;
import io.dredge.store.graph.Store;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/** A store with a reasoner, driven in terms of RDF values. */
final class Engine {
  static final String PREFIX = "PREFIX : <urn:t:>\n";

  Store store = new Store();
  Reasoner reasoner = new Reasoner(store);
  Work work = new Work();
  Strategy strategy;
  List<StatedRule> rules = List.of();
  Set<Rule> suspended = Set.of();
  long limit = Long.MAX_VALUE;

  /** The rows of triples that the last update has told of. */
  final IntSet told = new IntOpenHashSet();

  Engine(Strategy strategy) {
    this.strategy = strategy;
  }

  Engine(Strategy strategy, Tuning tuning) {
    this(strategy);
    store = new Store(tuning);
    reasoner = new Reasoner(store);
  }

  Engine(Strategy strategy, String rules) {
    this(strategy);
    this.rules = parse(rules);
  }

  /** Under {@code auto}, with these thresholds. */
  static Engine tuned(Tuning.Searching searching, Tuning.Afresh afresh, String rules) {
    Tuning usual = Tuning.DEFAULT;
    Engine engine =
        new Engine(
            Strategy.AUTO,
            new Tuning(usual.indexes(), usual.compaction(), usual.loading(), searching, afresh));
    engine.rules = parse(rules);
    return engine;
  }

  static List<StatedRule> parse(String rules) {
    return RuleParser.parse(PREFIX + rules).rules();
  }

  /** A number is an integer, "a" is rdf:type, and anything else a local name. */
  static List<Value> triple(Object... terms) {
    return Arrays.stream(terms)
        .<Value>map(
            term ->
                term instanceof Integer number
                    ? Values.literal(number.toString(), XSD.INTEGER)
                    : term.equals("a") ? RDF.TYPE : Values.iri("urn:t:" + term))
        .toList();
  }

  Engine add(Object... terms) {
    return set(triple(terms), true);
  }

  Engine remove(Object... terms) {
    return set(triple(terms), false);
  }

  Engine set(List<Value> triple, boolean asserted) {
    int[] ids = triple.stream().mapToInt(store.dictionary()::intern).toArray();
    if (asserted) {
      store.assertions().add(ids[0], ids[1], ids[2], Ids.NONE);
    } else {
      store.assertions().remove(ids[0], ids[1], ids[2], Ids.NONE);
    }
    return this;
  }

  /** Hands the reasoner the difference between its rules and these. */
  Program configure() {
    Multiset<StatedRule> had = LinkedHashMultiset.create(reasoner.rules());
    rules.stream().filter(rule -> !had.remove(rule)).forEach(reasoner::add);
    had.forEach(reasoner::remove);
    return reasoner.configure(strategy);
  }

  void maintain() {
    work = new Work();
    configure();
    reasoner.suspend(suspended);
    told.clear();
    reasoner.maintain(work, limit, (table, row) -> told.add(table == store.triples() ? row : 0));
  }

  Engine commit() {
    maintain();
    return commitMaintained();
  }

  Engine commitMaintained() {
    store.commit(store.seal());
    reasoner.commit();
    return this;
  }

  void rollback() {
    store.rollback();
    reasoner.rollback();
    rules = reasoner.rules();
    strategy = reasoner.strategy();
  }

  void compact() {
    store = store.compacted();
    reasoner = reasoner.movedTo(store);
  }

  IntSet liveRows() {
    IntSet rows = new IntOpenHashSet();
    store.triples().current().match(0, 0, 0).forEach(rows::add);
    return rows;
  }

  /** The facts examined and instances found by the last update. */
  long effort() {
    return work.forwardSteps() + work.backwardSteps() + work.ruleInstances();
  }

  int size() {
    return store.triples().liveRows();
  }

  /** A triple's nonrecursive and recursive counters; null if it does not hold. */
  List<Long> counters(Object... terms) {
    int row =
        store
            .triples()
            .current()
            .find(triple(terms).stream().mapToInt(store.dictionary()::find).toArray());
    return row == 0 ? null : counters(row);
  }

  /** Every triple with its counters. */
  Map<List<Value>, List<Long>> facts() {
    Map<List<Value>, List<Long>> facts = new HashMap<>();
    store
        .triples()
        .current()
        .match(0, 0, 0)
        .forEach(
            row -> {
              if (!Marks.isAtRest(store.triples(), row)) {
                throw new AssertionError("Marks are left on a fact");
              }
              facts.put(
                  IntStream.of(store.triples().terms(row))
                      .mapToObj(store.dictionary()::value)
                      .toList(),
                  counters(row));
            });
    return facts;
  }

  /** A new engine with the same rules and asserted triples. */
  Engine freshLoad() {
    Engine fresh = new Engine(strategy);
    fresh.rules = rules;
    fresh.suspended = suspended;
    asserted().forEach(triple -> fresh.set(triple, true));
    return fresh.commit();
  }

  Set<List<Value>> asserted() {
    Set<List<Value>> triples = new LinkedHashSet<>();
    for (QuadCursor found = store.assertions().match(0, 0, 0, Ids.NONE); found.next(); ) {
      triples.add(
          IntStream.range(0, 3).map(found::term).mapToObj(store.dictionary()::value).toList());
    }
    return triples;
  }

  private List<Long> counters(int row) {
    return List.of(
        Counters.nonrecursive(store.triples(), row), Counters.recursive(store.triples(), row));
  }
}
