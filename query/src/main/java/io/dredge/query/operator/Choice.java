package io.dredge.query.operator;

import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sends each row through one of two operators, which are made when they are first needed. */
public final class Choice implements Operator {
  private final Predicate<Block> takesFirst;
  private final Supplier<Operator> first;
  private final Supplier<Operator> second;
  private final Block others;
  private @Nullable Operator running;
  private boolean othersWait;

  public Choice(
      Execution execution,
      Predicate<Block> takesFirst,
      Supplier<Operator> first,
      Supplier<Operator> second) {
    this.takesFirst = takesFirst;
    this.first = Lazy.of(first);
    this.second = Lazy.of(second);
    others = new Block(execution);
  }

  @Override
  public void open(Block input) {
    others.clear();
    int kept = 0;
    for (int i = 0; i < input.size; i++) {
      if (takesFirst.test(input.row(i))) {
        input.move(i, kept++);
      } else {
        others.add(input);
      }
    }
    input.size = kept;
    othersWait = others.size > 0;
    running = kept == 0 ? null : first.get();
    if (running != null) {
      running.open(input);
    }
  }

  @Override
  public @Nullable Block next() {
    Block rows = running == null ? null : running.next();
    if (rows == null && othersWait) {
      othersWait = false;
      running = second.get();
      running.open(others);
      return running.next();
    }
    return rows;
  }
}
