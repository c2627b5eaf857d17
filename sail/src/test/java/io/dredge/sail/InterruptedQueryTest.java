package io.dredge.sail;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.eclipse.rdf4j.query.algebra.evaluation.function.Function;
import org.eclipse.rdf4j.query.algebra.evaluation.function.FunctionRegistry;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InterruptedQueryTest {
  /** Interrupts the query that calls it, so that the interrupt comes in the middle of the work. */
  private static final class Interrupt implements Function {
    @Override
    public String getURI() {
      return "urn:t:interrupt";
    }

    @Override
    @SuppressWarnings("deprecation")
    public Value evaluate(ValueFactory values, Value... args) {
      Thread.currentThread().interrupt();
      return args[0];
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "VALUES ?a { 1 2 } VALUES ?b { 1 2 }",
        "GRAPH ?g { ?a ?p ?b }",
        "VALUES ?a { 1 2 } OPTIONAL { VALUES ?b { 1 2 } }"
      })
  void aCountStopsWhenInterrupted(String pattern) {
    Function interrupt = new Interrupt();
    FunctionRegistry.getInstance().add(interrupt);
    try (Session session = new Session().insert("GRAPH :g { :a :p :b, :c }")) {
      assertThatThrownBy(
              () -> session.select("SELECT (COUNT(:interrupt(?a)) AS ?n) { " + pattern + " }"))
          .isInstanceOf(QueryInterruptedException.class);
    } finally {
      Thread.interrupted();
      FunctionRegistry.getInstance().remove(interrupt);
    }
  }
}
