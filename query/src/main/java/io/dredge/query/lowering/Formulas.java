package io.dredge.query.lowering;

import io.dredge.query.algebra.Expr;
import io.dredge.query.algebra.Expr.Const;
import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.goal.Formula;
import io.dredge.query.goal.Goal;
import io.dredge.query.goal.Signature;
import io.dredge.query.goal.Vars;
import io.dredge.query.operator.Argument;
import io.dredge.query.operator.Block;
import io.dredge.query.operator.Execution;
import io.dredge.query.operator.Lazy;
import io.dredge.query.operator.Operator;
import io.dredge.query.term.QueryTerms;
import io.dredge.reasoner.expression.Functions;
import io.dredge.reasoner.expression.Literals;
import io.dredge.reasoner.expression.Logic;
import io.dredge.reasoner.expression.Operand;
import io.dredge.reasoner.expression.Surroundings;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.nio.charset.StandardCharsets;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.jspecify.annotations.Nullable;

/**
 * Compiles expressions. The function library has all but those that look at ids, at the store or at
 * the state of the query.
 */
final class Formulas {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  private final Lowering lowering;
  private final Execution execution;
  private final QueryTerms terms;
  private final Surroundings surroundings;
  private final Function<Goal.Existence, Operator> subplans;
  private final Supplier<Value> now =
      Lazy.of(
          () ->
              Literals.parsed(
                  VALUES.createLiteral(
                      OffsetDateTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.MILLIS))));
  private final Supplier<String> blankPrefix =
      Lazy.of(() -> UUID.randomUUID().toString().replace("-", ""));
  private int blanks;

  /** The register in which {@code BNODE} numbers the present solutions, or -1. */
  private int solution = -1;

  Formulas(Lowering lowering, @Nullable String base, Function<Goal.Existence, Operator> subplans) {
    this.lowering = lowering;
    this.subplans = subplans;
    execution = lowering.execution();
    terms = execution.terms();
    surroundings =
        new Surroundings(false, base, execution::check, execution.holdings().statements());
  }

  /** Notes that the expressions from now on are about other solutions than those so far. */
  void nextSolutions() {
    solution = -1;
  }

  /** An expression that sees what {@code before} binds. */
  Formula compile(Expr expression, Environ at, Signature before) {
    Compilation compilation = new Compilation(at, before);
    Operand<Block> operand = compilation.operand(expression);
    int register = expression instanceof Var variable ? at.visible(variable, before) : -1;
    if (register < 0
        && !compilation.varies
        && compilation.used.registers().length == 1
        && !compilation.decoded.isEmpty()) {
      operand = new Memo(operand, compilation.used.registers()[0]);
    }
    return new Formula(
        expression,
        new Argument(operand, register, compilation.decoded.registers()),
        compilation.used,
        compilation.varies);
  }

  /** Joins one register with another, which is certain to be bound. */
  Goal copy(Var variable, int from, int to) {
    Vars source = Vars.of(from);
    Formula formula =
        new Formula(
            variable,
            new Argument(row -> terms.value(row.get(from)), from, IntArrays.EMPTY_ARRAY),
            source,
            false);
    return new Goal.Assignment(
        new Signature(Vars.of(from, to), Vars.of(to), Vars.of(to), source, Vars.NONE, false),
        to,
        formula);
  }

  Goal.Existence existence(Expr.Exists exists, boolean negated, Environ at, Signature before) {
    Environ inside = at.pinning(before);
    Goal pattern = lowering.lower(exists.pattern(), inside);
    // What it reads is bound by nothing but its pins.
    pattern =
        pattern instanceof Goal.Conjunction
            ? pattern
            : new Conjunctions(lowering, inside).standalone(pattern);
    Signature own = pattern.signature();
    Vars used = inside.pins().sure().or(inside.pins().unsure()).or(at.graphIn(own.used()));
    return new Goal.Existence(
        at.dependent(used, Vars.NONE, own.varies(), before),
        pattern,
        negated,
        inside.pins(),
        lowering.scratch());
  }

  private final class Compilation {
    private final Environ at;
    private final Signature before;
    private Vars used = Vars.NONE;
    private Vars decoded = Vars.NONE;
    private boolean varies;

    Compilation(Environ at, Signature before) {
      this.at = at;
      this.before = before;
    }

    Operand<Block> operand(Expr expression) {
      execution.spend(1);
      if (expression instanceof Const term) {
        return Operand.constant(term.value());
      } else if (expression instanceof Var variable) {
        int register = register(variable);
        decoded = decoded.or(Vars.of(register));
        return register < 0 ? row -> null : row -> terms.value(row.get(register));
      } else if (expression instanceof Expr.Arithmetic chain) {
        return arithmetic(chain);
      } else if (expression instanceof Expr.Exists exists) {
        return exists(exists);
      }
      Expr.Call call = Equalities.asMembership((Expr.Call) expression);
      Vars decodedBefore = decoded;
      List<Operand<Block>> operands = new ArrayList<>();
      for (Expr argument : call.arguments()) {
        operands.add(operand(argument));
      }
      Operand<Block> own = stateful(call.function(), operands);
      if (own != null) {
        return own;
      }
      varies |= Functions.varies(call.function());
      Operand<Block> general = Functions.compile(call.function(), operands, surroundings);
      Operand<Block> onIds = onIds(call, general);
      decoded = onIds == null ? decoded : decodedBefore;
      return onIds == null ? general : onIds;
    }

    private int register(Var variable) {
      int register = at.visible(variable, before);
      used = used.or(Vars.of(register));
      return register;
    }

    /** The tests that ids can decide, at least for stored IRIs. Null for any other call. */
    private @Nullable Operand<Block> onIds(Expr.Call call, Operand<Block> general) {
      List<Expr> arguments = call.arguments();
      if (arguments.isEmpty() || !(arguments.get(0) instanceof Var variable)) {
        return null;
      }
      int register = register(variable);
      if (call.function().equals("BOUND")) {
        return row -> Logic.of(register >= 0 && row.get(register) != Ids.NONE);
      } else if (register < 0 || arguments.size() > 2) {
        return null;
      } else if (arguments.size() == 1) {
        IntPredicate kind =
            switch (call.function()) {
              case "ISIRI", "ISURI" -> id -> !Ids.isLiteral(id) && !Ids.isBlank(id);
              case "ISBLANK" -> Ids::isBlank;
              case "ISLITERAL" -> Ids::isLiteral;
              default -> null;
            };
        return kind == null
            ? null
            : row ->
                row.get(register) > 0 ? Logic.of(kind.test(row.get(register))) : general.apply(row);
      }
      boolean same = !call.function().equals("!=");
      if (same && !call.function().equals("=") && !call.function().equals("SAMETERM")) {
        return null;
      } else if (arguments.get(1) instanceof Const term && term.value().isIRI()) {
        int id = terms.id(term.value());
        return row ->
            row.get(register) == Ids.NONE ? null : Logic.of((row.get(register) == id) == same);
      }
      int other = arguments.get(1) instanceof Var second ? register(second) : -1;
      return other < 0
          ? null
          : row ->
              QueryTerms.isStoredResource(row.get(register)) && row.get(other) != Ids.NONE
                  ? Logic.of((row.get(register) == row.get(other)) == same)
                  : general.apply(row);
    }

    private @Nullable Operand<Block> stateful(String function, List<Operand<Block>> operands) {
      if (function.equals("NOW")) {
        return Operand.constant(now.get());
      }
      Operand<Block> operand =
          switch (function) {
            case "RAND" -> row -> VALUES.createLiteral(ThreadLocalRandom.current().nextDouble());
            case "UUID" -> row -> VALUES.createIRI("urn:uuid:" + UUID.randomUUID());
            case "STRUUID" -> row -> VALUES.createLiteral(UUID.randomUUID().toString());
            case "BNODE" ->
                operands.isEmpty()
                    ? row -> VALUES.createBNode(blankPrefix.get() + ++blanks)
                    : labelled(operands.get(0));
            default -> null;
          };
      varies |= operand != null;
      return operand;
    }

    /** One blank node for each text and solution. */
    private Operand<Block> labelled(Operand<Block> label) {
      solution = solution < 0 ? lowering.scratch() : solution;
      int number = solution;
      return row -> {
        if (!(label.apply(row) instanceof Literal text) || !text.getDatatype().equals(XSD.STRING)) {
          return null;
        }
        if (row.get(number) == 0) {
          row.set(number, ++blanks);
        }
        return VALUES.createBNode(
            blankPrefix.get()
                + row.get(number)
                + "x"
                + HexFormat.of().formatHex(text.getLabel().getBytes(StandardCharsets.UTF_8)));
      };
    }

    /** A loop, since nested operands would need a stack as deep as the chain is long. */
    private Operand<Block> arithmetic(Expr.Arithmetic chain) {
      @Nullable Value[] total = new Value[1];
      Operand<Block> first = operand(chain.operands().get(0));
      List<Operand<Block>> steps = new ArrayList<>();
      for (int i = 0; i < chain.operators().size(); i++) {
        List<Operand<Block>> operands =
            List.of(row -> total[0], operand(chain.operands().get(i + 1)));
        steps.add(Functions.compile(chain.operators().get(i), operands, surroundings));
      }
      return row -> {
        total[0] = first.apply(row);
        for (int i = 0; i < steps.size() && total[0] != null; i++) {
          total[0] = steps.get(i).apply(row);
          execution.spend(1);
        }
        return total[0];
      };
    }

    private Operand<Block> exists(Expr.Exists exists) {
      Goal.Existence goal = existence(exists, false, at, before);
      used = used.or(goal.signature().used());
      varies |= goal.signature().varies();
      Supplier<Operator> plan = Lazy.of(() -> subplans.apply(goal));
      Supplier<Block> copy = Lazy.of(() -> new Block(execution));
      return row -> {
        Block one = copy.get();
        one.clear();
        one.add(row);
        plan.get().open(one);
        return Logic.of(plan.get().next() != null);
      };
    }
  }
}
