package io.dredge.query.operator;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Starts with an operator that is cheap for few rows, and changes to one with a large fixed cost
 * once it has spent as much. As in renting skis, that is at most twice the better choice.
 */
public final class Adaptive implements Operator {
  private final Execution execution;
  private final Supplier<Operator> bought;
  private Operator running;
  private double budget;

  public Adaptive(Execution execution, Operator rented, Supplier<Operator> bought, double price) {
    this.execution = execution;
    this.running = rented;
    this.bought = Lazy.of(bought);
    this.budget = price;
  }

  @Override
  public void open(Block input) {
    if (budget < 0) {
      running = bought.get();
    }
    long before = execution.work();
    running.open(input);
    budget -= (double) (execution.work() - before);
  }

  @Override
  public @Nullable Block next() {
    long before = execution.work();
    Block rows = running.next();
    budget -= (double) (execution.work() - before);
    return rows;
  }
}
