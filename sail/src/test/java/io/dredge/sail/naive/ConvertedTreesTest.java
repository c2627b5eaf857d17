package io.dredge.sail.naive;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import io.dredge.query.algebra.Element;
import io.dredge.query.algebra.Expr;
import io.dredge.query.algebra.Op;
import io.dredge.query.algebra.Parts;
import io.dredge.query.algebra.SparqlQuery;
import io.dredge.query.rdf4j.TupleExprs;
import io.dredge.query.syntax.SparqlParser;
import io.dredge.sail.DefaultGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.parser.ParsedQuery;
import org.eclipse.rdf4j.query.parser.sparql.SPARQLParser;
import org.junit.jupiter.api.Test;

/** A query means the same by way of RDF4J's parser as by ours, but where that parser is wrong. */
class ConvertedTreesTest {
  private static final int STORES = Integer.getInteger("dredge.convertedStores", 10);
  private static final int QUERIES = 50;
  private static final String PROLOGUE =
      RandomQuads.PREFIXES.entrySet().stream()
          .map(each -> "PREFIX " + each.getKey() + ": <" + each.getValue() + "> ")
          .collect(Collectors.joining());

  /** It drops the slice of an ASK, and misplaces a trailing VALUES beside * or an aggregate. */
  private static final String MISREAD =
      "ASK.*(LIMIT|OFFSET).*|.*SELECT.*(\\*|COUNT|SUM|MIN |MAX|AVG|SAMPLE|CONCAT).*\\}.*VALUES.*";

  @Test
  void bothParsersLeadToTheSameResults() {
    int compared = 0;
    for (int seed = 0; seed < STORES; seed++) {
      Dice dice = new Dice(new Random(new SplittableRandom(seed).nextLong()));
      RandomQuads terms = new RandomQuads(dice, false);
      NaiveDataset data = NaiveDataset.of(terms.quads(false), List.of(), DefaultGraph.UNION);
      RandomRequests requests = new RandomRequests(dice, terms);
      for (int i = 0; i < QUERIES; i++) {
        compared += compare(requests.query(), data, seed) ? 1 : 0;
      }
    }
    assertThat(compared).isGreaterThan(STORES * QUERIES / 2);
  }

  private static boolean compare(String text, NaiveDataset data, int seed) {
    SparqlQuery own =
        new SparqlParser(SparqlParser.DEFAULT_NESTING, () -> {})
            .query(PROLOGUE + text, null, Map.of());
    List<Element> parts = new ArrayList<>();
    Parts.walk(own.pattern(), parts::add, expression -> {});
    if (text.matches(MISREAD) || parts.stream().anyMatch(ConvertedTreesTest::losesScope)) {
      return false;
    }
    try {
      ParsedQuery tree = new SPARQLParser().parseQuery(PROLOGUE + text, null);
      boolean ask = own.form() instanceof SparqlQuery.Ask;
      assertThat(results(TupleExprs.convert(tree.getTupleExpr(), tree.getDataset()), ask, data))
          .as("Seed %d: %s", seed, text)
          .isEqualTo(results(own, ask, data));
      return true;
    } catch (Undecided | MalformedQueryException refusedByOneSide) {
      return false;
    }
  }

  /** RDF4J keeps GRAPH on triples alone, and moves filters and optionals within a group. */
  private static boolean losesScope(Element element) {
    if (element instanceof Op.Graph graph) {
      List<Element> inside = new ArrayList<>();
      List<Expr> expressions = new ArrayList<>();
      Parts.walk(graph.pattern(), inside::add, expressions::add);
      return !expressions.isEmpty()
          || inside.stream()
              .anyMatch(
                  part ->
                      part.equals(Op.UNIT)
                          || part instanceof Op.Values
                          || part instanceof Op.Graph
                          || isOneSided(part));
    } else if (element instanceof Element.LeftJoin optional) {
      return Parts.operands(optional.right()).stream().anyMatch(ConvertedTreesTest::isOneSided);
    }
    return element instanceof Op.Sequence group
        && !group.filters().isEmpty()
        && Lists.reverse(group.elements()).stream()
            .skip(1)
            .anyMatch(ConvertedTreesTest::isOneSided);
  }

  private static boolean isOneSided(Element element) {
    return element instanceof Element.LeftJoin || element instanceof Element.Minus;
  }

  private static Object results(SparqlQuery query, boolean ask, NaiveDataset data) {
    List<NaiveRow> rows =
        new NaiveModifiers(new NaivePatterns(data.pick(query.dataset())))
            .evaluate(query.pattern()).stream().flatMap(tie -> tie.decided().stream()).toList();
    if (query.form() instanceof SparqlQuery.Construct construct) {
      return NaiveTemplates.fill(construct.template(), rows, null).stream()
          .map(quad -> RandomQuads.text(quad, term -> term.isBNode() ? "[]" : term.toString()))
          .sorted()
          .toList();
    }
    return ask ? !rows.isEmpty() : HashMultiset.create(rows);
  }
}
