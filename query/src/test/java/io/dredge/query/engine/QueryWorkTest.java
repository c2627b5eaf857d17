package io.dredge.query.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dredge.query.syntax.SparqlParser;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.eclipse.rdf4j.query.explanation.GenericPlanNode;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What queries cost, in rows looked at and never in time. */
class QueryWorkTest {
  private static final int THINGS = 40_000;

  /** A scan of one property takes about 40. */
  private static final int FEW_CHECKS = 8;

  private static final SmallStore STORE = new SmallStore();

  @BeforeAll
  static void load() {
    for (int i = 0; i < THINGS; i++) {
      String thing = "t" + i;
      String graph = "g" + i / 4;
      STORE.add(thing, "a", "C" + i % 10, graph);
      STORE.add(thing, "number", i, graph);
      STORE.add(thing, "owner", "o" + i / 8, graph);
      STORE.add(thing, "next", "t" + (i + 1), "chain");
    }
    STORE.add("C1", "sub", "C0", null);
    STORE.add("C1", "sub", "C0", "also");
    STORE.add("wish", "for", 7.0, null);
    STORE.commit();
    STORE.select("ASK { :wish :for ?x . ?t :number ?n FILTER(?x = ?n) }");
  }

  @BeforeEach
  void letQueriesFinish() {
    STORE.cancelAfter(Long.MAX_VALUE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          4 # SELECT * { GRAPH :g7 { ?t :number ?n } }
          12 # SELECT * FROM :g7 { ?s ?p ?o }
          2 # SELECT * FROM DEFAULT { ?s ?p ?o }
          0 # SELECT * FROM DEFAULT { ?s :number ?o }
          14 # SELECT * FROM DEFAULT FROM :g7 FROM :also { ?s ?p ?o }
          0 # SELECT * FROM DEFAULT { ?s a :C1 }
          1 # SELECT * FROM DEFAULT { ?s :sub ?o . ?s ?p ?o }
          2 # SELECT DISTINCT ?p FROM DEFAULT { ?s ?p ?o }
          5 # SELECT * FROM DEFAULT { ?s :sub* ?o }
          0 # SELECT * FROM <urn:dredge:inferred> { ?s ?p ?o }
          8 # SELECT * FROM :g7 FROM :g9 { ?t :number ?n }
          8 # SELECT * FROM NAMED :g7 FROM NAMED :g9 { GRAPH ?g { ?t :number ?n } }
          8 # SELECT * { GRAPH ?g { ?t :owner :o3 ; :number ?n OPTIONAL { ?t :note ?x } } }
          1 # SELECT * { GRAPH :chain { ?t :next :t9 } }
          1 # SELECT * { GRAPH ?g { :t9 :owner+ ?o } }
          8 # SELECT * { ?t :owner ?o FILTER(?o = :o3) }
          16 # SELECT * { ?t :owner ?o FILTER(?o IN (:o3, :o4, :nobody)) }
          16 # SELECT * { ?t :owner ?o FILTER(?o = :o3 || :o4 = ?o) }
          2 # SELECT * { { ?t :owner ?o } UNION { ?t :number ?o } FILTER(?t = :t3) }
          1 # SELECT * { ?t :number ?n FILTER(?n = 7.0) }
          1 # SELECT * { :wish :for ?x . ?t :number ?n FILTER(?x = ?n) }
          8 # SELECT * { :t3 :owner ?a . ?t :owner ?b FILTER(?a = ?b) }
          7 # SELECT * { ?t :owner :o3 MINUS { ?t a :C4 } }
          8 # SELECT * { ?t :owner :o3 FILTER EXISTS { ?t a ?c . ?u a ?c } }
          1 # SELECT * { :t3 :owner ?o { SELECT ?o (COUNT(*) AS ?n) { ?t :owner ?o } GROUP BY ?o } }
          8 # SELECT * { ?t :owner :o3 { SELECT ?t ?n { ?t :number ?n } } }
          9 # SELECT * { ?t :owner :o0 OPTIONAL { ?t a/:sub? ?c } }
          5 # SELECT * { ?s ?p ?o . ?a ?b ?c } LIMIT 5
          5 # SELECT * { :t0 :next+ ?t } LIMIT 5
          1 # SELECT (COUNT(*) AS ?n) { ?s ?p ?o }
          6 # SELECT DISTINCT ?p { ?s ?p ?o }
          10 # SELECT DISTINCT ?c { ?s a ?c } ORDER BY ?c
          """)
  void aSelectiveQueryLooksAtFewRows(int rows, String query) {
    assertThat(STORE.select(query)).hasSize(rows);
    assertThat(STORE.checks()).isLessThan(FEW_CHECKS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          40000 # { ?t :number ?n BIND(STR(?n) AS ?k) } { ?u :number ?m BIND(STR(?m) AS ?k) }
          40000 # ?t :number ?n OPTIONAL { SELECT ?u (xsd:int(?m + 1) AS ?n) { ?u :number ?m } }
          40000 # ?t :number ?n OPTIONAL { SELECT (?u AS ?t) ?o { ?u :owner ?o } }
          40000 # ?t :number ?n OPTIONAL { SELECT ?n (COUNT(*) AS ?c) { ?u :number ?m } GROUP BY (xsd:int(?m + 1) AS ?n) }
          1 # ?t :number ?n MINUS { ?u :number ?m BIND(xsd:int(?m + 1) AS ?n) }
          1 # ?t :number ?n MINUS { ?u :next ?v BIND(?v AS ?t) }
          1 # ?t :number ?n MINUS { ?u :owner ?o OPTIONAL { ?u :next ?t } }
          """)
  void aJoinOnAComputedOrOptionalTermIsNotQuadratic(String count, String pattern) {
    STORE.cancelAfter(50 * THINGS / 1000);
    assertThat(
            STORE
                .select("SELECT (COUNT(*) AS ?all) { " + pattern + " }")
                .get(0)
                .getValue("all")
                .stringValue())
        .isEqualTo(count);
  }

  @Test
  void aKeptRowThatLacksTheKeyJoinsWithEveryRow() {
    assertThat(
            STORE.select(
                "SELECT * { ?t :owner :o0 ; :number ?n OPTIONAL { VALUES ?m { 1 2 'x' } BIND(xsd:int(?m + 1) AS ?n) } }"))
        .hasSize(8 + 2);
  }

  @Test
  void theOrderOfASubqueryOutlastsTheJoinsAfterIt() {
    String sorted = "SELECT ?n { { SELECT * { ?t :number ?n } ORDER BY ?n LIMIT 3 } ";
    assertThat(STORE.select(sorted + "OPTIONAL { ?u :next ?t } }"))
        .extracting(row -> row.getValue("n").stringValue())
        .containsExactly("0", "1", "2");
    assertThat(STORE.select(sorted + "?t :owner ?o . ?u :owner ?o }"))
        .extracting(row -> row.getValue("n").stringValue())
        .hasSize(24)
        .isSorted();
  }

  @Test
  void aHashJoinKeepsTheOrderOfASubquery() {
    assertThat(
            STORE
                .select(
                    "SELECT (GROUP_CONCAT(?n) AS ?all) { :t0 :owner ?o OPTIONAL { SELECT * { ?t :owner ?o ; :number ?n } ORDER BY ?n LIMIT 4 } }")
                .get(0)
                .getValue("all")
                .stringValue())
        .isEqualTo("0 1 2 3");
  }

  @Test
  void aSubqueryThatIsAskedForEveryKeyIsRunWholeInstead() {
    String query =
        "SELECT (SUM(?n) AS ?all) { ?t :next ?u { SELECT ?u (COUNT(*) AS ?n) { ?u :number ?x } GROUP BY ?u } }";
    assertThat(STORE.select(query).get(0).getValue("all").stringValue()).isEqualTo("39999");
    assertThat(STORE.checks()).isLessThan(20 * THINGS / 1000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT (COUNT(*) AS ?n) { ?a :number ?b . ?c :number ?d }",
        "SELECT * { ?a :number ?b . ?c :number ?d FILTER(?b + ?d < 0) }",
        "SELECT * { ?a :number ?b } ORDER BY STR(?b)",
        "SELECT (COUNT(*) AS ?n) { ?a :next+ ?b }",
        "SELECT (COUNT(*) AS ?n) { ?a :number ?b { SELECT ?c { ?c :owner ?d } LIMIT 30000 } }",
        "ASK { ?a :number ?b FILTER(?b < 0 || EXISTS { ?c :number ?d FILTER(?d < -?b - 1) }) }",
        "CONSTRUCT { ?b :never ?a } { ?a :number ?b . ?c :number ?d }"
      })
  void aLongQueryCanBeCancelledBeforeItsFirstResult(String query) {
    STORE.cancelAfter(100);
    assertThatThrownBy(() -> STORE.select(query)).isInstanceOf(QueryInterruptedException.class);
  }

  @Test
  void thePlanShowsTheOrderAndTheRealRows() {
    String query = "SELECT * { ?t :number ?n ; :owner :o3 FILTER(?n > 27) }";
    List<GenericPlanNode> steps = STORE.explain(query, true).getPlans().get(0).getPlans();
    assertThat(steps)
        .extracting(GenericPlanNode::getType)
        .containsExactly("Match ?t :owner :o3", "Match ?t :number ?n", "Filter (?n > 27)");
    assertThat(steps).extracting(GenericPlanNode::getResultSizeActual).containsExactly(8L, 8L, 4L);
    assertThat(STORE.explain(query, false).getPlans().get(0).getResultSizeActual()).isNull();
  }

  @Test
  void aPlanUsesTheBuiltInPrefixesThatTheQueryHasNotTakenForItself() {
    String query =
        "PREFIX owl: <urn:o:> ASK { ?t rdfs:label owl:x, <http://www.w3.org/2002/07/owl#x> }";
    assertThat(STORE.explain(query, false).toString())
        .contains("?t rdfs:label owl:x", "?t rdfs:label <http://www.w3.org/2002/07/owl#x>");
  }

  @Test
  void longChainsNeedNoDeepStack() {
    int length = 1500;
    String patterns =
        IntStream.range(0, length)
            .mapToObj(i -> "?t%d :next ?t%d .".formatted(i, i + 1))
            .collect(Collectors.joining());
    assertThat(
            STORE
                .select("SELECT ?t1500 { VALUES ?t0 { :t0 } " + patterns + " }")
                .get(0)
                .getValue("t1500")
                .stringValue())
        .isEqualTo(SmallStore.NAMESPACE + "t1500");
    assertThat(
            STORE.select(
                "SELECT * { :t0 :owner ?o " + "OPTIONAL { ?o :note ?x } ".repeat(length) + "}"))
        .hasSize(1);
    assertThat(STORE.select("SELECT * { {} " + "UNION { :t0 :owner ?o } ".repeat(length) + "}"))
        .hasSize(length + 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "OPTIONAL { ?t :number ?n ",
        "FILTER EXISTS { ?t :number ?n ",
        "MINUS { ?t :none ?n ",
        "FILTER(false || true) BIND(EXISTS {} AS ?x) OPTIONAL { ?t :owner ?o ",
        "GRAPH ?g { ?t :number ?n ",
        "{ ?t :none ?x } UNION { ?t :number ?n OPTIONAL { ?t :none ?o } ",
      })
  void patternsNestAsDeepAsTheParserAllows(String level) {
    int depth = SparqlParser.DEFAULT_NESTING - 10;
    assertThat(
            STORE.select(
                "SELECT * { ?t :next :t1 " + level.repeat(depth) + "}".repeat(depth) + "}"))
        .hasSize(1);
  }

  @Test
  void subqueriesAndPathsNestAsDeepAsTheParserAllows() {
    int depth = SparqlParser.DEFAULT_NESTING - 10;
    assertThat(
            STORE.select(
                "SELECT DISTINCT ?t { :t0 :owner ?o {".repeat(depth / 2)
                    + "?t :next :t1"
                    + "} }".repeat(depth / 2)))
        .hasSize(1);
    assertThat(
            STORE.select(
                "SELECT * { :t0 "
                    + "(".repeat(depth)
                    + ":owner"
                    + "|:none)+".repeat(depth)
                    + " ?o }"))
        .hasSize(1);
  }
}
