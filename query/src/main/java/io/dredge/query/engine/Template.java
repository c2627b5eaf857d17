package io.dredge.query.engine;

import io.dredge.query.algebra.Expr;
import io.dredge.query.algebra.Expr.Const;
import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.algebra.QuadPattern;
import io.dredge.query.goal.Vars;
import io.dredge.query.lowering.Lowering;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.model.Value;

/** The template of a {@code CONSTRUCT}, over registers. */
final class Template {
  /** For each line and place: a register, or the complement of a blank node's number. */
  final int[][] lines;

  /** The registers of its variables. */
  final Vars variables;

  final int blanks;

  Template(List<QuadPattern> patterns, Lowering lowering) {
    Map<Expr.Node, Integer> known = new HashMap<>();
    Map<Value, Integer> numbers = new HashMap<>();
    IntList used = new IntArrayList();
    lines = new int[patterns.size()][];
    for (int i = 0; i < lines.length; i++) {
      QuadPattern line = patterns.get(i);
      List<Expr.Node> places =
          line.graph() == null
              ? List.of(line.subject(), line.predicate(), line.object())
              : List.of(line.subject(), line.predicate(), line.object(), line.graph());
      lines[i] = new int[places.size()];
      for (int k = 0; k < places.size(); k++) {
        Expr.Node place = places.get(k);
        lines[i][k] =
            place instanceof Const term && term.value().isBNode()
                ? ~numbers.computeIfAbsent(term.value(), key -> numbers.size())
                : known.computeIfAbsent(place, lowering::register);
        used.add(place instanceof Var ? lines[i][k] : -1);
      }
    }
    variables = Vars.of(used.toIntArray());
    blanks = numbers.size();
  }
}
