package io.dredge.query.operator;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A union: sends all rows through each operator. */
public final class Branches implements Operator {
  private final List<Operator> branches;
  private final Block copy;
  private Block input;
  private int branch;

  public Branches(Execution execution, List<Operator> branches) {
    this.branches = branches;
    copy = new Block(execution);
    input = copy;
    branch = branches.size();
  }

  @Override
  public void open(Block rows) {
    input = rows;
    start(0);
  }

  @Override
  public @Nullable Block next() {
    while (branch < branches.size()) {
      Block rows = branches.get(branch).next();
      if (rows != null) {
        return rows;
      }
      start(branch + 1);
    }
    return null;
  }

  private void start(int number) {
    branch = number;
    if (number < branches.size()) {
      branches.get(number).open(number == branches.size() - 1 ? input : copy.copy(input));
    }
  }
}
