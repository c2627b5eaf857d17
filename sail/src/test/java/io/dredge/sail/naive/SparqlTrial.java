package io.dredge.sail.naive;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Throwables;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import com.google.common.collect.Sets;
import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.algebra.SparqlQuery;
import io.dredge.query.syntax.SparqlParser;
import io.dredge.sail.DredgeSail;
import io.dredge.sail.Ruleset;
import io.dredge.sail.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.BNode;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.BooleanQuery;
import org.eclipse.rdf4j.query.GraphQuery;
import org.eclipse.rdf4j.query.Query;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.Update;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.jspecify.annotations.Nullable;

/** One store, on which requests are run both by Dredge and by the naive evaluator. */
final class SparqlTrial implements AutoCloseable {
  private static final String PROLOGUE =
      RandomQuads.PREFIXES.entrySet().stream()
          .map(each -> "PREFIX " + each.getKey() + ": <" + each.getValue() + "> ")
          .collect(Collectors.joining());

  private static final Pattern BINDING = Pattern.compile("\\G\\$(\\w+)=(\\S+) ");

  /**
   * What the naive evaluator expects of a request.
   *
   * @param eventful whether there is a result, or a change
   * @param check runs the request on Dredge, and describes the difference if there is one
   */
  record Expectation(boolean eventful, Supplier<Optional<String>> check) {}

  private final Settings settings;
  private final Set<Statement> quads;
  private final Set<Value> storedBlankNodes = new HashSet<>();
  private final StoreUnderTest store;
  private final NaiveDataset withInferences;
  private final NaiveDataset withoutInferences;

  /** Gives the inferences between two operations of a request. */
  private @Nullable StoreUnderTest twin;

  SparqlTrial(DredgeSail sail, Settings settings, Set<Statement> quads) {
    this.settings = settings;
    this.quads = quads;
    quads.stream().flatMap(SparqlTrial::blankNodes).forEach(storedBlankNodes::add);
    store = new StoreUnderTest(sail, settings);
    store.hold(quads);
    store.commit();
    withInferences = NaiveDataset.of(quads, store.inferred(), settings.defaultGraph());
    withoutInferences = NaiveDataset.of(quads, List.of(), settings.defaultGraph());
  }

  /**
   * Ends the transaction in which the last update was undone. Until then, requests read its pending
   * writes.
   */
  void commit() {
    store.commit();
  }

  /**
   * Evaluates a request naively. A query may follow words such as {@code $x=1}, which bind a
   * variable.
   *
   * @throws Undecided if that gives no verdict
   */
  Expectation expect(String request, boolean infer) {
    SparqlParser parser = new SparqlParser(SparqlParser.DEFAULT_NESTING, () -> {});
    Map<Var, Value> bindings = new HashMap<>();
    Matcher binding = BINDING.matcher(request);
    while (binding.find()) {
      bindings.put(new Var(binding.group(1)), RandomQuads.term(binding.group(2)));
    }
    NaiveRow given = new NaiveRow(bindings);
    String text = PROLOGUE + binding.replaceAll("");
    if (parser.isUpdate(text)) {
      Set<Statement> after = new LinkedHashSet<>(quads);
      NaiveUpdates updates =
          new NaiveUpdates(after, settings.defaultGraph(), now -> dataset(now, infer));
      parser.update(text, null, Map.of()).operations().forEach(updates::apply);
      return expectation(!after.equals(quads), () -> compare(after, update(text, infer)));
    }
    SparqlQuery query = parser.query(text, null, Map.of());
    NaivePatterns patterns = new NaivePatterns(dataset(quads, infer).pick(query.dataset()), given);
    Supplier<Query> prepared = () -> prepare(text, given, infer);
    List<NaiveModifiers.Tie> ties = new NaiveModifiers(patterns).evaluate(query.pattern());
    boolean any = ties.stream().anyMatch(tie -> tie.taken() > 0);
    if (query.form() instanceof SparqlQuery.Construct construct) {
      Set<Statement> triples =
          NaiveTemplates.fill(
              construct.template(),
              ties.stream()
                  .flatMap(tie -> tie.decided().stream())
                  .map(patterns::withGiven)
                  .toList(),
              null);
      return expectation(
          !triples.isEmpty(),
          () ->
              difference(
                  unlabelled(triples),
                  unlabelled(QueryResults.asList(((GraphQuery) prepared.get()).evaluate()))));
    } else if (query.form() instanceof SparqlQuery.Ask) {
      return expectation(
          any,
          () ->
              ((BooleanQuery) prepared.get()).evaluate() == any
                  ? Optional.empty()
                  : Optional.of("expected " + any));
    }
    return expectation(any, () -> compareRows(ties, select((TupleQuery) prepared.get())));
  }

  private static Expectation expectation(boolean eventful, Supplier<Optional<String>> check) {
    return new Expectation(
        eventful,
        () -> {
          try {
            return check.get();
          } catch (RuntimeException | AssertionError e) {
            Throwable cause = Throwables.getRootCause(e);
            return Optional.of(
                "threw "
                    + cause
                    + Arrays.stream(cause.getStackTrace())
                        .limit(5)
                        .map(frame -> "\n  at " + frame)
                        .collect(Collectors.joining()));
          }
        });
  }

  private NaiveDataset dataset(Set<Statement> asserted, boolean infer) {
    if (asserted.equals(quads)) {
      return infer ? withInferences : withoutInferences;
    } else if (!infer || settings.ruleset() == Ruleset.NONE) {
      return NaiveDataset.of(asserted, List.of(), settings.defaultGraph());
    }
    if (twin == null) {
      twin = new StoreUnderTest(new DredgeSail(), settings);
    }
    twin.hold(asserted);
    twin.commit();
    return NaiveDataset.of(asserted, twin.inferred(), settings.defaultGraph());
  }

  private Query prepare(String text, NaiveRow given, boolean infer) {
    Query query = store.connection().prepareQuery(text);
    query.setIncludeInferred(infer);
    given.bindings().forEach((variable, value) -> query.setBinding(variable.name(), value));
    return query;
  }

  private static List<NaiveRow> select(TupleQuery query) {
    List<NaiveRow> rows = new ArrayList<>();
    for (BindingSet found : QueryResults.asList(query.evaluate())) {
      Map<Var, Value> bindings = new HashMap<>();
      found.forEach(binding -> bindings.put(new Var(binding.getName()), binding.getValue()));
      rows.add(new NaiveRow(bindings));
    }
    if (rows.size() % 4 == 3) {
      assertThat(
              query.explain(Explanation.Level.Executed).toGenericPlanNode().getResultSizeActual())
          .as("the rows in the plan")
          .isEqualTo(rows.size());
    }
    return rows;
  }

  private Set<Statement> update(String text, boolean infer) {
    try {
      Update update = store.connection().prepareUpdate(text);
      update.setIncludeInferred(infer);
      update.execute();
      return store.asserted();
    } catch (RuntimeException e) {
      if (store.connection().isActive()) {
        store.connection().rollback();
      }
      throw e;
    } finally {
      store.hold(quads);
    }
  }

  private static Optional<String> compareRows(List<NaiveModifiers.Tie> ties, List<NaiveRow> found) {
    int at = 0;
    boolean fits = ties.stream().mapToInt(NaiveModifiers.Tie::taken).sum() == found.size();
    for (int i = 0; fits && i < ties.size(); i++) {
      NaiveModifiers.Tie tie = ties.get(i);
      fits =
          Multisets.containsOccurrences(
              HashMultiset.create(tie.rows()),
              HashMultiset.create(found.subList(at, at + tie.taken())));
      at += tie.taken();
    }
    if (fits) {
      return Optional.empty();
    }
    List<NaiveRow> expected =
        ties.stream().flatMap(tie -> tie.rows().stream().limit(tie.taken())).toList();
    return difference(expected, found)
        .or(() -> Optional.of("expected the order " + expected + "\nfound " + found));
  }

  private Optional<String> compare(Set<Statement> expected, Set<Statement> found) {
    return difference(
        unlabelled(Sets.difference(expected, found)), unlabelled(Sets.difference(found, expected)));
  }

  /** The quads as text, with each new blank node called after the quads that it is in. */
  private List<String> unlabelled(Collection<Statement> some) {
    Function<Value, String> masked = term -> isNew(term) ? "[]" : RandomQuads.text(term);
    Map<Value, Integer> signatures = new HashMap<>();
    for (Statement quad : some) {
      blankNodes(quad)
          .forEach(
              node ->
                  signatures.merge(node, RandomQuads.text(quad, masked).hashCode(), Integer::sum));
    }
    return some.stream()
        .map(
            quad ->
                RandomQuads.text(
                    quad,
                    term -> isNew(term) ? "_:new" + signatures.get(term) : RandomQuads.text(term)))
        .toList();
  }

  private boolean isNew(Value term) {
    return term.isBNode() && !storedBlankNodes.contains(term);
  }

  private static Stream<Value> blankNodes(Statement quad) {
    return Stream.of(quad.getSubject(), quad.getObject(), quad.getContext())
        .filter(term -> term instanceof BNode);
  }

  private static <T> Optional<String> difference(List<T> expected, List<T> found) {
    Multiset<T> missing =
        Multisets.difference(HashMultiset.create(expected), HashMultiset.create(found));
    Multiset<T> extra =
        Multisets.difference(HashMultiset.create(found), HashMultiset.create(expected));
    return missing.isEmpty() && extra.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "missing " + Iterables.limit(missing, 10) + "\nextra " + Iterables.limit(extra, 10));
  }

  @Override
  public void close() {
    store.close();
    if (twin != null) {
      twin.close();
    }
  }
}
