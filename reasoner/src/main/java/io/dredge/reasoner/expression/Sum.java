package io.dredge.reasoner.expression;

import io.dredge.reasoner.rule.Aggregation;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** {@code SUM} and {@code AVG}. */
public final class Sum {
  private final List<Value> members = new ArrayList<>();
  private boolean failed;

  public void add(@Nullable Value value) {
    if (value == null) {
      failed = true;
    } else {
      members.add(value);
    }
  }

  public @Nullable Value total() {
    return failed ? null : SetFunction.apply(Aggregation.Kind.SUM, members);
  }

  public @Nullable Value average() {
    return failed ? null : SetFunction.apply(Aggregation.Kind.AVG, members);
  }
}
