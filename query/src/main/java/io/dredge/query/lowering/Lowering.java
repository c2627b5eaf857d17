package io.dredge.query.lowering;

import io.dredge.query.algebra.Expr;
import io.dredge.query.algebra.Expr.Const;
import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.algebra.Op;
import io.dredge.query.algebra.Parts;
import io.dredge.query.algebra.SparqlQuery;
import io.dredge.query.algebra.Variables;
import io.dredge.query.goal.ActiveGraph;
import io.dredge.query.goal.Goal;
import io.dredge.query.goal.Signature;
import io.dredge.query.goal.Vars;
import io.dredge.query.operator.Execution;
import io.dredge.query.operator.Operator;
import io.dredge.query.operator.Places;
import io.dredge.query.source.Request;
import io.dredge.store.term.Ids;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.jspecify.annotations.Nullable;

/** Turns one query's patterns into goals. */
public final class Lowering {
  private final Execution execution;
  private final DatasetGraphs graphs;
  private final BindingSet bindings;
  private Vars presets = Vars.NONE;
  private final List<@Nullable Var> names = new ArrayList<>();
  private final Formulas formulas;
  private final Environ outermost;

  /**
   * All patterns under a variable graph share a register, as each is done with it before the next.
   */
  private int soleGraph = -1;

  /**
   * {@code subplans} gives the operator for a pattern within an expression, once the query runs.
   */
  public Lowering(
      Execution execution,
      SparqlQuery query,
      Request request,
      Function<Goal.Existence, Operator> subplans) {
    this.execution = execution;
    graphs =
        new DatasetGraphs(
            execution.holdings(),
            request.dataset() == null ? query.dataset() : request.dataset(),
            request.infer());
    bindings = request.bindings();
    formulas = new Formulas(this, query.base(), subplans);
    outermost = new Environ(this, graphs.defaultGraph());
  }

  /** The goal for a whole pattern, which is to be opened with one row. */
  public Goal goal(Op pattern) {
    return lower(pattern, outermost);
  }

  /** The register of one of that pattern's variables, or of a term. */
  public int register(Expr.Node node) {
    return node instanceof Const term
        ? constant(execution.terms().id(term.value()))
        : outermost.register((Var) node);
  }

  /** The registers of the variables that the request binds. */
  public Vars presets() {
    return presets;
  }

  /** Null for a register that is no variable's. */
  public @Nullable Var name(int register) {
    return register < names.size() ? names.get(register) : null;
  }

  Execution execution() {
    return execution;
  }

  Formulas formulas() {
    return formulas;
  }

  /** A new register for a variable that the request binds, or else -1. Each scope has its own. */
  int preset(Var variable) {
    Value value = bindings.isEmpty() ? null : bindings.getValue(variable.name());
    if (value == null) {
      return -1;
    }
    int register = constant(execution.terms().id(value));
    presets = presets.or(Vars.of(register));
    return register;
  }

  int fresh(Var variable) {
    int register = scratch();
    names.set(register, variable);
    return register;
  }

  int scratch() {
    return constant(Ids.NONE);
  }

  int[] scratches(int count) {
    int[] registers = new int[count];
    Arrays.setAll(registers, i -> scratch());
    return registers;
  }

  int constant(int id) {
    names.add(null);
    return execution.register(id);
  }

  /** The goal may still have to be wrapped, as {@link Conjunctions#conjunct} does. */
  Goal lower(Op op, Environ at) {
    execution.spend(16);
    if (op instanceof Op.Triple triple) {
      return match(
          spot(triple.subject(), at), spot(triple.predicate(), at), spot(triple.object(), at), at);
    } else if (op instanceof Op.Sequence sequence) {
      return new GroupLowering(this, at).lower(sequence);
    } else if (op instanceof Op.Path path) {
      return new PathLowering(this, at)
          .lower(spot(path.subject(), at), path.path(), spot(path.object(), at));
    } else if (op instanceof Op.Union union) {
      List<Goal> branches = new ArrayList<>();
      for (Op branch : union.branches()) {
        branches.add(lower(branch, at));
      }
      return new Conjunctions(this, at).alternatives(branches);
    } else if (op instanceof Op.Graph graph) {
      return graph(graph, at);
    } else if (op instanceof Op.Values values) {
      IntList cells = new IntArrayList();
      for (List<@Nullable Value> row : values.rows()) {
        execution.spend(1);
        row.forEach(value -> cells.add(execution.terms().id(value)));
      }
      return values.variables().isEmpty()
          ? units(values.rows().size())
          : data(at.registers(values.variables()), cells);
    } else if (op instanceof Op.Service service) {
      return remote(service, at);
    }
    return new ModifierLowering(this).lower(op, at);
  }

  /** A register, or else a term's id. */
  record Spot(int register, int constant) {
    static Spot of(int register) {
      return new Spot(register, Ids.NONE);
    }
  }

  private Spot spot(Expr.Node node, Environ at) {
    return node instanceof Const term ? spot(term.value()) : Spot.of(at.register((Var) node));
  }

  Spot spot(Value term) {
    return new Spot(-1, execution.terms().id(term));
  }

  Goal.Match match(Spot subject, Spot predicate, Spot object, Environ at) {
    Places places =
        new Places(
            new int[] {subject.register, predicate.register, object.register},
            new int[] {subject.constant, predicate.constant, object.constant});
    Vars all =
        Vars.of(subject.register, predicate.register, object.register, at.graph().register());
    int scratch = -1;
    if (at.graph() instanceof ActiveGraph.Each) {
      soleGraph = soleGraph < 0 ? scratch() : soleGraph;
      scratch = soleGraph;
    } else if (at.graph() instanceof ActiveGraph.Merge merge
        && merge.named().length > (merge.isListed() ? 1 : 0)) {
      scratch = scratch();
    }
    return new Goal.Match(Signature.binding(all), places, at.graph(), scratch);
  }

  static Goal.Data data(int[] registers, IntList cells) {
    int[] certain = registers.clone();
    for (int i = 0; i < cells.size(); i++) {
      if (cells.getInt(i) == Ids.NONE) {
        certain[i % registers.length] = -1;
      }
    }
    Vars all = Vars.of(registers);
    return new Goal.Data(
        new Signature(all, Vars.of(certain), all, Vars.NONE, Vars.NONE, false), registers, cells);
  }

  /** So many solutions that bind nothing. */
  private Goal units(int count) {
    return data(new int[] {scratch()}, IntArrayList.wrap(new int[count]));
  }

  /** The pattern must not see the graph's variable, so that has a stand-in if they could meet. */
  private Goal graph(Op.Graph op, Environ at) {
    if (op.name() instanceof Const name) {
      ActiveGraph graph = graphs.graph(name.value());
      return graph == null ? units(0) : lower(op.pattern(), at.in(graph));
    }
    Var variable = (Var) op.name();
    int register = at.register(variable);

    boolean apart = at.pins().original(register) >= 0 || Variables.mentions(op.pattern(), variable);
    ActiveGraph.Each each = graphs.each(apart ? fresh(variable) : register);
    Environ inside = at.in(each);
    Goal pattern = lower(op.pattern(), inside);
    boolean witnessed =
        !(pattern instanceof Goal.Modifier) && pattern.signature().certain().has(each.register());
    Goal names = new Goal.GraphNames(Signature.binding(Vars.of(each.register())), each, witnessed);
    Goal.Conjunction all = new Conjunctions(this, inside).of(List.of(names, pattern));
    if (!apart) {
      return all;
    }
    Goal copy = formulas.copy(variable, each.register(), register);
    return new Conjunctions(this, at).of(List.of(all, copy));
  }

  private Goal remote(Op.Service service, Environ at) {
    Set<Var> sent = new LinkedHashSet<>(Variables.inScope(service.pattern()));
    Vars possible = Vars.of(at.registers(List.copyOf(sent)));
    // Its expressions see what the request, or an EXISTS around it, has fixed.
    Parts.walk(
        service.pattern(),
        element -> {},
        part -> {
          if (part instanceof Var variable) {
            int register = at.find(variable);
            if (register >= 0 && (at.isFixed(register) || at.pins().original(register) >= 0)) {
              sent.add(variable);
            }
          }
        });
    List<Var> variables = List.copyOf(sent);
    int[] registers = at.registers(variables);
    int endpoint =
        service.endpoint() instanceof Var variable
            ? at.register(variable)
            : register(service.endpoint());
    Vars needs = execution.constant(endpoint) == Ids.NONE ? Vars.of(endpoint) : Vars.NONE;
    return new Goal.Remote(
        new Signature(Vars.of(registers).or(needs), Vars.NONE, possible, needs, Vars.NONE, false),
        service,
        endpoint,
        variables,
        registers);
  }
}
