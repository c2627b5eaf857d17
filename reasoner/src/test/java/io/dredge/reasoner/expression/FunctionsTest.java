package io.dredge.reasoner.expression;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.query.algebra.evaluation.function.Function;
import org.eclipse.rdf4j.query.algebra.evaluation.function.FunctionRegistry;
import org.junit.jupiter.api.Test;

class FunctionsTest {
  private static final Value ONE = Literals.integer(1);

  /** Gives its first argument, and throws if it has none. */
  private record First(String iri) implements Function {
    @Override
    public String getURI() {
      return iri;
    }

    @Override
    @SuppressWarnings("deprecation") // It is the one method that has no default.
    public Value evaluate(ValueFactory values, Value... arguments) {
      return arguments[0];
    }
  }

  @Test
  void aCallThatCannotBeMadeIsAnErrorOfItsRow() {
    assertThat(Functions.isKnown("urn:nothing")).isFalse();
    assertThat(RandomTerms.call("urn:nothing", ONE)).isNull();
    assertThat(RandomTerms.call("STR", ONE, ONE)).isNull();
    assertThat(RandomTerms.call("STR", ONE)).isEqualTo(Values.literal("1"));
  }

  @Test
  void queriesCompareLessThanRulesDo() {
    assertThat(RandomTerms.call("!=", ONE, Values.literal("1"))).isNull();
    assertThat(RandomTerms.call("<", RDF.FIRST, RDF.REST)).isNull();
    assertThat(RandomTerms.call("!=", RDF.FIRST, RDF.REST)).isSameAs(Logic.TRUE);
  }

  @Test
  void aRelativeIriIsResolvedAgainstTheBase() {
    Surroundings based = new Surroundings(false, "http://a/b/c", () -> {}, Evaluator.NO_TRIPLES);
    Operand<Value> iri = Functions.compile("IRI", List.of(row -> row), based);
    assertThat(iri.apply(Values.literal("../d"))).isEqualTo(Values.iri("http://a/d"));
  }

  @Test
  void aUsersFunctionIsCalledEvenIfOursHasItsIri() {
    for (String iri : List.of("urn:first", XSD.GDAY.stringValue())) {
      Function function = new First(iri);
      FunctionRegistry.getInstance().add(function);
      try {
        assertThat(RandomTerms.call(iri, ONE)).isEqualTo(ONE);
        assertThat(RandomTerms.call(iri)).isNull();
      } finally {
        FunctionRegistry.getInstance().remove(function);
      }
    }
  }
}
