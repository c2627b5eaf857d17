package io.dredge.query.rdf4j;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;

/** RDF4J's trees are as deep as a query is long, so chains are taken apart without recursion. */
final class Nests {
  private Nests() {}

  /** The operands of a nest of one binary operator, from left to right. */
  static <N, B extends N> List<N> operands(
      N root, Class<B> operator, Function<B, N> left, Function<B, N> right) {
    List<N> operands = new ArrayList<>();
    Deque<N> waiting = new ArrayDeque<>(List.of(root));
    while (!waiting.isEmpty()) {
      N node = waiting.pop();
      if (operator.isInstance(node)) {
        waiting.push(right.apply(operator.cast(node)));
        waiting.push(left.apply(operator.cast(node)));
      } else {
        operands.add(node);
      }
    }
    return operands;
  }
}
