package io.dredge.sail.state;

import io.dredge.reasoner.rule.Origin;
import io.dredge.reasoner.syntax.RulePrinter;
import io.dredge.reasoner.update.Work;
import io.dredge.sail.Status;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** The figures of one commit. The profile is printed only when somebody asks. */
public record CommitCost(
    AtomicLong nanos,
    long inferredAdded,
    long inferredRemoved,
    Work work,
    Supplier<RulePrinter> printer)
    implements Status.LastCommit {
  public static final CommitCost NOTHING =
      new CommitCost(new AtomicLong(), 0, 0, new Work(), () -> new RulePrinter(Map.of()));

  private static final int PROFILED_RULES = 20;

  private record Share(String rule, Optional<String> name, long instances, long steps)
      implements Status.RuleWork {}

  @Override
  public double millis() {
    return nanos.get() / 1e6;
  }

  @Override
  public long overdeleted() {
    return work.overdeleted();
  }

  @Override
  public long ruleInstances() {
    return work.ruleInstances();
  }

  @Override
  public long backwardSteps() {
    return work.backwardSteps();
  }

  @Override
  public List<Status.RuleWork> profile() {
    RulePrinter rules = printer.get();
    return work.busiest(PROFILED_RULES).entrySet().stream()
        .<Status.RuleWork>map(
            entry ->
                new Share(
                    rules.print(entry.getKey().rule()),
                    entry.getKey().origin() instanceof Origin.Generated generated
                        ? Optional.of(generated.name())
                        : Optional.empty(),
                    entry.getValue().instances(),
                    entry.getValue().steps()))
        .toList();
  }
}
