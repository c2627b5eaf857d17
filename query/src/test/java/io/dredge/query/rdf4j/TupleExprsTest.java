package io.dredge.query.rdf4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dredge.query.algebra.Expr;
import io.dredge.query.algebra.Op;
import io.dredge.query.algebra.Parts;
import io.dredge.query.algebra.SparqlQuery;
import io.dredge.query.syntax.SparqlParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.Intersection;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.Or;
import org.eclipse.rdf4j.query.algebra.SingletonSet;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Union;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.parser.sparql.SPARQLParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shapes of converted trees. The module sail compares their results. */
class TupleExprsTest {
  private static final int LONG = 50_000;

  private static SparqlQuery convert(String text) {
    return TupleExprs.convert(
        new SPARQLParser().parseQuery("PREFIX : <urn:> " + text, null).getTupleExpr(), null);
  }

  private static <T> List<T> all(Class<T> kind, SparqlQuery query) {
    List<Object> parts = new ArrayList<>();
    Parts.walk(query.pattern(), parts::add, parts::add);
    return parts.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ":p*",
        ":p+",
        ":p?",
        "!(:p|:q)",
        "(:p/:q/^:r)*",
        "(:p|^:q|:r/:s)+",
        "(:p?/:q*)?",
        "(!:p/(:q|:r))*"
      })
  void aPathIsTheOneThatOurParserReads(String path) {
    String text = "SELECT * { ?s " + path + " :o }";
    SparqlQuery own =
        new SparqlParser(SparqlParser.DEFAULT_NESTING, () -> {})
            .query(text, null, Map.of("", "urn:"));
    assertThat(all(Op.Path.class, convert(text))).hasSize(1).isEqualTo(all(Op.Path.class, own));
  }

  @Test
  void columnsLeaveOutBlankNodesAndConstants() {
    assertThat(convert("ASK { ?s :p [] ; :q ?o }").form())
        .isEqualTo(new SparqlQuery.Select(List.of(new Expr.Var("s"), new Expr.Var("o"))));
  }

  @Test
  void theTriplesOfAGraphStayTogether() {
    assertThat(
            all(
                Op.Graph.class,
                convert(
                    "SELECT * { GRAPH ?g { ?s :p ?o . ?o :q+ ?x { SELECT ?x { ?x :r ?y } } } }")))
        .hasSize(1);
  }

  @Test
  void longChainsBecomeLists() {
    TupleExpr joins = triple();
    TupleExpr unions = triple();
    ValueExpr disjunction = new Var("s");
    for (int i = 1; i < LONG; i++) {
      joins = new Join(joins, triple());
      unions = i % 2 == 0 ? new Union(unions, triple()) : new Union(triple(), unions);
      disjunction = new Or(disjunction, new Var("s"));
    }
    SparqlQuery query = TupleExprs.convert(new Filter(new Join(joins, unions), disjunction), null);
    assertThat(((Op.Sequence) query.pattern()).elements()).hasSize(LONG + 1);
    assertThat(all(Op.Union.class, query).get(0).branches()).hasSize(LONG);
    assertThat(all(Expr.Call.class, query).get(0).arguments()).hasSize(LONG);
  }

  @Test
  void aTreeTooDeepForTheStackIsRefused() {
    TupleExpr tree = triple();
    for (int i = 0; i < LONG; i++) {
      tree = new Join(triple(), new Union(triple(), tree));
    }
    TupleExpr deep = tree;
    assertThatThrownBy(() -> TupleExprs.convert(deep, null))
        .isInstanceOf(QueryEvaluationException.class)
        .hasMessageContaining("nested too deeply");
  }

  @Test
  void aNodeThatSparqlLacksIsNamed() {
    assertThatThrownBy(
            () -> TupleExprs.convert(new Intersection(triple(), new SingletonSet()), null))
        .isInstanceOf(QueryEvaluationException.class)
        .hasMessageContaining("Intersection");
  }

  private static TupleExpr triple() {
    return new StatementPattern(new Var("s"), new Var("p"), new Var("o"));
  }
}
