package io.dredge.query.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import io.dredge.query.algebra.Element;
import io.dredge.query.algebra.Expr;
import io.dredge.query.algebra.Expr.Call;
import io.dredge.query.algebra.Expr.Const;
import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.algebra.Op;
import io.dredge.query.algebra.PropertyPath;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.junit.jupiter.api.Test;

/** Random algebra is printed and parsed again, and good texts are damaged at random. */
class RandomTextTest {
  private static final int RUNS = Boolean.getBoolean("dredge.long") ? 500_000 : 2000;

  /** By precedence, from the loosest. */
  private static final List<List<String>> OPERATORS =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("=", "!=", "<", ">", "<=", ">="),
          List.of("+", "-"),
          List.of("*", "/"));

  @Test
  void aPrintedPatternParsesToItself() {
    for (int seed = 0; seed < RUNS; seed++) {
      Writing writing = new Writing(new Random(seed));
      writing.word("ASK");
      Op pattern = writing.group(3);
      String text = writing.text.toString();
      assertThat(SparqlParserTest.query(text).pattern())
          .as("Seed %d: %s", seed, text)
          .isEqualTo(pattern);
    }
  }

  @Test
  void aDamagedTextIsRefusedWithItsPlaceOrKeepsTheRulesOfScope() throws IOException {
    List<String> seeds = SparqlParserTest.lines("seeds.txt");
    List<String> words = List.of(String.join(" ", seeds).split(" ", -1));
    int accepted = 0;
    for (int seed = 0; seed < RUNS; seed++) {
      Random random = new Random(seed);
      String good = seeds.get(seed % seeds.size());
      List<String> parts =
          new ArrayList<>(List.of(good.split(random.nextBoolean() ? " " : "", -1)));
      int at = random.nextInt(parts.size());
      parts.set(at, random.nextInt(3) == 0 ? "" : words.get(random.nextInt(words.size())));
      String text = String.join(parts.size() < good.length() ? " " : "", parts);
      try {
        accepted += SparqlParserFuzzer.check(text, SparqlParserTest.PARSER.isUpdate(good)) ? 1 : 0;
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError("Seed " + seed + ": " + text, e);
      }
    }
    assertThat(accepted).isBetween(RUNS / 20, RUNS / 2);
  }

  /** Each method writes a random part, in any of its spellings, and gives its algebra. */
  private static final class Writing {
    final StringBuilder text = new StringBuilder();
    private final Random random;
    private int assigned;

    Writing(Random random) {
      this.random = random;
    }

    void put(String token) {
      text.append(token).append(any(List.of(" ", "\n", "\t ", " # }'\r")));
    }

    void word(String keyword) {
      put(random.nextBoolean() ? keyword : keyword.toLowerCase(Locale.ROOT));
    }

    <T> T any(List<T> choices) {
      return choices.get(random.nextInt(choices.size()));
    }

    /** Two or three parts with a separator between them. */
    <T> List<T> several(Runnable separator, Supplier<T> part) {
      List<T> parts = new ArrayList<>(List.of(part.get()));
      do {
        separator.run();
        parts.add(part.get());
      } while (parts.size() < 3 && random.nextBoolean());
      return parts;
    }

    <T> T bracketed(Supplier<T> part) {
      put("(");
      T inner = part.get();
      put(")");
      return inner;
    }

    Op.Sequence group(int depth) {
      List<Element> elements = new ArrayList<>();
      List<Expr> filters = new ArrayList<>();
      put("{");
      for (int i = depth < 0 ? 0 : random.nextInt(4); i > 0; i--) {
        int kind = random.nextInt(4);
        if (kind == 0) {
          triples(elements);
        } else if (kind == 1) {
          word("FILTER");
          filters.add(bracketed(() -> expression(0, depth)));
        } else {
          elements.add(element(depth - 1));
        }
        put(kind == 0 || random.nextBoolean() ? "." : "");
      }
      put("}");
      return new Op.Sequence(elements, filters);
    }

    void triples(List<Element> elements) {
      Expr.Node subject = node();
      do {
        PropertyPath path = path(0, 2);
        for (Expr.Node object : several(() -> put(","), this::node)) {
          elements.add(
              path instanceof PropertyPath.Link link
                  ? new Op.Triple(subject, new Const(link.predicate()), object)
                  : new Op.Path(subject, path, object));
        }
        put(";");
      } while (random.nextInt(3) == 0);
    }

    Element element(int depth) {
      String keyword = any(List.of("OPTIONAL", "MINUS", "GRAPH", "BIND", "", " "));
      word(keyword);
      return switch (keyword) {
        case "OPTIONAL" -> {
          Op.Sequence right = group(depth);
          yield new Element.LeftJoin(new Op.Sequence(right.elements(), List.of()), right.filters());
        }
        case "MINUS" -> new Element.Minus(group(depth));
        case "GRAPH" -> new Op.Graph(new Const(iri()), group(depth));
        case "BIND" -> {
          put("(");
          Expr value = expression(0, depth);
          word("AS");
          Var variable = new Var("new" + assigned++);
          put("?" + variable.name() + ")");
          yield new Element.Extend(variable, value);
        }
        case "" -> new Op.Union(several(() -> word("UNION"), () -> group(depth)));
        default -> group(depth);
      };
    }

    /** Brackets stand only where precedence needs them, or by chance. */
    Expr expression(int loosest, int depth) {
      int level = random.nextInt(OPERATORS.size() + 4);
      if (depth <= 0 || level > OPERATORS.size() + 1) {
        return node();
      } else if (level < loosest) {
        return bracketed(() -> expression(0, depth));
      } else if (level == OPERATORS.size() + 1) {
        word("EXISTS");
        return new Expr.Exists(group(depth - 2));
      } else if (level == OPERATORS.size()) {
        String sign = any(List.of("!", "-", "+"));
        put(sign);
        return Call.of(sign, expression(level + 1, depth - 1));
      }
      Supplier<Expr> operand = () -> expression(level + 1, depth - 1);
      List<String> operators = new ArrayList<>();
      Runnable operator =
          () -> {
            operators.add(any(OPERATORS.get(level)));
            put(Iterables.getLast(operators));
          };
      if (level == 2) {
        Expr left = operand.get();
        operator.run();
        return Call.of(operators.get(0), left, operand.get());
      }
      List<Expr> operands = several(operator, operand);
      return level < 2 || operators.size() == 1
          ? new Call(operators.get(0), operands)
          : new Expr.Arithmetic(operands, operators);
    }

    PropertyPath path(int loosest, int depth) {
      int level = random.nextInt(7);
      if (depth == 0 || level > 3) {
        return new PropertyPath.Link(iri());
      } else if (level < loosest) {
        return bracketed(() -> path(0, depth));
      }
      Supplier<PropertyPath> operand = () -> path(level + 1, depth - 1);
      if (level == 0) {
        return new PropertyPath.Alternative(several(() -> put("|"), operand));
      } else if (level == 1) {
        return new PropertyPath.Sequence(several(() -> put("/"), operand));
      } else if (level == 2) {
        put("^");
        return new PropertyPath.Inverse(operand.get());
      }
      PropertyPath repeated = operand.get();
      String times = any(List.of("?", "*", "+"));
      put(times);
      return new PropertyPath.Repeat(repeated, !times.equals("+"), !times.equals("?"));
    }

    IRI iri() {
      String name = any(List.of("", "a", "select", "1.é", "a-b:c", "%41"));
      put(random.nextBoolean() ? ":" + name : "<urn:e:" + name + ">");
      return Values.iri("urn:e:" + name);
    }

    Expr.Node node() {
      int kind = random.nextInt(4);
      if (kind == 0) {
        return new Const(iri());
      } else if (kind == 1) {
        int number = random.nextInt(20) - 10;
        put(Integer.toString(number));
        return new Const(Values.literal(Integer.toString(number), XSD.INTEGER));
      } else if (kind == 2) {
        String label = any(List.of("", "#", "\\u0041", "'\"", "😀\n"));
        String quote = any(List.of("'", "\"", "'''", "\"\"\""));
        put(quote + label.replaceAll("['\"\\\\]", "\\\\$0").replace("\n", "\\n") + quote);
        return new Const(Values.literal(label));
      }
      String name = any(List.of("x", "1", "_é"));
      put(any(List.of("?", "$", "\\u003F")) + name);
      return new Var(name);
    }
  }
}
