package io.dredge.benchmarks.data;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;

/** Data repeated under other names. */
final class Copies {
  private Copies() {}

  /**
   * Copy 0 is the original. In the others, subjects and objects go through the renaming for that
   * copy.
   */
  static DataSource of(
      List<Statement> original, int copies, IntFunction<UnaryOperator<Value>> renaming) {
    return sink -> {
      original.forEach(sink);
      for (int copy = 1; copy < copies; copy++) {
        UnaryOperator<Value> rename = renaming.apply(copy);
        Map<Value, Value> renamed = new IdentityHashMap<>();
        for (Statement statement : original) {
          sink.accept(
              SimpleValueFactory.getInstance()
                  .createStatement(
                      (Resource) renamed.computeIfAbsent(statement.getSubject(), rename),
                      statement.getPredicate(),
                      renamed.computeIfAbsent(statement.getObject(), rename)));
        }
      }
    };
  }
}
