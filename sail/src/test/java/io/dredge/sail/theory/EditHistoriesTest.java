package io.dredge.sail.theory;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import com.google.common.collect.TreeMultiset;
import io.dredge.reasoner.deletion.Strategy;
import io.dredge.reasoner.maintenance.Reasoner;
import io.dredge.reasoner.update.Work;
import io.dredge.sail.RandomTheories;
import io.dredge.sail.RuleException;
import io.dredge.sail.Settings;
import io.dredge.sail.owl.RandomRl;
import io.dredge.store.control.Tuning;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.junit.jupiter.api.Test;

/**
 * Random edits of axioms, data, rules and settings, triple by triple, with rollbacks and refusals.
 * After each, everything is compared with a store that was loaded from nothing.
 */
class EditHistoriesTest {

  private static final int FIRST = Integer.getInteger("dredge.seed", 0);
  private static final int HISTORIES =
      Integer.getInteger("dredge.cases", Boolean.getBoolean("dredge.long") ? 3000 : 45);
  private static final int STEPS = 10;
  private static final String PREFIXES =
      RandomTheories.PREFIXES + "PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>\n";

  private final Multiset<String> seen = TreeMultiset.create();

  @Test
  void rulesStrataWarningsAndFactsAreThoseMadeFromNothing() throws IOException {
    for (int seed = FIRST; seed < FIRST + HISTORIES; seed++) {
      new History(seed).run();
    }
    assertThat(seen.elementSet())
        .as("%s", seen)
        .contains("committed", "rolled back", "refused", "rules left out");
  }

  private final class History {
    private final int seed;
    private final Random random;
    private final RandomTheories theories;
    private final RandomOntologies ontologies;
    private final Edited edited;
    private final List<Statement> gone = new ArrayList<>();
    private Set<Statement> asserted = new LinkedHashSet<>();
    private Settings settings;
    private int labels;

    History(int seed) {
      this.seed = seed;
      random = new Random(seed * 0x9E3779B97F4A7C15L);
      theories = new RandomTheories(random);
      ontologies = new RandomOntologies(random);
      edited = new Edited(Tuning.shrunk(random));
      settings = theories.settings();
    }

    void run() throws IOException {
      for (int step = 0; step < STEPS; step++) {
        edit(step == 0 ? 14 : random.nextInt(3));
        if (random.nextInt(10) == 0) {
          edited.moveTo(edited.store.compacted());
        }
        compare(
            "seed %d step %d, %s, of %s\n%s"
                .formatted(
                    seed,
                    step,
                    edited.theory.settings().ruleset(),
                    asserted,
                    edited.theory.userRules().text())
                .replaceAll("http://[^ ,]*[/#]|urn:t:| \\[null]", ""));
      }
    }

    /** One transaction, which may reason twice. */
    private void edit(int statements) throws IOException {
      Set<Statement> next = new LinkedHashSet<>(asserted);
      Theory theory = edited.theory;
      settings = random.nextInt(15) == 0 ? theories.settings() : settings;
      try {
        for (int writes = 1 + random.nextInt(4) / 3; writes > 0; writes--) {
          List<Statement> removed = some(next, 20);
          List<Statement> added = some(gone, 10);
          added.addAll(statements(statements));
          gone.addAll(removed);
          removed.forEach(next::remove);
          next.addAll(added);
          long limit = random.nextInt(12) == 0 ? random.nextInt(60) : 20_000;
          theory = edited.write(added, removed, settings, rules(theory.userRules()), theory, limit);
          edited.store.seal();
        }
      } catch (RuleException refusal) {
        edited.rollback();
        seen.add("refused");
        return;
      }
      if (random.nextInt(5) == 0) {
        edited.rollback();
        seen.add("rolled back");
      } else {
        edited.commit(theory);
        asserted = next;
        seen.add("committed");
      }
    }

    private void compare(String where) {
      Theory theory = edited.theory;
      Edited fresh = new Edited(Tuning.DEFAULT);
      fresh.commit(
          fresh.write(
              asserted,
              List.of(),
              theory.settings(),
              theory.userRules(),
              fresh.theory,
              Long.MAX_VALUE));
      assertSame("rules in " + where, theory.rules(), fresh.theory.rules());
      assertSame(
          "running rules in " + where,
          edited.book.reasoner().rules(),
          fresh.book.reasoner().rules());
      assertSame(
          "strata in " + where,
          edited.book.reasoner().program().describe(),
          fresh.book.reasoner().program().describe());
      assertThat(theory.warnings()).as(where).isEqualTo(fresh.theory.warnings());
      assertSame("triples in " + where, edited.triples(true), fresh.triples(true));

      Edited whole = withAllRules(theory);
      assertSame("visible triples in " + where, edited.triples(false), whole.triples(false));
      assertSame("clashes in " + where, edited.clashes(), whole.clashes());
      if (whole.triples(true).size() > edited.triples(true).size()) {
        seen.add("rules left out");
      }
    }

    /** A store in which every rule runs, whether anything reads it or not. */
    private Edited withAllRules(Theory theory) {
      Edited whole = new Edited(Tuning.DEFAULT);
      whole.assertAll(asserted);
      Reasoner reasoner = whole.book.reasoner();
      theory.rules().forEach(reasoner::add);
      reasoner.configure(Strategy.AUTO);
      reasoner.maintain(new Work(), Long.MAX_VALUE, (table, row) -> {});
      whole.commit(theory.over(whole.store.dictionary()));
      return whole;
    }

    private UserRules rules(UserRules rules) {
      if (random.nextInt(4) > 0) {
        return rules;
      }
      List<String> lines = rules.text().lines().filter(line -> line.contains(":-")).toList();
      return !lines.isEmpty() && random.nextBoolean()
          ? rules.minus(UserRules.parse(PREFIXES + lines.get(random.nextInt(lines.size()))))
          : rules.plus(
              UserRules.parse(PREFIXES + (seed % 3 == 0 ? theories.rule() : ontologies.rule())));
    }

    /** Blank nodes get labels in a random order, which the seed decides. */
    private List<Statement> statements(int count) throws IOException {
      StringBuilder text = new StringBuilder(PREFIXES);
      for (int i = 0; i < count; i++) {
        text.append(
                seed % 3 == 0
                    ? theories.statement()
                    : seed % 6 == 1
                        ? new RandomRl(random, true).statement()
                        : ontologies.statement())
            .append('\n');
      }
      Map<Value, Value> named = new HashMap<>();
      UnaryOperator<Value> label =
          term ->
              term.isBNode()
                  ? named.computeIfAbsent(
                      term,
                      key ->
                          org.eclipse.rdf4j.model.util.Values.bnode(
                              "b" + random.nextInt(100) + "x" + labels++))
                  : term;
      return Rio.parse(new StringReader(text.toString()), RDFFormat.TRIG).stream()
          .map(
              each ->
                  SimpleValueFactory.getInstance()
                      .createStatement(
                          (Resource) label.apply(each.getSubject()),
                          each.getPredicate(),
                          label.apply(each.getObject())))
          .toList();
    }

    private List<Statement> some(Collection<Statement> triples, int oneIn) {
      return triples.stream()
          .filter(triple -> random.nextInt(oneIn) == 0)
          .collect(Collectors.toCollection(ArrayList::new));
    }
  }

  private static <T> void assertSame(String what, Collection<T> actual, Collection<T> expected) {
    Multiset<T> has = HashMultiset.create(actual);
    Multiset<T> needs = HashMultiset.create(expected);
    assertThat(Multisets.difference(needs, has).stream().limit(3)).as("missing %s", what).isEmpty();
    assertThat(Multisets.difference(has, needs).stream().limit(3))
        .as("unexpected %s", what)
        .isEmpty();
  }
}
