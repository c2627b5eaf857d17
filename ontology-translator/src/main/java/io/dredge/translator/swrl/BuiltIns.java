package io.dredge.translator.swrl;

import static io.dredge.translator.emit.Atoms.constant;
import static io.dredge.translator.emit.Atoms.not;
import static io.dredge.translator.emit.Atoms.text;

import io.dredge.reasoner.rule.Call;
import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Expression;
import io.dredge.translator.datatype.ValueFunctions;
import io.dredge.translator.schema.Terms;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/** The {@code swrlb} built-ins, as expressions of the rule language. */
final class BuiltIns {
  private static final int ANY = 64;

  /**
   * A built-in.
   *
   * @param isTest whether its form is a test of all arguments. If not, it computes the first from
   *     the others.
   * @param fewest the least number of arguments that the form takes
   */
  record BuiltIn(
      boolean isTest, int fewest, int most, Function<List<Expression>, Expression> form) {}

  private static final Map<String, BuiltIn> TABLE = new HashMap<>();

  static {
    comparisons();
    arithmetic();
    strings();
  }

  private BuiltIns() {}

  static BuiltIn find(Value name, int arguments) throws UnusableRuleException {
    BuiltIn builtIn = TABLE.get(name.stringValue());
    if (builtIn == null) {
      throw new UnusableRuleException("it uses an unsupported built-in", Terms.show(name));
    }
    int inputs = builtIn.isTest() ? arguments : arguments - 1;
    if (inputs < builtIn.fewest() || inputs > builtIn.most()) {
      throw new UnusableRuleException(
          "a built-in has the wrong number of arguments", Terms.show(name) + " with " + arguments);
    }
    return builtIn;
  }

  /**
   * Equality by value. SPARQL's {@code =} alone is an error for literals of unrelated datatypes.
   */
  static Expression equal(Expression first, Expression second) {
    return Call.of(
        "COALESCE",
        Call.of("=", first, second),
        Call.of("SAMETERM", ValueFunctions.VALUE.call(first), ValueFunctions.VALUE.call(second)));
  }

  private static void comparisons() {
    test("equal", 2, 2, a -> equal(a.get(0), a.get(1)));
    test("notEqual", 2, 2, a -> not(equal(a.get(0), a.get(1))));
    Map.of("lessThan", "<", "lessThanOrEqual", "<=", "greaterThan", ">", "greaterThanOrEqual", ">=")
        .forEach((name, operator) -> test(name, 2, 2, a -> new Call(operator, a)));
    function("booleanNot", 1, 1, a -> not(a.get(0)));
  }

  private static void arithmetic() {
    function("add", 1, ANY, a -> fold("+", a));
    function("multiply", 1, ANY, a -> fold("*", a));
    Map.of("subtract", "-", "divide", "/", "integerDivide", "IDIV", "mod", "MOD", "pow", "POW")
        .forEach((name, operator) -> function(name, 2, 2, a -> new Call(operator, a)));
    Map.of(
            "unaryPlus",
            "+",
            "unaryMinus",
            "-",
            "abs",
            "ABS",
            "ceiling",
            "CEIL",
            "floor",
            "FLOOR",
            "round",
            "ROUND",
            "sin",
            "SIN",
            "cos",
            "COS",
            "tan",
            "TAN")
        .forEach((name, operator) -> function(name, 1, 1, a -> new Call(operator, a)));
    function("roundHalfToEven", 1, 1, a -> roundHalfToEven(a.get(0)));
  }

  /** A half goes to twice the rounded half of the number, which is the even neighbour. */
  private static Expression roundHalfToEven(Expression number) {
    Constant two = constant(Values.literal("2", XSD.INTEGER));
    Expression isHalf =
        Call.of(
            "=",
            Call.of("-", number, Call.of("FLOOR", number)),
            constant(Values.literal("0.5", XSD.DECIMAL)));
    Expression even = Call.of("*", two, Call.of("ROUND", Call.of("/", number, two)));
    return Call.of("IF", isHalf, even, Call.of("ROUND", number));
  }

  private static void strings() {
    Map.of("contains", "CONTAINS", "startsWith", "STRSTARTS", "endsWith", "STRENDS")
        .forEach((name, operator) -> test(name, 2, 2, a -> new Call(operator, each("STR", a))));
    test("matches", 2, 3, a -> new Call("REGEX", each("STR", a)));
    test("stringEqualIgnoreCase", 2, 2, a -> new Call("=", each("LCASE", each("STR", a))));
    test("containsIgnoreCase", 2, 2, a -> new Call("CONTAINS", each("LCASE", each("STR", a))));
    function("stringConcat", 1, ANY, a -> new Call("CONCAT", each("STR", a)));
    Map.of("stringLength", "STRLEN", "upperCase", "UCASE", "lowerCase", "LCASE")
        .forEach((name, operator) -> function(name, 1, 1, a -> new Call(operator, each("STR", a))));
    Map.of("substringBefore", "STRBEFORE", "substringAfter", "STRAFTER")
        .forEach((name, operator) -> function(name, 2, 2, a -> new Call(operator, each("STR", a))));
    function("replace", 3, 4, a -> new Call("REPLACE", each("STR", a)));
    function(
        "substring",
        2,
        3,
        a ->
            new Call(
                "SUBSTR",
                Stream.concat(Stream.of(Call.of("STR", a.get(0))), a.stream().skip(1)).toList()));
    function(
        "normalizeSpace",
        1,
        1,
        a -> replace(replace(Call.of("STR", a.get(0)), "[ \\t\\r\\n]+", " "), "^ | $", ""));
    function(
        "translate", 3, 3, a -> new Translate().call(each("STR", a).toArray(new Expression[0])));
  }

  private static Expression replace(Expression text, String pattern, String replacement) {
    return Call.of("REPLACE", text, text(pattern), text(replacement));
  }

  private static Expression fold(String operator, List<Expression> operands) {
    return operands.stream().reduce((left, right) -> Call.of(operator, left, right)).orElseThrow();
  }

  private static List<Expression> each(String function, List<Expression> operands) {
    return operands.stream().<Expression>map(operand -> Call.of(function, operand)).toList();
  }

  private static void test(
      String name, int fewest, int most, Function<List<Expression>, Expression> form) {
    TABLE.put(Swrl.BUILT_INS + name, new BuiltIn(true, fewest, most, form));
  }

  private static void function(
      String name, int fewest, int most, Function<List<Expression>, Expression> form) {
    TABLE.put(Swrl.BUILT_INS + name, new BuiltIn(false, fewest, most, form));
  }
}
