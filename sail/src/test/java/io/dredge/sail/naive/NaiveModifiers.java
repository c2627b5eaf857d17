package io.dredge.sail.naive;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.algebra.Op;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * The solution modifiers. Their result is a list of ties, so that it stands for every sequence that
 * the specification allows.
 */
record NaiveModifiers(NaivePatterns patterns) {
  /** Rows in no order, of which a slice has kept any {@code taken}. */
  record Tie(List<NaiveRow> rows, int taken) {
    Tie(List<NaiveRow> rows) {
      this(rows, rows.size());
    }

    List<NaiveRow> decided() {
      if (taken > 0 && taken < rows.size() && new HashSet<>(rows).size() > 1) {
        throw Undecided.open();
      }
      return rows.subList(0, taken);
    }
  }

  List<Tie> evaluate(Op op) {
    List<Tie> ties = new ArrayList<>();
    if (op instanceof Op.Order order) {
      sort(patterns.evaluate(order.input()), order.keys(), ties);
    } else if (op instanceof Op.Project project) {
      Predicate<Var> kept = project.variables()::contains;
      for (Tie tie :
          new NaiveModifiers(patterns.fixing(patterns.fixed().only(kept)))
              .evaluate(project.input())) {
        ties.add(
            new Tie(
                tie.decided().stream().map(row -> patterns.withGiven(row).only(kept)).toList()));
      }
    } else if (op instanceof Op.Distinct distinct) {
      Set<NaiveRow> seen = new HashSet<>();
      evaluate(distinct.input())
          .forEach(tie -> ties.add(new Tie(tie.decided().stream().filter(seen::add).toList())));
    } else if (op instanceof Op.Slice slice) {
      long skip = slice.offset();
      long wanted = slice.limit();
      for (Tie tie : evaluate(slice.input())) {
        long skipped = Math.min(skip, tie.taken());
        long taken = Math.min(wanted, tie.taken() - skipped);
        ties.add(new Tie(tie.rows(), (int) taken));
        skip -= skipped;
        wanted -= taken;
      }
    } else if (op instanceof Op.Service) {
      throw new IllegalArgumentException("SERVICE is not modelled");
    } else {
      ties.add(new Tie(patterns.evaluate(op)));
    }
    return ties;
  }

  private void sort(List<NaiveRow> rows, List<Op.Key> keys, List<Tie> ties) {
    if (keys.isEmpty()) {
      ties.add(new Tie(rows));
      return;
    }
    ListMultimap<@Nullable Value, NaiveRow> byKey = ArrayListMultimap.create();
    rows.forEach(row -> byKey.put(patterns.value(keys.get(0).expression(), row), row));
    List<Set<@Nullable Value>> classes = NaiveOrder.classes(byKey.keySet());
    for (Set<@Nullable Value> terms : keys.get(0).descending() ? Lists.reverse(classes) : classes) {
      // Unordered terms may be told apart, and then the next key has no say.
      sort(
          terms.stream().flatMap(term -> byKey.get(term).stream()).toList(),
          NaiveOrder.isOneValue(terms) ? keys.subList(1, keys.size()) : List.of(),
          ties);
    }
  }
}
