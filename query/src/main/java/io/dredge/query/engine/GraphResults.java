package io.dredge.query.engine;

import io.dredge.query.operator.Execution;
import io.dredge.query.operator.Operator;
import io.dredge.query.operator.TupleSet;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.jspecify.annotations.Nullable;

/**
 * Results that are triples. A repeat is left out unless very many others came in between, so that
 * they stream in bounded memory.
 */
abstract class GraphResults extends Results {
  private static final String[] NAMES = {"subject", "predicate", "object", "context"};
  private static final int[] IN_ORDER = {0, 1, 2, 3};
  private static final int REMEMBERED = 1 << 20;

  private TupleSet given;

  GraphResults(Execution execution, Operator plan) {
    super(execution, plan);
    given = new TupleSet(execution, IN_ORDER.length);
  }

  /** Takes four ids, of which the graph's may be 0. */
  final boolean isNew(int[] quad) {
    if (given.size() == REMEMBERED) {
      given = new TupleSet(execution, IN_ORDER.length);
    }
    return given.add(quad, 0, IN_ORDER);
  }

  static BindingSet result(@Nullable Value... terms) {
    return new ResultRow(NAMES, terms);
  }
}
