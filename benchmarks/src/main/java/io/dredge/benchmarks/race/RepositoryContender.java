package io.dredge.benchmarks.race;

import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.BooleanQuery;
import org.eclipse.rdf4j.query.GraphQuery;
import org.eclipse.rdf4j.query.GraphQueryResult;
import org.eclipse.rdf4j.query.Query;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.repository.RepositoryConnection;

/** A store behind RDF4J's repository API, on one connection with its default isolation. */
public record RepositoryContender(String name, RepositoryConnection connection)
    implements Contender {
  @Override
  public void query(Question question, AnswerSink sink) {
    Query query = connection.prepareQuery(question.text());
    query.setIncludeInferred(question.inferred());
    query.setMaxExecutionTime(question.seconds());
    switch (question.form()) {
      case ROWS -> readRows((TupleQuery) query, sink);
      case TRUTH -> sink.truth(((BooleanQuery) query).evaluate());
      case TRIPLES -> {
        try (GraphQueryResult triples = ((GraphQuery) query).evaluate()) {
          triples.forEach(sink::triple);
        }
      }
    }
  }

  @Override
  public void update(String text) {
    connection.prepareUpdate(text).execute();
  }

  private static void readRows(TupleQuery query, AnswerSink sink) {
    try (TupleQueryResult result = query.evaluate()) {
      String[] names = result.getBindingNames().toArray(String[]::new);
      while (result.hasNext()) {
        BindingSet row = result.next();
        for (String name : names) {
          sink.term(row.getValue(name));
        }
        sink.endRow();
      }
    }
  }
}
