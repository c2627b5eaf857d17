package io.dredge.query.syntax;

import static io.dredge.query.syntax.SparqlParserTest.PREFIXES;
import static io.dredge.query.syntax.SparqlParserTest.query;
import static io.dredge.query.syntax.SparqlParserTest.update;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.dredge.query.algebra.Element;
import io.dredge.query.algebra.Op;
import io.dredge.query.algebra.Parts;
import io.dredge.query.algebra.PropertyPath;
import io.dredge.query.algebra.SparqlQuery;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserLimitsTest {
  private static final int MANY = 100_000;

  private static <T> T onSmallStack(Callable<T> work) throws Exception {
    FutureTask<T> task = new FutureTask<>(work);
    new Thread(null, task, "small stack", 512 * 1024).start();
    return task.get();
  }

  /** The piece many times, each with its own number for {@code #}. */
  private static String many(String piece) {
    return IntStream.range(0, MANY)
        .mapToObj(i -> piece.replace("#", Integer.toString(i)))
        .collect(Collectors.joining());
  }

  /** Each frame has up to three brackets open at its {@code @}, and each step opens one more. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          ASK {{{ @ }}} ~ { ~ ?s ?p ?o ~ } UNION {}
          ASK {{{ @ }}} ~ OPTIONAL { ~ ?s ?p ?o ~ }
          ASK {{{ @ }}} ~ SERVICE :e { ~ ?s ?p ?o ~ }
          ASK {{{ @ }}} ~ FILTER NOT EXISTS { ~ ?s ?p ?o ~ }
          ASK {{{ @ }}} ~ SELECT DISTINCT * { ~ ?s ?p ?o ~ } ORDER BY ?s LIMIT 1
          ASK {{{ @ }}} ~ SELECT ?s {} ORDER BY EXISTS { ~ ?s ?p ?o ~ }
          ASK {{{ @ }}} ~ SELECT ?s {} GROUP BY ?s EXISTS { ~ ?s ?p ?o ~ }
          ASK {{{ ?s ?p @ }}} ~ [ :p ~ 1 ~ ]
          ASK {{{ ?s ?p @ }}} ~ << ?s ?p ~ 1 ~ >>
          ASK {{{ ?s ?p @ }}} ~ ( 1 ~ 1 ~ )
          ASK {{{ ?s @ ?o }}} ~ :a|:b/^( ~ :c ~ )*
          ASK {{ FILTER(@) }} ~ 1 || 1 && 1 = 1 + 1 * -STR( ~ 1 ~ )
          ASK {{ FILTER(@) }} ~ 1 IN ( ~ 1 ~ )
          ASK {{ FILTER(@) }} ~ :f(1, ~ 1 ~ )
          ASK { ?s ?p ?o } GROUP BY ?s HAVING(((@))) ~ 1 || 1 && 1 = 1 + 1 * -( ~ ?o ~ )
          """)
  void theDefaultLimitFitsASmallStackAndOneMoreLevelIsRefused(
      String frame, String open, String core, String close) throws Exception {
    IntFunction<String> nested =
        n -> frame.replace("@", (open + " ").repeat(n) + core + (" " + close).repeat(n));
    int most = SparqlParser.DEFAULT_NESTING - 3;
    assertThat(onSmallStack(() -> query(nested.apply(most)).form()))
        .isInstanceOf(SparqlQuery.Ask.class);
    assertThatThrownBy(() -> query(nested.apply(most + 1)))
        .hasMessageEndingWith("nested deeper than the limit of 500 levels (--max-nesting)");
  }

  @Test
  void withNoLimitThereIsStillARefusalBeforeTheStackEnds() throws Exception {
    SparqlParser unlimited = new SparqlParser(Integer.MAX_VALUE, () -> {});
    Throwable failure =
        onSmallStack(
            () ->
                catchThrowable(
                    () ->
                        unlimited.query(
                            "ASK" + many("{SELECT*{}GROUP BY EXISTS"), null, PREFIXES)));
    assertThat(failure)
        .isInstanceOf(SparqlSyntaxException.class)
        .hasMessageContaining("limit of 50000 levels");
  }

  @Test
  void longChainsAreLists() throws Exception {
    for (String chain : List.of("||1", "&&1", "-true", "*1")) {
      Op.Sequence group =
          (Op.Sequence) onSmallStack(() -> query("ASK { FILTER(1" + many(chain) + ") }").pattern());
      assertThat(Parts.arguments(group.filters().get(0)).size()).isEqualTo(MANY + 1);
    }
    assertThat(elements("?s :p (" + many("1 ") + ")").size()).isEqualTo(2 * MANY + 1);
    assertThat(Parts.operands(elements("{}" + many("UNION{}")).get(0)).size()).isEqualTo(MANY + 1);
    Op.Path path = (Op.Path) elements("?s :p" + many("/:p") + " ?o").get(0);
    assertThat(((PropertyPath.Sequence) path.path()).steps().size()).isEqualTo(MANY + 1);
  }

  @Test
  void aTextMayHaveVeryManyParts() throws Exception {
    assertThat(elements(many("_:b# :p ?o# BIND(1 AS ?x#)")).size()).isEqualTo(2 * MANY);
    String request = many("PREFIX p#: <x:> INSERT DATA { _:b# p#:p 1 };");
    assertThat(onSmallStack(() -> update(request).operations().size())).isEqualTo(MANY);
  }

  @Test
  void aLongTextAndAShortOneWithLongIrisCanBeCancelled() {
    SparqlParser cancelled =
        new SparqlParser(
            1,
            () -> {
              throw new CancellationException();
            });
    assertThatThrownBy(() -> cancelled.update(many("CLEAR ALL;"), null, PREFIXES))
        .isInstanceOf(CancellationException.class);
    assertThatThrownBy(() -> cancelled.update("CLEAR GRAPH :g", null, Map.of("", many("x:"))))
        .isInstanceOf(CancellationException.class);
  }

  private static List<Element> elements(String group) throws Exception {
    return ((Op.Sequence) onSmallStack(() -> query("ASK {" + group + "}").pattern())).elements();
  }

  @Test
  void aDeepTextIsCancelledFromTheCallersThread() {
    Thread caller = Thread.currentThread();
    SparqlParser cancelled =
        new SparqlParser(
            SparqlParser.DEFAULT_NESTING,
            () -> {
              if (Thread.currentThread().equals(caller)) {
                throw new CancellationException("asked to stop");
              }
            });
    assertThatThrownBy(
            () -> cancelled.query("ASK" + "{".repeat(400) + "}".repeat(400), null, PREFIXES))
        .hasMessage("asked to stop");
  }
}
