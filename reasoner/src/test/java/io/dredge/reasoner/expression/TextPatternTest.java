package io.dredge.reasoner.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.FN;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.FunctionCall;
import org.eclipse.rdf4j.query.algebra.Regex;
import org.eclipse.rdf4j.query.algebra.ValueConstant;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.DefaultEvaluationStrategy;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class TextPatternTest {
  private static final List<Value> TEXTS =
      List.of(
          Values.literal(""),
          Values.literal("aB\nÄb a."),
          Values.literal("äba", "de"),
          Values.literal(12),
          Values.iri("urn:aba"));
  private static final List<String> PIECES =
      List.of("a", "b", "ä", ".", "*", "+", "(", ")", "(a|b)", "^", "$", " ", "\\1", "$0", "[");

  /** {@link SpecifiedResultsTest} has what is left out: the flags x and q, and absent groups. */
  @Test
  void bothFunctionsGiveWhatRdf4jGivesOnRandomArguments() {
    Random random = new Random(13);
    Set<Optional<Value>> outcomes = new HashSet<>();
    for (int i = 0; i < 5000; i++) {
      Value text = TEXTS.get(random.nextInt(TEXTS.size()));
      Value pattern = random.nextInt(20) == 0 ? text : pieces(random);
      Value by = random.nextInt(20) == 0 ? text : pieces(random);
      int first = random.nextInt(6);
      Value flags =
          Values.literal(
              "smiudz"
                  .substring(first, Math.min(6, first + random.nextInt(3)))
                  .replaceAll("i$", "iu"));
      ValueExpr[] all =
          Stream.of(text, pattern, by, flags).map(ValueConstant::new).toArray(ValueExpr[]::new);
      Value matches = RandomTerms.call("REGEX", text, pattern, flags);
      assertThat(matches)
          .as("%s %s %s", text, pattern, flags)
          .isEqualTo(rdf4j(new Regex(all[0], all[1], all[3])));
      assertThat(RandomTerms.call("REPLACE", text, pattern, by, flags))
          .as("%s %s %s %s", text, pattern, by, flags)
          .isEqualTo(rdf4j(new FunctionCall(FN.REPLACE.stringValue(), all)));
      outcomes.add(Optional.ofNullable(matches));
    }
    assertThat(outcomes).hasSize(3);
  }

  @Test
  void aMatchThatOverflowsTheStackIsAnErrorOfItsRow() {
    Value text = Values.literal("ab".repeat(500_000));
    Value pattern = Values.literal("(a|b)*c");
    assertThat(RandomTerms.call("REGEX", text, pattern)).isNull();
    assertThat(RandomTerms.call("REPLACE", text, pattern, pattern)).isNull();
  }

  @Test
  void aMatchThatBacktracksCanBeStopped() {
    RuntimeException stop = new IllegalStateException("stop");
    Operand<Value> call =
        Functions.compile(
            "REGEX",
            List.of(row -> row, Operand.constant(Values.literal("(.*a){30}b"))),
            RandomTerms.inQueries(
                () -> {
                  throw stop;
                }));
    assertThatThrownBy(() -> call.apply(Values.literal("a".repeat(60)))).isSameAs(stop);
  }

  private static Value pieces(Random random) {
    return Values.literal(
        random
            .ints(random.nextInt(4), 0, PIECES.size())
            .mapToObj(PIECES::get)
            .collect(Collectors.joining()));
  }

  private static @Nullable Value rdf4j(ValueExpr call) {
    try {
      return new DefaultEvaluationStrategy(Evaluator.NO_TRIPLES, null)
          .precompile(call, new QueryEvaluationContext.Minimal((Dataset) null))
          .evaluate(EmptyBindingSet.getInstance());
    } catch (RuntimeException e) {
      return null;
    }
  }
}
