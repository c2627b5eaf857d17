package io.dredge.sail.repository;

import io.dredge.query.algebra.SparqlQuery;
import io.dredge.query.source.Request;
import io.dredge.sail.connection.SparqlConnection;
import io.dredge.sail.query.Explanations;
import java.time.Duration;
import java.util.Map;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryBindingSet;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.eclipse.rdf4j.query.parser.ParsedQuery;
import org.eclipse.rdf4j.query.parser.QueryParserUtil;
import org.eclipse.rdf4j.repository.sail.SailQuery;
import org.eclipse.rdf4j.sail.SailException;
import org.jspecify.annotations.Nullable;

/** What the three forms of prepared query share. RDF4J gives each its own superclass. */
final class Prepared {
  /** RDF4J's limit on the time to explain a query that has none. */
  private static final Duration EXPLAINING = Duration.ofMinutes(1);

  private final SparqlConnection sail;
  private final SparqlQuery query;
  private final String text;
  private final @Nullable String base;
  private @Nullable ParsedQuery inRdf4j;

  Prepared(SparqlConnection sail, SparqlQuery query, String text, @Nullable String base) {
    this.sail = sail;
    this.query = query;
    this.text = text;
    this.base = base;
  }

  String text() {
    return text;
  }

  Map<String, String> prefixes() {
    return query.prefixes();
  }

  /** Fills in all that RDF4J's superclasses read of a parsed query. */
  <T extends ParsedQuery> T outline(T empty) {
    empty.setDataset(query.dataset());
    return empty;
  }

  /** RDF4J's algebra, for a caller who asks for it. Changing it has no effect on the query. */
  ParsedQuery inRdf4j() {
    if (inRdf4j == null) {
      inRdf4j = QueryParserUtil.parseQuery(QueryLanguage.SPARQL, text, base);
    }
    return inRdf4j;
  }

  CloseableIteration<BindingSet> evaluate(SailQuery settings) {
    try {
      return sail.evaluate(
          query, text, request(settings, settings.getActiveDataset()), limit(settings));
    } catch (SailException e) {
      throw new QueryEvaluationException(e.getMessage(), e);
    }
  }

  Explanation explain(SailQuery settings, Explanation.Level level) {
    Duration limit = limit(settings).isZero() ? EXPLAINING : limit(settings);
    return Explanations.of(
        level,
        analyse ->
            sail.plan(query, text, request(settings, settings.getActiveDataset()), analyse, limit));
  }

  /** The bindings are copied, since the caller may set others while it reads the results. */
  static Request request(org.eclipse.rdf4j.query.Operation settings, @Nullable Dataset dataset) {
    BindingSet bindings = settings.getBindings();
    return new Request(
        dataset,
        bindings.isEmpty() ? EmptyBindingSet.getInstance() : new QueryBindingSet(bindings),
        settings.getIncludeInferred());
  }

  static Duration limit(org.eclipse.rdf4j.query.Operation settings) {
    return Duration.ofSeconds(Math.max(0, settings.getMaxExecutionTime()));
  }
}
