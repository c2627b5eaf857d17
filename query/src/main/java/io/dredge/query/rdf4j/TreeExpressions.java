package io.dredge.query.rdf4j;

import io.dredge.query.algebra.Expr;
import io.dredge.query.algebra.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.impl.BooleanLiteral;
import org.eclipse.rdf4j.query.algebra.AggregateFunctionCall;
import org.eclipse.rdf4j.query.algebra.AggregateOperator;
import org.eclipse.rdf4j.query.algebra.And;
import org.eclipse.rdf4j.query.algebra.Avg;
import org.eclipse.rdf4j.query.algebra.BNodeGenerator;
import org.eclipse.rdf4j.query.algebra.BinaryValueOperator;
import org.eclipse.rdf4j.query.algebra.Bound;
import org.eclipse.rdf4j.query.algebra.Coalesce;
import org.eclipse.rdf4j.query.algebra.Compare;
import org.eclipse.rdf4j.query.algebra.Count;
import org.eclipse.rdf4j.query.algebra.Datatype;
import org.eclipse.rdf4j.query.algebra.Exists;
import org.eclipse.rdf4j.query.algebra.FunctionCall;
import org.eclipse.rdf4j.query.algebra.GroupConcat;
import org.eclipse.rdf4j.query.algebra.GroupElem;
import org.eclipse.rdf4j.query.algebra.IRIFunction;
import org.eclipse.rdf4j.query.algebra.If;
import org.eclipse.rdf4j.query.algebra.IsBNode;
import org.eclipse.rdf4j.query.algebra.IsLiteral;
import org.eclipse.rdf4j.query.algebra.IsNumeric;
import org.eclipse.rdf4j.query.algebra.IsResource;
import org.eclipse.rdf4j.query.algebra.IsURI;
import org.eclipse.rdf4j.query.algebra.Lang;
import org.eclipse.rdf4j.query.algebra.LangMatches;
import org.eclipse.rdf4j.query.algebra.ListMemberOperator;
import org.eclipse.rdf4j.query.algebra.MathExpr;
import org.eclipse.rdf4j.query.algebra.Max;
import org.eclipse.rdf4j.query.algebra.Min;
import org.eclipse.rdf4j.query.algebra.Not;
import org.eclipse.rdf4j.query.algebra.Or;
import org.eclipse.rdf4j.query.algebra.Regex;
import org.eclipse.rdf4j.query.algebra.SameTerm;
import org.eclipse.rdf4j.query.algebra.Sample;
import org.eclipse.rdf4j.query.algebra.Str;
import org.eclipse.rdf4j.query.algebra.Sum;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UnaryValueOperator;
import org.eclipse.rdf4j.query.algebra.ValueConstant;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.jspecify.annotations.Nullable;

/** Converts RDF4J's expressions and aggregates. */
final class TreeExpressions {
  private static final Map<Class<?>, String> FUNCTIONS =
      Map.ofEntries(
          Map.entry(Not.class, "!"),
          Map.entry(Str.class, "STR"),
          Map.entry(Lang.class, "LANG"),
          Map.entry(Datatype.class, "DATATYPE"),
          Map.entry(IsURI.class, "ISIRI"),
          Map.entry(IsBNode.class, "ISBLANK"),
          Map.entry(IsLiteral.class, "ISLITERAL"),
          Map.entry(IsNumeric.class, "ISNUMERIC"),
          Map.entry(SameTerm.class, "SAMETERM"),
          Map.entry(LangMatches.class, "LANGMATCHES"));
  private static final Map<Class<?>, String> AGGREGATES =
      Map.of(
          Count.class,
          "COUNT",
          Sum.class,
          "SUM",
          Avg.class,
          "AVG",
          Min.class,
          "MIN",
          Max.class,
          "MAX",
          Sample.class,
          "SAMPLE",
          GroupConcat.class,
          "GROUP_CONCAT");

  private final Naming names;
  private final Function<TupleExpr, Op> patterns;

  TreeExpressions(Naming names, Function<TupleExpr, Op> patterns) {
    this.names = names;
    this.patterns = patterns;
  }

  static List<ValueExpr> conjuncts(ValueExpr condition) {
    return Nests.operands(condition, And.class, And::getLeftArg, And::getRightArg);
  }

  /** What must all hold for a filter to. */
  List<Expr> conditions(@Nullable ValueExpr condition) {
    return condition == null ? List.of() : all(conjuncts(condition));
  }

  Expr convert(ValueExpr node) {
    if (node instanceof Var variable) {
      return names.node(variable);
    } else if (node instanceof ValueConstant constant) {
      return new Expr.Const(constant.getValue());
    } else if (node instanceof Exists exists) {
      return new Expr.Exists(patterns.apply(exists.getSubQuery()));
    } else if (node instanceof MathExpr last) {
      return arithmetic(last);
    } else if (node instanceof And) {
      return new Expr.Call("&&", conditions(node));
    } else if (node instanceof Or) {
      return new Expr.Call(
          "||", all(Nests.operands(node, Or.class, Or::getLeftArg, Or::getRightArg)));
    } else if (node instanceof Bound bound) {
      return bound.getArg().hasValue()
          ? new Expr.Const(BooleanLiteral.TRUE)
          : call("BOUND", bound.getArg());
    } else if (node instanceof IsResource test) {
      return Expr.Call.of("!", call("ISLITERAL", test.getArg()));
    }
    return function(node);
  }

  private Expr function(ValueExpr node) {
    String name = FUNCTIONS.get(node.getClass());
    if (name != null && node instanceof UnaryValueOperator unary) {
      return call(name, unary.getArg());
    } else if (name != null && node instanceof BinaryValueOperator binary) {
      return call(name, binary.getLeftArg(), binary.getRightArg());
    } else if (node instanceof Compare compare) {
      return call(compare.getOperator().getSymbol(), compare.getLeftArg(), compare.getRightArg());
    } else if (node instanceof FunctionCall call) {
      return new Expr.Call(call.getURI(), all(call.getArgs()));
    } else if (node instanceof Coalesce coalesce) {
      return new Expr.Call("COALESCE", all(coalesce.getArguments()));
    } else if (node instanceof ListMemberOperator in) {
      return new Expr.Call("IN", all(in.getArguments()));
    } else if (node instanceof If choice) {
      return call("IF", choice.getCondition(), choice.getResult(), choice.getAlternative());
    } else if (node instanceof Regex regex) {
      return call("REGEX", regex.getArg(), regex.getPatternArg(), regex.getFlagsArg());
    } else if (node instanceof BNodeGenerator generator) {
      return call("BNODE", generator.getNodeIdExpr());
    } else if (node instanceof IRIFunction iri) {
      names.meetBase(iri.getBaseURI());
      return call("IRI", iri.getArg());
    }
    throw Naming.refusal(node);
  }

  private Expr arithmetic(MathExpr last) {
    Deque<ValueExpr> operands = new ArrayDeque<>();
    Deque<String> operators = new ArrayDeque<>();
    ValueExpr node = last;
    while (node instanceof MathExpr step) {
      operands.push(step.getRightArg());
      operators.push(step.getOperator().getSymbol());
      node = step.getLeftArg();
    }
    operands.push(node);
    return new Expr.Arithmetic(all(operands), List.copyOf(operators));
  }

  Op.Aggregate aggregate(GroupElem element) {
    AggregateOperator operator = element.getOperator();
    String function =
        operator instanceof AggregateFunctionCall call
            ? call.getIRI()
            : AGGREGATES.get(operator.getClass());
    if (function == null || !(operator instanceof UnaryValueOperator unary)) {
      throw Naming.refusal(operator);
    }
    String separator = " ";
    if (operator instanceof GroupConcat concat && concat.getSeparator() != null) {
      if (!(convert(concat.getSeparator()) instanceof Expr.Const constant)) {
        throw Naming.refusal(concat.getSeparator());
      }
      separator = constant.value().stringValue();
    }
    Expr argument = unary.getArg() == null ? null : convert(unary.getArg());
    return new Op.Aggregate(
        names.variable(element.getName()), function, operator.isDistinct(), argument, separator);
  }

  /** An optional argument that is absent is null. */
  private Expr call(String function, @Nullable ValueExpr... arguments) {
    return new Expr.Call(function, all(Stream.of(arguments).filter(Objects::nonNull).toList()));
  }

  private List<Expr> all(Collection<ValueExpr> nodes) {
    List<Expr> converted = new ArrayList<>();
    for (ValueExpr node : nodes) {
      converted.add(convert(node));
    }
    return List.copyOf(converted);
  }
}
