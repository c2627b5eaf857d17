package io.dredge.sail.w3c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Sets;
import io.dredge.query.algebra.Element;
import io.dredge.query.algebra.Expr;
import io.dredge.query.algebra.Op;
import io.dredge.query.algebra.Parts;
import io.dredge.query.algebra.SparqlQuery;
import io.dredge.query.syntax.SparqlParser;
import io.dredge.query.syntax.SparqlSyntaxException;
import io.dredge.sail.DefaultGraph;
import io.dredge.sail.DredgeRepository;
import io.dredge.sail.DredgeSail;
import io.dredge.sail.Ruleset;
import io.dredge.sail.Settings;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.BooleanQuery;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.GraphQuery;
import org.eclipse.rdf4j.query.Query;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedService;
import org.eclipse.rdf4j.query.resultio.QueryResultFormat;
import org.eclipse.rdf4j.query.resultio.QueryResultIO;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultFormat;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sparql.federation.RepositoryFederatedService;
import org.jspecify.annotations.Nullable;

/** One of the W3C's tests, on a repository of its own. Its endpoints are repositories too. */
final class ManifestRun implements AutoCloseable {
  private static final SparqlParser PARSER =
      new SparqlParser(SparqlParser.DEFAULT_NESTING, () -> {});

  private final ManifestEntry test;
  private final ManifestEntry action;
  private final List<DredgeRepository> repositories = new ArrayList<>();
  private final Map<String, FederatedService> endpoints = new HashMap<>();
  private final RepositoryConnection connection;

  ManifestRun(ManifestEntry test) {
    this.test = test;
    action = test.one("action");
    connection = repository().getConnection();
  }

  void check() throws IOException {
    String type = test.one("type").iri().getLocalName();
    switch (type) {
      case "PositiveSyntaxTest", "PositiveSyntaxTest11", "PositiveUpdateSyntaxTest11" ->
          assertThatCode(this::prepare).doesNotThrowAnyException();
      case "NegativeSyntaxTest", "NegativeSyntaxTest11", "NegativeUpdateSyntaxTest11" ->
          assertThatThrownBy(this::prepare).isInstanceOf(SparqlSyntaxException.class);
      case "QueryEvaluationTest", "CSVResultFormatTest" -> query(action.one("query"));
      case "UpdateEvaluationTest" -> update(action.one("request"));
      default -> throw new IllegalArgumentException("Unknown kind of test: " + type);
    }
  }

  @Override
  public void close() {
    connection.close();
    endpoints.values().forEach(FederatedService::shutdown);
    repositories.forEach(DredgeRepository::shutDown);
  }

  private DredgeRepository repository() {
    DredgeSail sail = new DredgeSail();
    sail.setSettings(
        Settings.DEFAULT.withRuleset(Ruleset.NONE).withDefaultGraph(DefaultGraph.SEPARATE));
    DredgeRepository repository = new DredgeRepository(sail);
    // The hosts that the tests name are never called.
    sail.setFederatedServiceResolver(
        url ->
            Optional.ofNullable(endpoints.get(url))
                .orElseThrow(() -> new QueryEvaluationException("There is no endpoint " + url)));
    repositories.add(repository);
    return repository;
  }

  private void prepare() {
    if (action.file().endsWith(".ru")) {
      connection.prepareUpdate(QueryLanguage.SPARQL, action.text(), action.iri().stringValue());
    } else {
      connection.prepareQuery(QueryLanguage.SPARQL, action.text(), action.iri().stringValue());
    }
  }

  private void update(ManifestEntry request) {
    String base = request.iri().stringValue();
    assertThat(PARSER.update(request.text(), base, Map.of()).operations())
        .as("A test may LOAD only what cannot be fetched")
        .noneMatch(
            operation ->
                operation instanceof io.dredge.query.algebra.Operation.Load load
                    && !load.source().stringValue().startsWith("somescheme:"));
    connection.add(dataset(action));
    connection.prepareUpdate(QueryLanguage.SPARQL, request.text(), base).execute();
    assertSame(
        ResultTable.of(QueryResults.asList(connection.getStatements(null, null, null))),
        ResultTable.of(dataset(test.one("result"))));
  }

  private static Model dataset(ManifestEntry description) {
    Model dataset = new LinkedHashModel();
    description.all("data").forEach(file -> dataset.addAll(file.graph()));
    for (ManifestEntry named : description.all("graphData")) {
      boolean labelled = named.node().isBNode();
      IRI name = labelled ? Values.iri(named.one("label").node().stringValue()) : named.iri();
      (labelled ? named.one("graph") : named)
          .graph()
          .forEach(
              each -> dataset.add(each.getSubject(), each.getPredicate(), each.getObject(), name));
    }
    return dataset;
  }

  private void load(SparqlQuery parsed) {
    Model dataset = dataset(action);
    connection.add(dataset);
    Dataset from = parsed.dataset();
    if (from != null) {
      Sets.union(from.getDefaultGraphs(), from.getNamedGraphs()).stream()
          .filter(graph -> !dataset.contexts().contains(graph))
          .forEach(graph -> connection.add(test.at(graph).graph(), graph));
    }
    for (ManifestEntry service : action.all("serviceData")) {
      DredgeRepository endpoint = repository();
      try (RepositoryConnection remote = endpoint.getConnection()) {
        remote.add(dataset(service));
      }
      endpoints.put(
          service.one("endpoint").iri().stringValue(),
          new RepositoryFederatedService(endpoint, false));
    }
  }

  private void query(ManifestEntry file) throws IOException {
    String base = file.iri().stringValue();
    SparqlQuery parsed = PARSER.query(file.text(), base, Map.of());
    load(parsed);
    Query query = connection.prepareQuery(QueryLanguage.SPARQL, file.text(), base);
    ManifestEntry result = test.one("result");
    if (query instanceof GraphQuery graph) {
      assertSame(
          ResultTable.of(QueryResults.asList(graph.evaluate())), ResultTable.of(result.graph()));
    } else if (query instanceof BooleanQuery ask) {
      assertThat(ask.evaluate()).isEqualTo(expectedAnswer(result));
    } else if (result.file().endsWith(".csv")) {
      byte[] written = written((TupleQuery) query, TupleQueryResultFormat.CSV);
      assertThat(csvLines(new String(written, StandardCharsets.UTF_8)))
          .isEqualTo(csvLines(result.text()));
    } else {
      solutions(solutions((TupleQuery) query, result), expected(result), parsed.pattern());
    }
  }

  /** The tests of the formats JSON and TSV go through their format. */
  private static ResultTable solutions(TupleQuery query, ManifestEntry result) throws IOException {
    QueryResultFormat format = format(result);
    if (format != null && !format.equals(TupleQueryResultFormat.SPARQL)) {
      return ResultTable.read(written(query, format), format);
    }
    try (TupleQueryResult rows = query.evaluate()) {
      return ResultTable.of(rows.getBindingNames(), QueryResults.asList(rows));
    }
  }

  private void solutions(ResultTable found, ResultTable wanted, Op pattern) {
    // The specification fixes the value and datatype of a computed number, but not how it is spelt.
    Set<String> computed = new HashSet<>();
    Parts.walk(
        pattern,
        element -> {
          if (element instanceof Element.Extend extend) {
            computed.add(extend.variable().name());
          }
        },
        expression -> {});
    ResultTable actual = found.byValue(computed);
    ResultTable expected = wanted.byValue(computed);
    assertThat(actual.columns()).containsExactlyInAnyOrderElementsOf(expected.columns());
    if (test.all("resultCardinality").isEmpty()) {
      assertSame(actual, expected);
    } else {
      assertSame(actual.distinct(), expected.distinct());
    }
    Collection<String> ordered = orderedColumns(pattern, expected.columns());
    assertThat(actual.sequence(ordered)).isEqualTo(expected.sequence(ordered));
  }

  /** Rows with the same keys may come in any order. Where the keys are not shown, none may move. */
  private static Collection<String> orderedColumns(Op pattern, Set<String> columns) {
    if (pattern instanceof Op.Order order) {
      List<String> keys =
          order.keys().stream()
              .map(key -> key.expression() instanceof Expr.Var variable ? variable.name() : "")
              .toList();
      return columns.containsAll(keys) ? keys : columns;
    }
    return pattern instanceof Op.Slice
            || pattern instanceof Op.Distinct
            || pattern instanceof Op.Project
        ? orderedColumns((Op) Parts.operands(pattern).get(0), columns)
        : List.of();
  }

  private static @Nullable QueryResultFormat format(ManifestEntry result) {
    return switch (result.file().substring(result.file().lastIndexOf('.'))) {
      case ".srx" -> TupleQueryResultFormat.SPARQL;
      case ".srj" -> TupleQueryResultFormat.JSON;
      case ".tsv" -> TupleQueryResultFormat.TSV;
      default -> null;
    };
  }

  private static boolean expectedAnswer(ManifestEntry result) throws IOException {
    QueryResultFormat format =
        QueryResultIO.getBooleanParserFormatForFileName(result.file()).orElse(null);
    return format == null
        ? ResultTable.describedAnswer(result.graph())
        : QueryResultIO.parseBoolean(new ByteArrayInputStream(result.bytes()), format);
  }

  private static ResultTable expected(ManifestEntry result) throws IOException {
    QueryResultFormat format = format(result);
    return format == null
        ? ResultTable.described(result.graph())
        : ResultTable.read(result.bytes(), format);
  }

  private static byte[] written(TupleQuery query, QueryResultFormat format) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    query.evaluate(QueryResultIO.createTupleWriter(format, out));
    return out.toByteArray();
  }

  /** With blank nodes numbered as they first appear. */
  private static List<String> csvLines(String text) {
    Map<String, String> labels = new HashMap<>();
    return Pattern.compile("_:[^,\\s]+")
        .matcher(text)
        .replaceAll(label -> labels.computeIfAbsent(label.group(), unused -> "_:" + labels.size()))
        .lines()
        .toList();
  }

  private static void assertSame(ResultTable actual, ResultTable expected) {
    assertThat(actual.hasRowsOf(expected))
        .withFailMessage(
            () ->
                "Missing " + expected.without(actual) + "\nUnexpected " + actual.without(expected))
        .isTrue();
  }
}
