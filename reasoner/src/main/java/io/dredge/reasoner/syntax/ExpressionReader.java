package io.dredge.reasoner.syntax;

import io.dredge.reasoner.expression.Functions;
import io.dredge.reasoner.rule.Call;
import io.dredge.reasoner.rule.Expression;
import io.dredge.reasoner.syntax.DatalogParser.CallContext;
import io.dredge.reasoner.syntax.DatalogParser.ComparisonContext;
import io.dredge.reasoner.syntax.DatalogParser.ConjunctionContext;
import io.dredge.reasoner.syntax.DatalogParser.ExpressionContext;
import io.dredge.reasoner.syntax.DatalogParser.ProductContext;
import io.dredge.reasoner.syntax.DatalogParser.SumContext;
import io.dredge.reasoner.syntax.DatalogParser.UnaryContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.Token;

/** Turns a parsed expression into the model, checking each call. */
final class ExpressionReader {
  private final TermReader terms;

  /** An expression with the height of its tree. */
  private record Tree(Expression expression, int height) {}

  ExpressionReader(TermReader terms) {
    this.terms = terms;
  }

  static RuleSyntaxException tooDeep(Token at) {
    return new RuleSyntaxException(
        at,
        "the nesting is more than " + RuleParser.MAX_NESTING + " levels deep",
        "name the parts with BIND, or split the rule");
  }

  Expression read(ExpressionContext expression) {
    return disjunction(expression).expression();
  }

  Expression read(CallContext call) {
    return call(call).expression();
  }

  private Tree disjunction(ExpressionContext node) {
    List<Tree> operands = node.conjunction().stream().map(this::conjunction).toList();
    return operands.size() == 1 ? operands.get(0) : apply(node.start, "||", operands);
  }

  private Tree conjunction(ConjunctionContext node) {
    List<Tree> operands = node.comparison().stream().map(this::comparison).toList();
    return operands.size() == 1 ? operands.get(0) : apply(node.start, "&&", operands);
  }

  private Tree comparison(ComparisonContext node) {
    Tree left = sum(node.sum(0));
    if (node.operator != null) {
      return apply(node.operator, node.operator.getText(), List.of(left, sum(node.sum(1))));
    } else if (node.IN() == null) {
      return left;
    }
    List<Tree> operands = new ArrayList<>(List.of(left));
    node.arguments().expression().forEach(member -> operands.add(disjunction(member)));
    return apply(node.start, node.NOT() == null ? "IN" : "NOT IN", operands);
  }

  private Tree sum(SumContext node) {
    return fold(node.operators, node.product().stream().map(this::product).toList());
  }

  private Tree product(ProductContext node) {
    return fold(node.operators, node.unary().stream().map(this::unary).toList());
  }

  private static Tree fold(List<Token> operators, List<Tree> operands) {
    Tree left = operands.get(0);
    for (int i = 0; i < operators.size(); i++) {
      Token operator = operators.get(i);
      left = apply(operator, operator.getText(), List.of(left, operands.get(i + 1)));
    }
    return left;
  }

  private Tree unary(UnaryContext node) {
    String operator = node.operator == null ? "" : node.operator.getText();
    Tree operand;
    if (node.expression() != null) {
      operand = disjunction(node.expression());
    } else if (node.call() != null) {
      operand = call(node.call());
    } else if (node.value().number() != null && !operator.equals("!")) {
      return new Tree(TermReader.number(operator, node.value().number()), 0);
    } else {
      operand = new Tree(terms.value(node.value()), 0);
    }
    return operator.isEmpty() ? operand : apply(node.start, operator, List.of(operand));
  }

  private Tree call(CallContext node) {
    String function =
        node.iri() != null
            ? terms.iri(node.iri()).stringValue()
            : node.NAME().getText().toUpperCase(Locale.ROOT);
    List<Tree> arguments = node.arguments().expression().stream().map(this::disjunction).toList();
    String shown = Escapes.brief(node.start.getText());
    Functions.refusal(function, arguments.size())
        .ifPresent(
            refusal -> {
              throw new RuleSyntaxException(
                  node.start, shown + " " + refusal.cause(), refusal.hint());
            });
    return apply(node.start, function, arguments);
  }

  private static Tree apply(Token at, String function, List<Tree> operands) {
    int height = 1 + operands.stream().mapToInt(Tree::height).max().orElse(0);
    if (height > RuleParser.MAX_NESTING) {
      throw tooDeep(at);
    }
    return new Tree(new Call(function, operands.stream().map(Tree::expression).toList()), height);
  }
}
