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
public final class CommitCost implements Status.LastCommit {
  public static final CommitCost NOTHING =
      new CommitCost(0, 0, new Work(), () -> new RulePrinter(Map.of()));

  private static final int PROFILED_RULES = 20;

  private record Share(String rule, Optional<String> name, long instances, long steps)
      implements Status.RuleWork {}

  private final AtomicLong nanos = new AtomicLong();
  private final long inferredAdded;
  private final long inferredRemoved;
  private final long overdeleted;
  private final long ruleInstances;
  private final long backwardSteps;
  private volatile Supplier<List<Status.RuleWork>> profile;

  public CommitCost(
      long inferredAdded, long inferredRemoved, Work work, Supplier<RulePrinter> printer) {
    this.inferredAdded = inferredAdded;
    this.inferredRemoved = inferredRemoved;
    overdeleted = work.overdeleted();
    ruleInstances = work.ruleInstances();
    backwardSteps = work.backwardSteps();
    profile = () -> print(work, printer.get());
  }

  /** Counts more time, such as that of a compaction which the commit has caused. */
  public void add(long moreNanos) {
    nanos.addAndGet(moreNanos);
  }

  /** Prints the profile now, since its rules would keep a dictionary that has been replaced. */
  public void dropRules() {
    List<Status.RuleWork> printed = profile();
    profile = () -> printed;
  }

  @Override
  public double millis() {
    return nanos.get() / 1e6;
  }

  @Override
  public long inferredAdded() {
    return inferredAdded;
  }

  @Override
  public long inferredRemoved() {
    return inferredRemoved;
  }

  @Override
  public long overdeleted() {
    return overdeleted;
  }

  @Override
  public long ruleInstances() {
    return ruleInstances;
  }

  @Override
  public long backwardSteps() {
    return backwardSteps;
  }

  @Override
  public List<Status.RuleWork> profile() {
    return profile.get();
  }

  private static List<Status.RuleWork> print(Work work, RulePrinter rules) {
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
