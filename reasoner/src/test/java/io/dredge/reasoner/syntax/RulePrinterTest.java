package io.dredge.reasoner.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.reasoner.rule.Aggregate;
import io.dredge.reasoner.rule.Aggregation;
import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Bind;
import io.dredge.reasoner.rule.Call;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Expression;
import io.dredge.reasoner.rule.Filter;
import io.dredge.reasoner.rule.Negation;
import io.dredge.reasoner.rule.Relation;
import io.dredge.reasoner.rule.Rule;
import io.dredge.reasoner.rule.StatedRule;
import io.dredge.reasoner.rule.Term;
import io.dredge.reasoner.rule.Variable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.junit.jupiter.api.Test;

class RulePrinterTest {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();
  private static final List<String> PIECES =
      List.of(
          "a",
          "B",
          "1",
          "-",
          ".",
          ":",
          "_",
          " ",
          "\n",
          "\r",
          "\\",
          "\"",
          "'",
          "`",
          "<",
          ">",
          "#",
          "%",
          "\0",
          "\u00E9",
          "\u00D7",
          "\uD83D\uDE00",
          "\uD800",
          "\uFEFF",
          "not",
          "SKOLEM",
          "true",
          "exists",
          "prefix",
          "base",
          "on",
          "e3",
          "1.5",
          "\\u0041");
  private static final List<String> BINARY =
      List.of("||", "&&", "=", "<", ">=", "+", "-", "*", "/", "IN", "NOT IN", "POW");

  private final Random random = new Random(1);
  private final List<Variable> variables = new ArrayList<>();

  @Test
  void anyRuleParsesBackEqual() {
    for (int i = 0; i < 3000; i++) {
      Rule rule = rule();
      Map<String, String> prefixes = new HashMap<>(Map.of("", "urn:x:", "xsd", "urn:" + text()));
      prefixes.put(text(), pick(List.of("urn:x:a", "relative", RDF.NAMESPACE)));
      RulePrinter printer = new RulePrinter(prefixes);
      String text = printer.prefixes() + printer.print(rule);
      String stored = new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8);
      assertThat(RuleParser.parse(stored).rules())
          .as(text)
          .extracting(StatedRule::rule)
          .containsExactly(rule);
    }
  }

  private Rule rule() {
    variables.clear();
    variables.addAll(some(1, () -> new Variable(text())));
    Atom binder =
        new Atom(
            new Relation(Relation.Kind.WRITTEN, "all", variables.size()), List.copyOf(variables));
    return new Rule(some(1, this::atom), body(binder, 1));
  }

  private List<Condition> body(Atom binder, int depth) {
    List<Condition> body = new ArrayList<>(some(0, () -> condition(binder, depth)));
    body.add(random.nextInt(body.size() + 1), binder);
    return body;
  }

  private Condition condition(Atom binder, int depth) {
    return switch (random.nextInt(depth == 0 ? 4 : 5)) {
      case 0 -> atom();
      case 1 -> new Negation(some(0, () -> pick(variables)), some(1, this::atom));
      case 2 -> new Filter(expression(3));
      case 3 -> new Bind(expression(3), pick(variables));
      default ->
          new Aggregate(
              body(binder, depth - 1), some(0, () -> pick(variables)), some(0, this::aggregation));
    };
  }

  private Aggregation aggregation() {
    Aggregation.Kind kind = pick(List.of(Aggregation.Kind.values()));
    boolean star = kind == Aggregation.Kind.COUNT && random.nextBoolean();
    return new Aggregation(
        kind, random.nextBoolean(), star ? null : expression(1), pick(variables));
  }

  private Expression expression(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(5)) {
      case 0 -> term();
      case 1 ->
          Call.of(
              pick(List.of("!", "-", "+", "IN", "STR", XSD.INT.stringValue())),
              expression(depth - 1));
      case 2 -> new Call(pick(List.of("&&", "||", "SKOLEM")), some(2, () -> expression(depth - 1)));
      default -> Call.of(pick(BINARY), expression(depth - 1), expression(depth - 1));
    };
  }

  private Atom atom() {
    String name = text();
    return name.isEmpty() || random.nextBoolean()
        ? Atom.triple(term(), term(), term())
        : helper(name, some(0, this::term));
  }

  private static Atom helper(String name, List<Term> terms) {
    return new Atom(new Relation(Relation.Kind.WRITTEN, name, terms.size()), terms);
  }

  private Term term() {
    return switch (random.nextInt(8)) {
      case 0 -> pick(variables);
      case 1 -> new Constant(RDF.TYPE);
      case 2 -> new Constant(VALUES.createBNode(text()));
      case 3 -> new Constant(VALUES.createLiteral(text(), "e" + text()));
      case 4, 5 ->
          new Constant(
              VALUES.createLiteral(
                  pick(List.of(text(), "-1", "+.5", "1e3", "1.", "true")),
                  pick(
                      List.of(
                          XSD.STRING,
                          XSD.INTEGER,
                          XSD.DECIMAL,
                          XSD.DOUBLE,
                          XSD.BOOLEAN,
                          RDF.HTML))));
      default ->
          new Constant(VALUES.createIRI(pick(List.of("urn:x:", ":", XSD.NAMESPACE)) + text()));
    };
  }

  private String text() {
    return String.join("", some(0, () -> pick(PIECES)));
  }

  private <T> List<T> some(int fewest, Supplier<T> member) {
    return Stream.generate(member).limit(fewest + random.nextInt(3)).toList();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
