package io.dredge.reasoner.expression;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.Regex;
import org.eclipse.rdf4j.query.algebra.ValueConstant;
import org.eclipse.rdf4j.query.algebra.evaluation.function.string.Replace;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.DefaultEvaluationStrategy;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.junit.jupiter.api.Test;

class RegularExpressionsTest {
  private static final List<Value> TEXTS =
      List.of(
          Values.literal(""),
          Values.literal("aB\nÄb a."),
          Values.literal("äba", "de"),
          Values.literal(12),
          Values.iri("urn:aba"));
  private static final List<String> PIECES =
      List.of("a", "b", "ä", ".", "*", "+", "(", ")", "(a|b)", "^", "$", " ", "\\1", "$1", "[");

  @Test
  void bothFunctionsGiveWhatRdf4jGivesOnRandomArguments() {
    Random random = new Random(13);
    RegularExpressions own = new RegularExpressions(() -> {});
    DefaultEvaluationStrategy rdf4j = new DefaultEvaluationStrategy(null, null);
    Set<Object> outcomes = new HashSet<>();
    for (int i = 0; i < 5000; i++) {
      Value text = TEXTS.get(random.nextInt(TEXTS.size()));
      Value pattern = random.nextInt(20) == 0 ? text : pieces(random);
      Value replacement = random.nextInt(20) == 0 ? text : pieces(random);
      int first = random.nextInt(8);
      Value flags =
          Values.literal("smixduqz".substring(first, Math.min(8, first + random.nextInt(3))));
      Regex regex =
          new Regex(new ValueConstant(text), new ValueConstant(pattern), new ValueConstant(flags));
      Object matches = outcome(() -> own.matches(new Value[] {text, pattern, flags}));
      assertThat(matches)
          .as(regex.toString())
          .isEqualTo(
              outcome(
                  () ->
                      rdf4j
                          .precompile(regex, new QueryEvaluationContext.Minimal((Dataset) null))
                          .evaluate(EmptyBindingSet.getInstance())));
      Value[] four = {text, pattern, replacement, flags};
      assertThat(outcome(() -> own.replace(four)))
          .as(Arrays.toString(four))
          .isEqualTo(outcome(() -> new Replace().evaluate(SimpleValueFactory.getInstance(), four)));
      outcomes.add(matches);
    }
    assertThat(outcomes).contains(Values.literal(true), Values.literal(false), "error");
  }

  private static Value pieces(Random random) {
    return Values.literal(
        random
            .ints(random.nextInt(4), 0, PIECES.size())
            .mapToObj(PIECES::get)
            .collect(Collectors.joining()));
  }

  private static Object outcome(Supplier<Value> call) {
    try {
      return call.get();
    } catch (RuntimeException e) {
      return "error";
    }
  }
}
