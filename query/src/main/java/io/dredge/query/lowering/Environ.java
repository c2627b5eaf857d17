package io.dredge.query.lowering;

import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.goal.ActiveGraph;
import io.dredge.query.goal.Pins;
import io.dredge.query.goal.Signature;
import io.dredge.query.goal.Vars;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;

/**
 * Where a pattern stands: its variables' registers, its pins and its active graph. A variable that
 * is private to a subquery, a {@code MINUS} or an {@code EXISTS} gets a register of its own.
 */
final class Environ {
  private final Lowering lowering;
  private final Map<Var, Integer> registers;
  private final ToIntFunction<Var> inherited;
  private final Pins pins;
  private final ActiveGraph graph;

  private Environ(
      Lowering lowering,
      Map<Var, Integer> registers,
      ToIntFunction<Var> inherited,
      Pins pins,
      ActiveGraph graph) {
    this.lowering = lowering;
    this.registers = registers;
    this.inherited = inherited;
    this.pins = pins;
    this.graph = graph;
  }

  Environ(Lowering lowering, ActiveGraph graph) {
    this(lowering, new HashMap<>(), variable -> -1, new Pins(), graph);
  }

  Pins pins() {
    return pins;
  }

  ActiveGraph graph() {
    return graph;
  }

  /** The variable's register, or -1 if it has none yet. */
  int find(Var variable) {
    Integer known = registers.get(variable);
    if (known != null) {
      return known;
    }
    int register = inherited.applyAsInt(variable);
    if (register < 0) {
      register = lowering.preset(variable);
    }
    if (register >= 0) {
      registers.put(variable, register);
    }
    return register;
  }

  int register(Var variable) {
    int register = find(variable);
    if (register < 0) {
      register = lowering.fresh(variable);
      registers.put(variable, register);
    }
    return register;
  }

  int[] registers(List<Var> variables) {
    int[] found = new int[variables.size()];
    Arrays.setAll(found, i -> register(variables.get(i)));
    return found;
  }

  /** Whether the register is bound from the start, and stays so. */
  boolean isFixed(int register) {
    return lowering.execution().constant(register) != 0 || pins.sure().has(register);
  }

  /** The register of a variable that may be bound after such a part of a group, or else -1. */
  int visible(Var variable, Signature before) {
    int register = find(variable);
    return register >= 0
            && (before.possible().has(register)
                || isFixed(register)
                || pins.original(register) >= 0)
        ? register
        : -1;
  }

  /** Of a goal that uses these registers, and depends on what comes before it in its group. */
  Signature dependent(Vars used, Vars binds, boolean varies, Signature before) {
    Vars open = used.where(register -> !isFixed(register));
    Vars needs =
        open.where(register -> register == graph.register() || before.certain().has(register));
    return new Signature(used.or(binds), Vars.NONE, binds, needs, open.minus(needs), varies);
  }

  /** The active graph's register if it is among these. */
  Vars graphIn(Vars used) {
    return used.has(graph.register()) ? Vars.of(graph.register()) : Vars.NONE;
  }

  Environ in(ActiveGraph other) {
    return new Environ(lowering, registers, inherited, pins, other);
  }

  /** For a pattern that shows only these variables. */
  Environ showing(List<Var> variables) {
    Set<Var> shown = new HashSet<>(variables);
    return new Environ(
        lowering,
        new HashMap<>(),
        variable -> shown.contains(variable) ? register(variable) : -1,
        pins,
        graph);
  }

  /** For the right side of a {@code MINUS}. */
  Environ beside(Signature before) {
    return new Environ(
        lowering, new HashMap<>(), variable -> visible(variable, before), pins, graph);
  }

  /** For the pattern of an {@code EXISTS}. */
  Environ pinning(Signature before) {
    Pins inner = new Pins();
    return new Environ(
        lowering,
        new HashMap<>(),
        variable -> {
          int register = visible(variable, before);
          if (register >= 0 && (before.certain().has(register) || isFixed(register))) {
            inner.pin(register);
          } else if (register >= 0) {
            inner.pin(register, lowering.scratch());
          }
          return register;
        },
        inner,
        graph);
  }

  /** For a step of a path, which has no variables but its ends. */
  Environ stepping(Pins ends) {
    return new Environ(lowering, new HashMap<>(), variable -> -1, ends, graph);
  }
}
