package io.dredge.sail.query;

import io.dredge.query.source.Kind;
import io.dredge.reasoner.join.Body;
import io.dredge.reasoner.join.Builtin;
import io.dredge.reasoner.join.Pattern;
import io.dredge.reasoner.join.Plan;
import io.dredge.reasoner.join.Planner;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.EmptyIteration;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.MutableBindingSet;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategy;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryValueEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.ValueExprEvaluationException;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.jspecify.annotations.Nullable;

/**
 * A graph pattern compiled to a body, with a plan for each set of variables that it is entered
 * with.
 */
final class PatternStep implements QueryEvaluationStep {
  /** A SPARQL variable and its register. */
  record Slot(
      int register,
      Predicate<BindingSet> isSet,
      Function<BindingSet, Value> get,
      BiConsumer<Value, MutableBindingSet> set) {}

  private final Reading reading;
  private final Set<Kind> kinds;
  private final QueryEvaluationContext context;
  private final Map<String, Slot> variables = new LinkedHashMap<>();

  /** Variables that the optimiser gave a value, which results still have to carry. */
  private final Map<String, Slot> assigned = new LinkedHashMap<>();

  private final IntList registers = new IntArrayList();
  private final Map<IntList, Plan> plans = new ConcurrentHashMap<>();
  private final Map<String, Integer> unwanted = new HashMap<>();
  private final Predicate<String> wanted;
  private final Body body;
  private boolean unknownTerm;

  /** Results carry the {@code wanted} variables. No others may come in bound. */
  PatternStep(
      GraphPattern pattern,
      Reading reading,
      Set<Kind> kinds,
      EvaluationStrategy strategy,
      QueryEvaluationContext context,
      Predicate<String> wanted) {
    this.wanted = wanted;
    this.reading = reading;
    this.kinds = kinds;
    this.context = context;
    List<Pattern> atoms = pattern.triples().stream().map(this::atom).toList();
    List<Builtin> tests = new ArrayList<>();
    pattern.filters().forEach((condition, names) -> tests.add(test(condition, names, strategy)));
    body = new Body(registers.toIntArray(), atoms, tests);
  }

  @Override
  public CloseableIteration<BindingSet> evaluate(BindingSet bindings) {
    if (unknownTerm) {
      return new EmptyIteration<>();
    }
    IntList preset = new IntArrayList();
    IntList ids = new IntArrayList();
    List<Slot> open = new ArrayList<>();
    for (Slot slot : variables.values()) {
      if (slot.isSet().test(bindings)) {
        Value value = slot.get().apply(bindings);
        int id = value == null ? Ids.NONE : reading.dictionary().find(value);
        if (id == Ids.NONE) {
          return new EmptyIteration<>();
        }
        preset.add(slot.register());
        ids.add(id);
      } else {
        open.add(slot);
      }
    }
    for (Map.Entry<String, Slot> entry : assigned.entrySet()) {
      Slot slot = entry.getValue();
      Value given = slot.get().apply(bindings);
      if (given != null && reading.dictionary().find(given) != body.registers()[slot.register()]) {
        return new EmptyIteration<>();
      }
      if (!variables.containsKey(entry.getKey()) && !slot.isSet().test(bindings)) {
        open.add(slot);
      }
    }
    int[] start = body.registers().clone();
    for (int i = 0; i < preset.size(); i++) {
      start[preset.getInt(i)] = ids.getInt(i);
    }
    return new Solutions(
        new Matches(
            plans.computeIfAbsent(preset, key -> Planner.whole(body, key)), start, reading, kinds),
        reading.dictionary(),
        open.toArray(Slot[]::new),
        bindings.isEmpty() ? context::createBindingSet : () -> context.createBindingSet(bindings));
  }

  private Pattern atom(StatementPattern triple) {
    int[] at = {
      register(triple.getSubjectVar()),
      register(triple.getPredicateVar()),
      register(triple.getObjectVar())
    };
    int[] constants = {registers.getInt(at[0]), registers.getInt(at[1]), registers.getInt(at[2])};
    return new Pattern(reading.triples().table(), at, constants, false);
  }

  private int register(Var variable) {
    if (!variable.hasValue() && !wanted.test(variable.getName())) {
      return unwanted.computeIfAbsent(variable.getName(), name -> newRegister(Ids.NONE));
    }
    if (!variable.hasValue()) {
      return variables.computeIfAbsent(variable.getName(), name -> slot(name, Ids.NONE)).register();
    }
    int id = reading.dictionary().find(variable.getValue());
    unknownTerm |= id == Ids.NONE;
    if (!variable.isConstant() && wanted.test(variable.getName())) {
      assigned.computeIfAbsent(variable.getName(), name -> slot(name, id));
    }
    return newRegister(id);
  }

  private int newRegister(int id) {
    registers.add(id);
    return registers.size() - 1;
  }

  private Slot slot(String name, int id) {
    return new Slot(
        newRegister(id),
        context.hasBinding(name),
        context.getValue(name),
        context.setBinding(name));
  }

  private Builtin test(ValueExpr condition, Set<String> names, EvaluationStrategy strategy) {
    List<Slot> inputs =
        names.stream()
            .map(name -> variables.getOrDefault(name, assigned.get(name)))
            .filter(Objects::nonNull)
            .toList();
    QueryValueEvaluationStep step = precompile(condition, strategy);
    return new Builtin(
        inputs.stream().mapToInt(Slot::register).toArray(),
        Builtin.TEST,
        values -> {
          MutableBindingSet bindings = context.createBindingSet();
          inputs.forEach(
              slot ->
                  slot.set().accept(reading.dictionary().value(values[slot.register()]), bindings));
          try {
            return step != null && strategy.isTrue(step, bindings) ? 1 : Ids.NONE;
          } catch (ValueExprEvaluationException e) {
            return Ids.NONE;
          }
        });
  }

  /** Null if the condition is an error whatever the bindings. */
  private @Nullable QueryValueEvaluationStep precompile(
      ValueExpr condition, EvaluationStrategy strategy) {
    try {
      return strategy.precompile(condition, context);
    } catch (ValueExprEvaluationException e) {
      return null;
    }
  }
}
