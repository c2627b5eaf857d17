package io.dredge.reasoner.compile;

import io.dredge.reasoner.clause.Clause;
import io.dredge.reasoner.join.Body;
import io.dredge.reasoner.join.Builtin;
import io.dredge.reasoner.join.Join;
import io.dredge.reasoner.join.Pattern;
import io.dredge.reasoner.join.Plan;
import io.dredge.reasoner.join.Planner;
import io.dredge.reasoner.join.View;
import io.dredge.reasoner.rule.Atom;
import io.dredge.reasoner.rule.Bind;
import io.dredge.reasoner.rule.Call;
import io.dredge.reasoner.rule.Condition;
import io.dredge.reasoner.rule.Constant;
import io.dredge.reasoner.rule.Filter;
import io.dredge.reasoner.rule.Negation;
import io.dredge.reasoner.rule.Variable;
import io.dredge.store.graph.Snapshot;
import io.dredge.store.table.TripleTable;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A plain clause with its plans. A plan is made when first needed, and again when it goes stale.
 */
public final class CompiledRule implements Producer {
  private static final int USES_BETWEEN_CHECKS = 1 << 10;

  private final Clause.Plain clause;
  private final Pattern head;
  private final Body body;
  private final int[] premises;

  /** An atom with a constant predicate whose object must be a literal, if there is one. */
  private @Nullable Pattern ofLiterals;

  private final @Nullable Join[] forward;
  private @Nullable Plan backward;
  private @Nullable List<Plan> rivals;
  private long round = -1;
  private int uses;

  public CompiledRule(Clause.Plain clause, Encoding encoding) {
    this.clause = clause;
    Registers registers = new Registers(encoding);
    for (Variable variable : variables()) {
      registers.of(variable);
    }
    List<Pattern> atoms = new ArrayList<>();
    List<Builtin> builtins = new ArrayList<>();
    for (Condition condition : clause.body()) {
      if (condition instanceof Atom atom) {
        Pattern pattern = registers.pattern(atom, false);
        atoms.add(pattern);
        ofLiterals = needsLiteral(atom) ? pattern : ofLiterals;
      } else if (condition instanceof Negation negation) {
        atoms.add(registers.pattern(negation.atoms().get(0), true));
      } else if (condition instanceof Filter filter) {
        builtins.add(registers.test(filter.expression()));
      } else if (condition instanceof Bind bind) {
        builtins.add(
            new Builtin(
                registers.of(bind.needs()),
                registers.of(bind.variable()),
                registers.value(bind.expression())));
      }
    }
    head = registers.pattern(clause.head(), false);
    body = new Body(registers.initial(), List.copyOf(atoms), List.copyOf(builtins));
    forward = new Join[atoms.size()];
    premises = IntStream.range(0, atoms.size()).filter(i -> !atoms.get(i).negated()).toArray();
  }

  public Clause.Plain clause() {
    return clause;
  }

  /** The variables, which have the first registers in this order. */
  public Set<Variable> variables() {
    Set<Variable> variables = new LinkedHashSet<>();
    clause.body().forEach(condition -> variables.addAll(condition.binds()));
    return variables;
  }

  @Override
  public Pattern head() {
    return head;
  }

  @Override
  public List<Pattern> atoms() {
    return body.atoms();
  }

  /** False if a positive atom has no rows at all, or none with the literal that it needs. */
  public boolean mayHaveInstances() {
    for (int i = 0; i < body.atoms().size(); i++) {
      Pattern atom = body.atoms().get(i);
      if (!atom.negated() && atom.population() == 0) {
        return false;
      }
    }
    return ofLiterals == null
        || ((TripleTable) ofLiterals.table())
            .hasLiterals(ofLiterals.constants()[TripleTable.PREDICATE]);
  }

  /** A plan for all instances, once the caller has set some registers. */
  public Plan whole(IntList preset) {
    return Planner.whole(body, preset);
  }

  /**
   * The join for the instances that have a given fact at this position. It is shared, so finish
   * with it before asking again.
   *
   * @param now any number that changes whenever the tables may have changed much
   */
  public Join forward(int position, long now) {
    dropStalePlans(now);
    Join join = forward[position];
    if (join == null) {
      join = new Join(Planner.forward(body, position), null);
      forward[position] = join;
    }
    return join;
  }

  /**
   * For the writer: the instances in a view that have this head. One plan serves all facts, as in
   * the paper, unless it is {@code hedged} with rivals. Then an instance may come more than once.
   */
  public Instances instances(int row, View view, boolean hedged, long now) {
    dropStalePlans(now);
    if (backward == null) {
      backward = Planner.backward(body, head, false);
    }
    Plan plan = backward;
    return new Instances(
        this,
        premises,
        started(new Join(plan, null), row, view),
        () -> {
          if (!hedged) {
            return List.of();
          }
          rivals = rivals == null ? Planner.rivalsOf(plan) : rivals;
          return rivals.stream().map(rival -> started(new Join(rival, null), row, view)).toList();
        });
  }

  /** The same for a reader, who must have compiled the rule for itself. */
  public Instances instances(int row, Snapshot snapshot) {
    if (backward == null) {
      backward = Planner.backward(body, head, true);
    }
    return new Instances(
        this, premises, started(new Join(backward, snapshot), row, View.EVERYTHING), List::of);
  }

  private boolean needsLiteral(Atom atom) {
    return clause.body().size() > 1
        && atom.relation().isTriples()
        && atom.terms().get(TripleTable.PREDICATE) instanceof Constant
        && clause
            .body()
            .contains(new Filter(Call.of("ISLITERAL", atom.terms().get(TripleTable.OBJECT))));
  }

  private static Join started(Join join, int row, View view) {
    join.start(row, view, null);
    return join;
  }

  private void dropStalePlans(long now) {
    if (now == round && ++uses % USES_BETWEEN_CHECKS != 0) {
      return;
    }
    round = now;
    for (int position = 0; position < forward.length; position++) {
      Join join = forward[position];
      if (join != null && join.plan().isStale()) {
        forward[position] = null;
      }
    }
    if (backward != null && backward.isStale()) {
      backward = null;
      rivals = null;
    }
  }
}
