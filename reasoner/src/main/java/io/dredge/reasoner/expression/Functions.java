package io.dredge.reasoner.expression;

import static java.util.Objects.requireNonNull;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import io.dredge.reasoner.rule.Aggregation;
import io.dredge.reasoner.rule.Call;
import io.dredge.reasoner.rule.Expression;
import io.dredge.reasoner.rule.Variable;
import io.dredge.store.control.Cancellation;
import io.dredge.store.control.Cancelled;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.FN;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.query.algebra.Compare.CompareOp;
import org.eclipse.rdf4j.query.algebra.Datatype;
import org.eclipse.rdf4j.query.algebra.IRIFunction;
import org.eclipse.rdf4j.query.algebra.IsNumeric;
import org.eclipse.rdf4j.query.algebra.Lang;
import org.eclipse.rdf4j.query.algebra.LangMatches;
import org.eclipse.rdf4j.query.algebra.MathExpr.MathOp;
import org.eclipse.rdf4j.query.algebra.Str;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.evaluation.function.FunctionRegistry;
import org.jspecify.annotations.Nullable;

/** The table of operators and functions that a rule may call. */
public final class Functions {
  private static final int ANY = Integer.MAX_VALUE;
  private static final Set<String> NONDETERMINISTIC =
      Set.of("BNODE", "NOW", "RAND", "STRUUID", "UUID");
  private static final Set<String> AGGREGATES = Set.of("COUNT", "SUM", "AVG", "MIN", "MAX");
  private static final Map<String, Definition> TABLE = new HashMap<>();

  /**
   * Why a call is not allowed.
   *
   * @param cause continues a sentence that starts with the function's name
   */
  public record Refusal(String cause, String hint) {}

  private record Definition(
      int fewest, int most, BiFunction<Call, List<Operand<Value[]>>, Operand<Value[]>> compiler) {}

  static {
    operators();
    termFunctions();
    registeredFunctions();
    Maths.UNARY.forEach(
        (name, function) ->
            strict(name, 1, 1, v -> Maths.real(function.applyAsDouble(Maths.real(v[0])))));
    strict("PI", 0, 0, v -> Maths.real(Math.PI));
    strict("POW", 2, 2, v -> Maths.real(StrictMath.pow(Maths.real(v[0]), Maths.real(v[1]))));
    strict("ATAN2", 2, 2, v -> Maths.real(StrictMath.atan2(Maths.real(v[0]), Maths.real(v[1]))));
    strict("IDIV", 2, 2, v -> Maths.quotient(v[0], v[1]));
    strict("MOD", 2, 2, v -> Maths.remainder(v[0], v[1]));
    strict("MINFN", 1, ANY, v -> SetFunction.apply(Aggregation.Kind.MIN, Arrays.asList(v)));
    strict("MAXFN", 1, ANY, v -> SetFunction.apply(Aggregation.Kind.MAX, Arrays.asList(v)));
    strict("SKOLEM", 0, ANY, Functions::skolem);
  }

  private Functions() {}

  /** Empty if the function, named as in {@link Call}, can be called with that many arguments. */
  public static Optional<Refusal> refusal(String function, int arguments) {
    if (NONDETERMINISTIC.contains(function) || Rdf4jSteps.varies(function)) {
      return Optional.of(
          new Refusal(
              "is nondeterministic, so a rule cannot use it",
              "SKOLEM makes a stable blank node, and other such values can be asserted as data"));
    }
    Definition definition = definition(function);
    if (definition == null) {
      return Optional.of(
          new Refusal(
              "is an unknown function",
              AGGREGATES.contains(function)
                  ? "write AGGREGATE(atoms ON ?x BIND "
                      + function
                      + "(?y) AS ?n); MINFN and MAXFN compare their arguments"
                  : "use one of SPARQL's, a maths function such as SQRT, or the IRI of a function in RDF4J's registry"));
    }
    if (arguments >= definition.fewest() && arguments <= definition.most()) {
      return Optional.empty();
    }
    String wanted = String.valueOf(definition.fewest());
    if (definition.most() != definition.fewest()) {
      wanted += " or " + (definition.most() == ANY ? "more" : definition.most());
    }
    return Optional.of(
        new Refusal(
            "takes "
                + wanted
                + (wanted.equals("1") ? " argument" : " arguments")
                + ", not "
                + arguments,
            arguments < definition.fewest() ? "add what is missing" : "remove what is extra"));
  }

  static Operand<Value[]> compile(Call call, List<Operand<Value[]>> operands) {
    Optional<Refusal> refusal = refusal(call.function(), operands.size());
    if (refusal.isPresent()) {
      throw new IllegalArgumentException(call.function() + " " + refusal.get().cause());
    }
    return requireNonNull(definition(call.function())).compiler().apply(call, operands);
  }

  private static @Nullable Definition definition(String function) {
    Definition definition = TABLE.get(function);
    if (definition != null || !FunctionRegistry.getInstance().has(function)) {
      return definition;
    }
    return function.startsWith(XSD.NAMESPACE)
        ? registered(function, 1, 1)
        : registered(function, 0, ANY);
  }

  private static void operators() {
    lazy("||", 2, ANY, operands -> Logic.junction(Logic.TRUE, operands));
    lazy("&&", 2, ANY, operands -> Logic.junction(Logic.FALSE, operands));
    lazy("!", 1, 1, operands -> Logic.not(operands.get(0)));
    lazy("IN", 1, ANY, Logic::in);
    lazy("NOT IN", 1, ANY, operands -> Logic.not(Logic.in(operands)));
    lazy("IF", 3, 3, Logic::choice);
    lazy("COALESCE", 0, ANY, Logic::coalesce);
    for (CompareOp operator : CompareOp.values()) {
      strict(operator.getSymbol(), 2, 2, v -> Logic.compare(v[0], v[1], operator));
    }
    for (MathOp operator : MathOp.values()) {
      boolean sign = operator == MathOp.PLUS || operator == MathOp.MINUS;
      strict(
          operator.getSymbol(),
          sign ? 1 : 2,
          2,
          v -> v.length == 1 ? Maths.signed(v[0], operator) : Maths.compute(v[0], v[1], operator));
    }
  }

  private static void termFunctions() {
    strict("BOUND", 1, 1, v -> Logic.TRUE);
    strict("SAMETERM", 2, 2, v -> Logic.of(v[0].equals(v[1])));
    strict("ISIRI", 1, 1, v -> Logic.of(v[0].isIRI()));
    strict("ISURI", 1, 1, v -> Logic.of(v[0].isIRI()));
    strict("ISBLANK", 1, 1, v -> Logic.of(v[0].isBNode()));
    strict("ISLITERAL", 1, 1, v -> Logic.of(v[0].isLiteral()));
    algebra("ISNUMERIC", 1, 1, e -> new IsNumeric(e.get(0)));
    algebra("STR", 1, 1, e -> new Str(e.get(0)));
    algebra("LANG", 1, 1, e -> new Lang(e.get(0)));
    algebra("DATATYPE", 1, 1, e -> new Datatype(e.get(0)));
    algebra("IRI", 1, 1, e -> new IRIFunction(e.get(0)));
    algebra("URI", 1, 1, e -> new IRIFunction(e.get(0)));
    algebra("LANGMATCHES", 2, 2, e -> new LangMatches(e.get(0), e.get(1)));
    lazy("REGEX", 2, 3, operands -> strict(operands, regularExpressions()::matches));
  }

  private static void registeredFunctions() {
    xpath("ABS", FN.NUMERIC_ABS, 1, 1);
    xpath("CEIL", FN.NUMERIC_CEIL, 1, 1);
    xpath("FLOOR", FN.NUMERIC_FLOOR, 1, 1);
    xpath("ROUND", FN.NUMERIC_ROUND, 1, 1);
    xpath("CONCAT", FN.CONCAT, 0, ANY);
    xpath("CONTAINS", FN.CONTAINS, 2, 2);
    xpath("ENCODE_FOR_URI", FN.ENCODE_FOR_URI, 1, 1);
    xpath("LCASE", FN.LOWER_CASE, 1, 1);
    xpath("UCASE", FN.UPPER_CASE, 1, 1);
    for (String name : List.of("REPLACE", FN.REPLACE.stringValue())) {
      lazy(name, 3, 4, operands -> strict(operands, regularExpressions()::replace));
    }
    xpath("STRAFTER", FN.SUBSTRING_AFTER, 2, 2);
    xpath("STRBEFORE", FN.SUBSTRING_BEFORE, 2, 2);
    xpath("STRENDS", FN.ENDS_WITH, 2, 2);
    xpath("STRSTARTS", FN.STARTS_WITH, 2, 2);
    xpath("STRLEN", FN.STRING_LENGTH, 1, 1);
    xpath("SUBSTR", FN.SUBSTRING, 2, 3);
    xpath("YEAR", FN.YEAR_FROM_DATETIME, 1, 1);
    xpath("MONTH", FN.MONTH_FROM_DATETIME, 1, 1);
    xpath("DAY", FN.DAY_FROM_DATETIME, 1, 1);
    xpath("HOURS", FN.HOURS_FROM_DATETIME, 1, 1);
    xpath("MINUTES", FN.MINUTES_FROM_DATETIME, 1, 1);
    xpath("SECONDS", FN.SECONDS_FROM_DATETIME, 1, 1);
    xpath("TIMEZONE", FN.TIMEZONE_FROM_DATETIME, 1, 1);
    for (String name : List.of("TZ", "MD5", "SHA1", "SHA256", "SHA384", "SHA512")) {
      TABLE.put(name, registered(name, 1, 1));
    }
    for (String name : List.of("STRDT", "STRLANG")) {
      TABLE.put(name, registered(name, 2, 2));
    }
  }

  private static RegularExpressions regularExpressions() {
    return new RegularExpressions(Cancellation::check);
  }

  private static void xpath(String name, IRI iri, int fewest, int most) {
    Definition definition = registered(iri.stringValue(), fewest, most);
    TABLE.put(name, definition);
    TABLE.put(iri.stringValue(), definition);
  }

  private static Definition registered(String key, int fewest, int most) {
    return new Definition(
        fewest, most, (call, operands) -> strict(operands, Rdf4jSteps.registered(key)));
  }

  private static void algebra(
      String name, int fewest, int most, Function<List<ValueExpr>, ValueExpr> node) {
    TABLE.put(
        name,
        new Definition(
            fewest, most, (call, operands) -> strict(operands, Rdf4jSteps.algebra(call, node))));
  }

  private static void lazy(
      String name, int fewest, int most, Function<List<Operand<Value[]>>, Operand<Value[]>> form) {
    TABLE.put(name, new Definition(fewest, most, (call, operands) -> form.apply(operands)));
  }

  private static void strict(String name, int fewest, int most, Operand<Value[]> function) {
    lazy(name, fewest, most, operands -> strict(operands, function));
  }

  /** Applies the function to the operands' values. An error in any is an error in the whole. */
  private static Operand<Value[]> strict(
      List<Operand<Value[]>> operands, Operand<Value[]> function) {
    return inputs -> {
      Value[] values = new Value[operands.size()];
      for (int i = 0; i < values.length; i++) {
        Value value = operands.get(i).apply(inputs);
        if (value == null) {
          return null;
        }
        values[i] = value;
      }
      try {
        Value result = function.apply(values);
        return result == null || result.isTriple() ? null : result;
      } catch (Cancelled e) {
        throw e;
      } catch (RuntimeException e) {
        // RDF4J reports ill-typed arguments with many exceptions besides its own.
        return null;
      }
    };
  }

  /** Users refer to these labels in stored triples, so the hash must never change. */
  private static Value skolem(Value[] arguments) {
    Hasher hasher = Hashing.sha256().newHasher();
    for (Value argument : arguments) {
      String key = SetFunction.key(argument);
      hasher.putInt(key.length()).putUnencodedChars(key);
    }
    return SimpleValueFactory.getInstance()
        .createBNode("sk" + hasher.hash().toString().substring(0, 32));
  }

  /** Whether the function is built in, or is in RDF4J's registry. */
  public static boolean isKnown(String function) {
    return NONDETERMINISTIC.contains(function) || definition(function) != null;
  }

  /** Whether the function may give another result on each call. */
  public static boolean varies(String function) {
    return NONDETERMINISTIC.contains(function) || Rdf4jSteps.varies(function);
  }

  /** A call. One that cannot be made is an error in every row. */
  public static <R> Operand<R> compile(
      String function, List<Operand<R>> operands, Surroundings surroundings) {
    Definition definition = definition(function);
    if (definition == null
        || operands.size() < definition.fewest()
        || operands.size() > definition.most()) {
      return new Fixed<>(null);
    }
    List<Expression> names = new ArrayList<>();
    List<Operand<Value[]>> places = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      int index = i;
      names.add(new Variable("v" + i));
      places.add(values -> values[index]);
    }
    Operand<Value[]> call = definition.compiler().apply(new Call(function, names), places);
    return row ->
        call.apply(operands.stream().map(operand -> operand.apply(row)).toArray(Value[]::new));
  }
}
