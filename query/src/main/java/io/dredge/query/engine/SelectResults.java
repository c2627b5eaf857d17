package io.dredge.query.engine;

import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.operator.Argument;
import io.dredge.query.operator.Block;
import io.dredge.query.operator.Execution;
import io.dredge.query.operator.Operator;
import java.util.List;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.jspecify.annotations.Nullable;

/** The results of {@code SELECT}, {@code ASK} and an update's {@code WHERE}. */
final class SelectResults extends Results {
  private final String[] names;
  private final int[] registers;
  private final @Nullable Argument[] computed;
  private final boolean decoded;

  /** Terms that are not {@code decoded} only carry their ids, until somebody reads them. */
  SelectResults(
      Execution execution,
      Operator plan,
      List<Var> columns,
      int[] registers,
      Deferral deferral,
      boolean decoded) {
    super(execution, plan);
    this.decoded = decoded;
    this.registers = registers;
    names = new String[registers.length];
    computed = new Argument[registers.length];
    for (int i = 0; i < registers.length; i++) {
      names[i] = columns.get(i).name();
      computed[i] = deferral.of(registers[i]);
    }
  }

  @Override
  void prepare(Block rows) {
    for (int i = 0; i < registers.length; i++) {
      Argument argument = computed[i];
      if (argument != null) {
        argument.fetch(rows);
      } else if (decoded) {
        rows.fetch(registers[i]);
      }
    }
  }

  @Override
  @Nullable BindingSet compute() {
    Block row = nextRow();
    if (row == null) {
      return null;
    }
    @Nullable Value[] values = new Value[registers.length];
    for (int i = 0; i < registers.length; i++) {
      Argument argument = computed[i];
      values[i] = argument == null ? term(row.get(registers[i])) : argument.value(row);
    }
    return new ResultRow(names, values);
  }

  private @Nullable Value term(int id) {
    return decoded ? execution.terms().value(id) : execution.terms().reference(id);
  }
}
