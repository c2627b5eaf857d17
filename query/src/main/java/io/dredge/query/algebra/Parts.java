package io.dredge.query.algebra;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What the nodes of the algebra are made of, for those who treat them all alike. */
public final class Parts {
  private Parts() {}

  /**
   * Visits an element and all within it, the patterns of {@code EXISTS} and {@code SERVICE} too.
   */
  public static void walk(Element element, Consumer<Element> elements, Consumer<Expr> expressions) {
    elements.accept(element);
    for (Element operand : operands(element)) {
      walk(operand, elements, expressions);
    }
    for (Expr expression : expressions(element)) {
      walk(expression, elements, expressions);
    }
  }

  /** The same from an expression. */
  public static void walk(Expr expression, Consumer<Element> elements, Consumer<Expr> expressions) {
    expressions.accept(expression);
    if (expression instanceof Expr.Exists exists) {
      walk(exists.pattern(), elements, expressions);
    }
    for (Expr argument : arguments(expression)) {
      walk(argument, elements, expressions);
    }
  }

  /** The elements right below this one, leaving out those in expressions. */
  public static List<? extends Element> operands(Element element) {
    if (element instanceof Op.Sequence sequence) {
      return sequence.elements();
    } else if (element instanceof Op.Union union) {
      return union.branches();
    } else if (element instanceof Element.LeftJoin optional) {
      return List.of(optional.right());
    } else if (element instanceof Element.Minus minus) {
      return List.of(minus.right());
    } else if (element instanceof Op.Graph graph) {
      return List.of(graph.pattern());
    } else if (element instanceof Op.Service service) {
      return List.of(service.pattern());
    } else if (element instanceof Op.Group group) {
      return List.of(group.input());
    } else if (element instanceof Op.Order order) {
      return List.of(order.input());
    } else if (element instanceof Op.Project project) {
      return List.of(project.input());
    } else if (element instanceof Op.Distinct distinct) {
      return List.of(distinct.input());
    }
    return element instanceof Op.Slice slice ? List.of(slice.input()) : List.of();
  }

  /** The element's own expressions. */
  public static List<Expr> expressions(Element element) {
    if (element instanceof Op.Sequence sequence) {
      return sequence.filters();
    } else if (element instanceof Element.LeftJoin optional) {
      return optional.conditions();
    } else if (element instanceof Element.Extend extend) {
      return List.of(extend.expression());
    } else if (element instanceof Op.Group group) {
      return group.aggregates().stream()
          .flatMap(each -> Stream.ofNullable(each.argument()))
          .toList();
    }
    return element instanceof Op.Order order
        ? order.keys().stream().map(Op.Key::expression).toList()
        : List.of();
  }

  /** The expressions right below this one. */
  public static List<Expr> arguments(Expr expression) {
    if (expression instanceof Expr.Call call) {
      return call.arguments();
    }
    return expression instanceof Expr.Arithmetic chain ? chain.operands() : List.of();
  }

  /** The element's own variables and terms, outside its expressions and its data. */
  static List<? extends Expr.Node> places(Element element) {
    if (element instanceof Op.Triple triple) {
      return List.of(triple.subject(), triple.predicate(), triple.object());
    } else if (element instanceof Op.Path path) {
      return List.of(path.subject(), path.object());
    } else if (element instanceof Op.Graph graph) {
      return List.of(graph.name());
    } else if (element instanceof Op.Service service) {
      return List.of(service.endpoint());
    } else if (element instanceof Op.Values values) {
      return values.variables();
    } else if (element instanceof Element.Extend extend) {
      return List.of(extend.variable());
    } else if (element instanceof Op.Group group) {
      return Stream.concat(
              group.keys().stream(), group.aggregates().stream().map(Op.Aggregate::result))
          .toList();
    }
    return element instanceof Op.Project project ? project.variables() : List.of();
  }

  /** Whether the element has parts within parts to more than so many levels. It goes no deeper. */
  public static boolean isDeeperThan(Element element, int levels) {
    if (element instanceof Op.Triple || levels == 0) {
      return levels == 0;
    }
    for (Element operand : operands(element)) {
      if (isDeeperThan(operand, levels - 1)) {
        return true;
      }
    }
    for (Expr expression : expressions(element)) {
      if (isDeeperThan(expression, levels - 1)) {
        return true;
      }
    }
    return element instanceof Op.Path path && isDeeperThan(path.path(), levels - 1);
  }

  private static boolean isDeeperThan(Expr expression, int levels) {
    for (Expr argument : arguments(expression)) {
      if (levels == 0 || isDeeperThan(argument, levels - 1)) {
        return true;
      }
    }
    return expression instanceof Expr.Exists exists && isDeeperThan(exists.pattern(), levels);
  }

  private static boolean isDeeperThan(PropertyPath path, int levels) {
    List<PropertyPath> parts = List.of();
    if (path instanceof PropertyPath.Sequence sequence) {
      parts = sequence.steps();
    } else if (path instanceof PropertyPath.Alternative alternative) {
      parts = alternative.choices();
    } else if (path instanceof PropertyPath.Repeat repeat) {
      parts = List.of(repeat.path());
    } else if (path instanceof PropertyPath.Inverse inverse) {
      parts = List.of(inverse.path());
    }
    return levels == 0 || parts.stream().anyMatch(part -> isDeeperThan(part, levels - 1));
  }
}
