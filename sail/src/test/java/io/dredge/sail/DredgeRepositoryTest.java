package io.dredge.sail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.CloseableIteratorIteration;
import org.eclipse.rdf4j.common.iteration.EmptyIteration;
import org.eclipse.rdf4j.common.iteration.SingletonIteration;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.BooleanQuery;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.query.Update;
import org.eclipse.rdf4j.query.UpdateExecutionException;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryBindingSet;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedService;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.eclipse.rdf4j.query.explanation.GenericPlanNode;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.base.RepositoryWrapper;
import org.eclipse.rdf4j.repository.sail.SailQuery;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.sparql.federation.RepositoryFederatedService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DredgeRepositoryTest {
  private static final String ENDLESS =
      IntStream.range(0, 14)
              .mapToObj(i -> "VALUES ?v" + i + " { 0 1 2 3 4 5 6 7 8 9 } ")
              .collect(Collectors.joining())
          + IntStream.range(0, 14)
              .mapToObj(i -> "?v" + i)
              .collect(Collectors.joining(" + ", "FILTER(", " < 0)"));

  @ParameterizedTest
  @EnumSource(Explanation.Level.class)
  void bothRepositoriesExplainAtEveryLevel(Explanation.Level level) {
    boolean runs = level == Explanation.Level.Executed || level == Explanation.Level.Timed;
    try (Session session = new Session().insert(":a :p 1, 2")) {
      for (Repository repository : List.of(session.repository, new SailRepository(session.sail))) {
        try (RepositoryConnection connection = repository.getConnection()) {
          GenericPlanNode plan =
              connection
                  .prepareQuery("SELECT * { ?s <urn:t:p> ?o }")
                  .explain(level)
                  .toGenericPlanNode();
          assertThat(plan.toString()).contains("urn:t:p");
          assertThat(plan.getResultSizeActual()).isEqualTo(runs ? Long.valueOf(2) : null);
        }
      }
      assertThat(session.sail.activity()).isEmpty();
    }
  }

  @Test
  void theTimeLimitStopsAQueryAnExplanationAndAnUpdate() {
    try (Session session = new Session();
        RepositoryConnection connection = session.repository.getConnection()) {
      BooleanQuery query = connection.prepareBooleanQuery("ASK { " + ENDLESS + " }");
      query.setMaxExecutionTime(1);
      assertThatThrownBy(query::evaluate).isInstanceOf(QueryInterruptedException.class);
      assertThat(query.explain(Explanation.Level.Timed).toGenericPlanNode().getTimedOut()).isTrue();
      Update update =
          connection.prepareUpdate(
              "INSERT DATA { <urn:a> <urn:b> 1 } ; INSERT { } WHERE { " + ENDLESS + " }");
      update.setMaxExecutionTime(1);
      assertThatThrownBy(update::execute)
          .isInstanceOf(UpdateExecutionException.class)
          .hasMessageContaining("time limit");
      assertThat(connection.isEmpty()).isTrue();
      assertThat(session.sail.activity()).isEmpty();
    }
  }

  @Test
  void aRunningQueryKeepsItsBindingsAndIsListedByItsText() {
    try (Session session = new Session().insert(":a :p 1 . :b :p 2");
        RepositoryConnection connection = session.repository.getConnection()) {
      String text = "SELECT ?o { ?s <urn:t:p> ?o }";
      TupleQuery query = connection.prepareTupleQuery(text);
      query.setBinding("s", Session.iri("a"));
      try (TupleQueryResult first = query.evaluate()) {
        query.setBinding("s", Session.iri("b"));
        assertThat(session.sail.activity()).extracting(Activity::text).containsExactly(text);
        assertThat(first.next().getValue("o").stringValue()).isEqualTo("1");
      }
      assertThat(((SailQuery) query).getParsedQuery().getTupleExpr().getBindingNames())
          .containsExactly("o");
      assertThatThrownBy(() -> connection.prepareGraphQuery(text))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }

  @Test
  void aQueryOfSevenThousandPatternsIsAnswered() {
    String objects =
        IntStream.range(0, 12).mapToObj(i -> "?y#_" + i).collect(Collectors.joining(", "));
    String optionals =
        IntStream.range(0, 600)
            .mapToObj(i -> ("OPTIONAL { ?x :p# " + objects + " }").replace("#", "" + i))
            .collect(Collectors.joining(" "));
    try (Session session = new Session().insert(":a :text 1 ; :p599 2")) {
      assertThat(session.select("SELECT ?x ?y0_0 ?y599_11 { ?x :text ?t " + optionals + " }"))
          .containsExactly("a - 2");
    }
  }

  @Test
  void aTransactionCountsItsOwnInferences() {
    try (Session session = new Session().insert(":Dog rdfs:subClassOf :Animal");
        RepositoryConnection connection = session.repository.getConnection()) {
      connection.begin();
      connection.add(Session.iri("rex"), RDF.TYPE, Session.iri("Dog"));
      try (TupleQueryResult count =
          connection.prepareTupleQuery("SELECT (COUNT(*) AS ?n) { ?s ?p ?o }").evaluate()) {
        assertThat(((Literal) count.next().getValue("n")).longValue())
            .isEqualTo(connection.getStatements(null, null, null).stream().count());
      }
      connection.rollback();
    }
  }

  @Test
  void aServiceGetsItsBindingsInBatchesAndEveryTermArrivesAsItIs() {
    ValueFactory values = SimpleValueFactory.getInstance();
    List<Value> terms =
        new ArrayList<>(
            List.of(
                values.createLiteral("\") } } # \\u0022 \\ \n\r\t '"),
                values.createLiteral("x", "en-GB"),
                values.createLiteral("007", XSD.INTEGER),
                values.createLiteral("%PROJECTION_VARS%"),
                values.createIRI("urn:t:é")));
    IntStream.range(0, 300).forEach(i -> terms.add(Session.iri("n" + i)));
    List<Statement> statements = new ArrayList<>();
    terms.forEach(
        term -> statements.add(values.createStatement(Session.iri("s"), Session.iri("p"), term)));
    AtomicInteger calls = new AtomicInteger();
    try (Session remote = new Session().add(statements).insert(":s :p :remoteOnly");
        Session local = new Session().add(statements)) {
      local.add(
          List.of(
              values.createStatement(
                  Session.iri("s"), Session.iri("p"), values.createIRI("urn:t:a> ) } } #"))));
      Repository counted =
          new RepositoryWrapper(remote.repository) {
            @Override
            public RepositoryConnection getConnection() {
              calls.incrementAndGet();
              return super.getConnection();
            }
          };
      local.sail.setFederatedServiceResolver(url -> new RepositoryFederatedService(counted, false));
      assertThat(local.select("SELECT ?o { :s :p ?o SERVICE :remote { ?t :p ?o # comment\n } }"))
          .containsExactlyInAnyOrderElementsOf(terms.stream().map(Session::brief).toList());
      assertThat(calls.get()).isBetween(1, 10);
    }
  }

  @Test
  void aFilterInAServiceSeesTheFixedVariables() {
    try (Session remote = new Session().insert(":a :p 1 . :b :p 2 . :c :p 3");
        Session local = new Session().insert(":x :q 1, 3, 4")) {
      local.sail.setFederatedServiceResolver(
          url -> new RepositoryFederatedService(remote.repository, false));
      assertThat(
              local.select(
                  "SELECT ?n { :x :q ?n FILTER EXISTS { SERVICE :other { ?s :p ?m FILTER(?m = ?n) } } }"))
          .containsExactlyInAnyOrder("1", "3");
      assertThat(local.select("SELECT ?s { :x :q ?n SERVICE :other { ?s :p ?m FILTER(?m = ?n) } }"))
          .isEmpty();
      try (RepositoryConnection connection = local.repository.getConnection()) {
        TupleQuery query =
            connection.prepareTupleQuery(
                "SELECT ?s { SERVICE <urn:t:other> { ?s ?p ?m FILTER(?m = ?n) } }");
        query.setBinding("n", SimpleValueFactory.getInstance().createLiteral(2));
        assertThat(QueryResults.asList(query.evaluate()))
            .extracting(row -> row.getValue("s"))
            .containsExactly(Session.iri("b"));
      }
    }
  }

  @Test
  void aProgramsOwnServiceIsGivenThePatternAndTheRows() {
    try (Session session = new Session().insert(":a :p 1 . :b :p 2")) {
      session.sail.setFederatedServiceResolver(url -> new Echo());
      assertThat(session.select("SELECT ?s ?x { ?s :p ?n SERVICE :echo { ?s :same ?x } }"))
          .containsExactlyInAnyOrder("a a", "b b");
      assertThat(session.select("SELECT ?x { SERVICE :echo { :c :same ?x } }"))
          .containsExactly("c");
      assertThat(session.holds("SERVICE :echo { :c :same :d }")).isFalse();
    }
  }

  @Test
  void anAnswerThatAnInterruptCutsShortDoesNotPassForWhole() {
    try (Session session = new Session()) {
      session.sail.setFederatedServiceResolver(
          url ->
              new Echo() {
                @Override
                public CloseableIteration<BindingSet> select(
                    Service service, Set<String> names, BindingSet bindings, String base) {
                  Thread.currentThread().interrupt();
                  return new EmptyIteration<>();
                }
              });
      assertThatThrownBy(() -> session.select("SELECT ?x { SERVICE :echo { :c :same ?x } }"))
          .isInstanceOf(QueryInterruptedException.class);
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  /** Answers one triple pattern, by making its object the same as its subject. */
  private static class Echo implements FederatedService {
    private static org.eclipse.rdf4j.query.algebra.StatementPattern triple(Service service) {
      return (org.eclipse.rdf4j.query.algebra.StatementPattern) service.getServiceExpr();
    }

    @Override
    public boolean ask(Service service, BindingSet bindings, String base) {
      return triple(service)
          .getSubjectVar()
          .getValue()
          .equals(triple(service).getObjectVar().getValue());
    }

    @Override
    public CloseableIteration<BindingSet> select(
        Service service, Set<String> names, BindingSet bindings, String base) {
      QueryBindingSet row = new QueryBindingSet(bindings);
      Value given = bindings.getValue(triple(service).getSubjectVar().getName());
      row.addBinding(
          triple(service).getObjectVar().getName(),
          given != null ? given : triple(service).getSubjectVar().getValue());
      return new SingletonIteration<>(row);
    }

    @Override
    public CloseableIteration<BindingSet> evaluate(
        Service service, CloseableIteration<BindingSet> rows, String base) {
      return new CloseableIteratorIteration<>(
          rows.stream()
              .map(row -> select(service, Set.of(), row, base).next())
              .toList()
              .iterator());
    }

    @Override
    public boolean isInitialized() {
      return true;
    }

    @Override
    public void initialize() {}

    @Override
    public void shutdown() {}
  }

  @Test
  void aBoundVariableThatASubqueryHidesIsNotSharedWithMinus() {
    try (Session session = new Session().insert(":a :p :b");
        RepositoryConnection connection = session.repository.getConnection()) {
      BooleanQuery query =
          connection.prepareBooleanQuery(
              Session.PREFIX + "ASK { ?c :p ?e MINUS { SELECT ?a { ?a :p ?e } } }");
      query.setBinding("e", Session.iri("b"));
      assertThat(query.evaluate()).isTrue();
    }
  }
}
